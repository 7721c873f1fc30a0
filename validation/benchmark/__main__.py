"""Writes docs/performance.md. Run it on an idle Linux machine."""

import os
import platform
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

import click

from springfea.system.threads import one_thread
from validation.benchmark import budgets, meter, page, reading, ready, rivals

READY = """\
## Ready files

Each is `verify --json` at the default accuracy, against the floor: a process that only imports
numpy, scipy.linalg, gmsh and scikit-fem. With modes the budget is 2.5 times, and memory may be
250 MB. A file that states a driving frequency has its modes solved unasked.
"""
RIVALS = """\
## Beside CalculiX

Each program has to come within the stated part of the converged value. The goals are 10 times the
speed of CalculiX on the compression spring and 3 times on the rest, as whole processes; and 20
times for a warm call, which is `springfea.verify` in a process that has run it before.

- springfea does all of `verify --json`: start-up, several solves, the error estimate and the
  formulas.
- CalculiX (Debian's, all cores, C3D20R, nodal stress) solves one ready deck, on the cheapest of our
  meshes that gets it there. `./run benchmark --search` finds those meshes. Where none that is
  practical does, its time is a lower bound, and so are the ratios.
"""
SECOND_OPINION = """
## The second opinion

What `--with skfem` adds, against a budget of 20 s. The gap is scikit-fem's peak over ours, and is
allowed the sum of the two stated errors.
"""
PAGE = """
## The page

The mean diameter of the compression template is edited in headless Chromium, which draws in
software on the same cores. Each time runs from the edit until that part has been painted.
The first edit after loading is slow to paint in software, though its values come as soon as others.
"""
CATALOGUE = click.Path(exists=True, path_type=Path)


def _all(folder: Path, compression: Path | None, extension: Path | None) -> Iterator[str]:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [
        platform.machine()
    ]
    yield "# Performance\n"
    yield (
        "Written by `./run benchmark`. A figure is that of a whole process with its children, "
        "unless it is called warm."
    )
    yield (
        f"Machine: {os.cpu_count()} cores of {processor[0]}, Python {platform.python_version()}. "
        "Trust the ratios more than the seconds.\n"
    )
    yield READY
    yield from ready.table(folder)
    yield "\n" + RIVALS
    for goal in rivals.GOALS:
        yield f"### To {100 * goal:g} %\n"
        yield from rivals.table(folder, goal)
        yield ""
    yield rivals.stock(folder)
    yield SECOND_OPINION
    yield from ready.second_opinions(folder)
    yield PAGE
    yield from page.tables(meter.verify(folder, meter.coil(8), repeats=3).seconds)
    yield "\n## Catalogues\n"
    yield "`batch` on all cores. The extension springs are each pulled by 0.1 in.\n"
    yield from budgets.catalogues(folder, compression, extension)
    yield "\n## Commands\n"
    yield from budgets.commands(folder)
    yield "\n## Growth\n"
    yield "Of the compression springs, the longer is slender, so its buckling is solved unasked.\n"
    yield from budgets.growth(folder)
    yield "\n## Reading a table\n"
    yield "From the file to a spring for each row; nothing is solved.\n"
    yield from reading.table(folder)
    yield "\n## Correction factors\n"
    yield from budgets.studies(folder)


@click.command()
@click.option("--search", is_flag=True, help="Only look for CalculiX's cheapest meshes.")
@click.option("--catalogue", type=CATALOGUE, help="A CSV of compression springs, in inches.")
@click.option("--extension-catalogue", type=CATALOGUE, help="One of extension springs.")
def main(search: bool, catalogue: Path | None, extension_catalogue: Path | None) -> None:
    lines = []
    with tempfile.TemporaryDirectory() as scratch, one_thread():
        folder = Path(scratch)
        found = rivals.search(folder) if search else _all(folder, catalogue, extension_catalogue)
        for line in found:
            print(line, flush=True)
            lines.append(line)
    if not search:
        (meter.ROOT / "docs" / "performance.md").write_text(
            "\n".join(lines) + "\n", encoding="utf-8"
        )


if __name__ == "__main__":
    main()
