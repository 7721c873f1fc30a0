"""Writes docs/validation.md. Finished work is kept in a journal, so that a stopped run goes on."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import click

from springfea.inputs.numbers import brief
from springfea.workflows.executors.journal import FAILURE, Journal, open_journal
from springfea.workflows.executors.local import LocalPool
from springfea.workflows.executors.running import run_jobs
from validation import comparisons, designs, error_bars, limits
from validation.marking.measure import ALL, PAPERS, SEED, measure
from validation.samples import FAMILIES

ROOT = Path(__file__).parent.parent
ERROR_BARS = """\
## Error bars

The springs are seeded and random (`validation/samples.py`). About a third of the values lie at an
edge: index 2.5 and 25, one coil, 40° of pitch, ν 0.2 and 0.45. Each is solved at the default
accuracy. A ratio is a stated error over the true one, so 1 or more covers it; a spring counts as
covered only if all its values are.

For compression springs, and torsion springs without legs, the truth comes from the section solver,
which shares no discretisation with the solid. For the rest it is our own result, plus what changes
on a section up to twice as fine, plus what changes on slices up to four times as fine, each
extrapolated at third order. That is weaker: it cannot see a fault that all meshes share. The
comparisons above are for that.
"""


def _comparisons(journal: Journal, misses: list[str]) -> Iterator[str]:
    for name, group in comparisons.GROUPS.items():
        yield from (
            f"## {name.replace('_', ' ').capitalize()}",
            "",
            " ".join((group.__doc__ or "").split()),
            "",
        )
        if FAILURE in journal[name]:
            misses.append(f"{name}: {journal[name][FAILURE]}")
            yield from ("This comparison failed to run.", "")
            continue
        yield from (
            "| | reference | ours | gap | accepted |",
            "| --- | ---: | ---: | ---: | ---: |",
        )
        for what, reference, ours, limit in journal[name]["rows"]:
            gap = ours / reference - 1
            misses += [f"{name}: {what}"] * (not abs(gap) <= limit)
            mark = "" if abs(gap) <= limit else " **missed**"
            yield (
                f"| {what} | {brief(reference, 6)} | {brief(ours, 6)} | "
                f"{100 * gap:+.{4 if limit < 1e-3 else 2}f} %{mark} | {100 * limit:g} % |"
            )
        yield ""


def _limits(journal: Journal, misses: list[str]) -> Iterator[str]:
    caps = f"{limits.MEMORY / 1e9:g} GB and {limits.SECONDS} s"
    yield from (
        "## Limits",
        "",
        f"Springs at the stated limits, each under a cap of {caps}, with the other cores busy.",
        "",
    )
    yield from ("| spring | cost | short of the accuracy |", "| --- | --- | --- |")
    for name in limits.CASES:
        misses += [name] * (FAILURE in journal[name])
        yield journal[name].get("row", f"| {name} | **failed** | |")
    yield ""


def _verdicts() -> Iterator[str]:
    """What the examiner, `design` and STEP miss. Their figures are in the manual's own pages."""
    marks = measure(SEED, PAPERS)
    if marks.share("right line", ALL) < 0.95 or marks.share("accused", ALL) >= 0.005:
        yield "marking"
    if designs.sweep()[designs.BREAKING]:
        yield "designs"
    if subprocess.run([sys.executable, "-m", "validation.parts"], cwd=ROOT).returncode:
        yield "parts"


@click.command()
@click.option("--resume", is_flag=True, help="Keep the results of the last run.")
@click.option("--workers", type=int, help="By default one for each core.")
def main(resume: bool, workers: int | None) -> None:
    kept = ROOT / "build" / "validation.jsonl"
    kept.parent.mkdir(exist_ok=True)
    if not resume:
        kept.unlink(missing_ok=True)
    misses: list[str] = []
    with open_journal(kept) as journal, closing(LocalPool(workers)) as pool:
        names = list(comparisons.GROUPS)[::-1]  # the slow ones first
        run_jobs(comparisons.compare, zip(names, names), len(names), journal, pool)
        run_jobs(limits.attempt, zip(limits.CASES, limits.CASES), len(limits.CASES), journal, pool)
        lines = [*_comparisons(journal, misses), *_limits(journal, misses)]
    results = error_bars.study(kept, workers)
    found = [
        min(error_bars.ratios(result))
        for family in FAMILIES
        for result in results[family]
        if FAILURE not in result
    ]
    if (
        len(found) < 300
        or min(found) < 0.5
        or sum(ratio >= 1 for ratio in found) < 0.95 * len(found)
    ):
        misses.append("error bars")
    head = [
        "# Validation",
        "",
        "Written by `./run validate`, which fails if a gap is past the accepted one.",
        "",
    ]
    page = [*head, *lines, ERROR_BARS, *error_bars.table(results)]
    (ROOT / "docs" / "validation.md").write_text("\n".join(page) + "\n", encoding="utf-8")
    misses += _verdicts()
    sys.exit("\n".join(["Missed:", *misses]) if misses else 0)


if __name__ == "__main__":
    main()
