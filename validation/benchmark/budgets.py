"""What each command costs, and how that grows."""

import random
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import springfea
from validation.benchmark import meter


def commands(folder: Path) -> Iterator[str]:
    yield from ("| command | cost | budget |", "| --- | --- | --- |")
    bad = meter.write(
        folder,
        meter.spring("compression", wire_diameter=5, mean_diameter=30, active_coils=8, pitch=4),
    )
    refusing = meter.springfea(folder, "verify", bad, repeats=5, statuses=(2,))
    yield f"| refusing overlapping coils | {refusing} | 0.5 s |"
    yield f"| `--help` | {meter.springfea(folder, '--help', repeats=5)} | 0.5 s |"
    plain = meter.verify(folder, meter.coil(8), repeats=3)
    yield f"| `verify --json`, 8 coils | {plain} | |"
    for options, budget in (
        (["--out", "out"], "8"),
        (["--with", "buckling"], "10"),
    ):
        cost = meter.verify(folder, meter.coil(8), *options)
        yield (
            f"| the same with `{' '.join(options)}` | adds {cost.seconds - plain.seconds:.1f} s | "
            f"adds {budget} s |"
        )


def growth(folder: Path) -> Iterator[str]:
    yield "| ten times the | small | large | time ratio | memory ratio |"
    yield "| --- | --- | --- | ---: | ---: |"
    for name, make, count in (
        ("coils of a compression spring", meter.coil, 8),
        ("coils of an extension spring", meter.hooked, 12),
        ("coils of one with side hooks", partial(meter.hooked, hook="side"), 12),
        ("turns of a spiral", meter.spiral, 2),
        ("leaves", meter.stack, 2),
    ):
        yield _grown(
            f"{name}, from {count}",
            *(meter.verify(folder, make(count * factor), repeats=3) for factor in (1, 10)),
        )


def _grown(name: str, small: meter.Cost, large: meter.Cost) -> str:
    return (
        f"| {name} | {small} | {large} | {large.seconds / small.seconds:.1f} | "
        f"{large.megabytes / small.megabytes:.1f} |"
    )


def catalogues(folder: Path, compression: Path | None, extension: Path | None) -> Iterator[str]:
    """Each is a CSV in inches. Where none is given, as many springs are made up."""
    yield from ("| table | cost | seconds | budget |", "| --- | --- | ---: | ---: |")
    for kind, given, count, budget, load in (
        ("compression", compression, 527, 8, []),
        ("extension", extension, 354, 30, ["--set=load.deflection=0.1"]),
    ):
        text = given.read_text() if given else _made_up(kind, count)
        (folder / "table.csv").write_text(text)
        options = ("--out", f"{kind}.csv", "--units", "inch", f"--set=kind={kind}", *load)
        cost = meter.springfea(folder, "batch", "table.csv", *options, repeats=2)
        rows = len(text.strip().splitlines()) - 1
        name = f"{rows} {kind} springs, {'of a catalogue' if given else 'made up'}"
        yield f"| {name} | {cost} | {meter.at_most(cost.seconds, budget)} | {budget} |"


def _made_up(kind: str, count: int) -> str:
    dice = random.Random(0)
    lines = ["d,index,material," + ("total_coils,pitch" if kind == "compression" else "body_coils")]
    for _ in range(count):
        wire, index = round(dice.uniform(0.016, 0.067), 3), dice.uniform(5, 14)
        coils = f"{dice.randrange(40, 400) / 4}"
        if kind == "compression":
            coils = f"{dice.randrange(16, 80) / 4},{wire * index * dice.uniform(0.3, 0.5):.4f}"
        lines.append(f"{wire},{index:.1f},A228,{coils}")
    return "\n".join(lines)


def studies(folder: Path) -> Iterator[str]:
    yield from ("| | cost | budget |", "| --- | --- | --- |")
    springfea.factors(5)
    start = time.perf_counter()
    for index in range(4, 44):
        springfea.factors(index / 2 + 1, 10)
    yield f"| one round-wire point | {(time.perf_counter() - start) / 40 * 1000:.0f} ms | 50 ms |"
    grid = ("--index", "3:16:40", "--helix-angle", "0:24:25")
    runs = [
        [
            meter.springfea(folder, "study", *grid, "--out", f"study-{turn}-{n}", "--workers", n)
            for n in (1, 2)
        ]
        for turn in range(5)
    ]
    one, two = (min(costs, key=lambda cost: cost.seconds) for costs in zip(*runs))
    low, *_, high = sorted(alone.seconds / shared.seconds for alone, shared in runs)
    yield f"| `study` of 1,000 points, two cores | {two} | 30 s |"
    yield (
        f"| the same on one core | {one}: {one.seconds / two.seconds:.2f} times as long | "
        "at least 1.7 times |"
    )
    grid = ("--index", "3:16:160", "--helix-angle", "0:24:25")
    one, two = (
        meter.springfea(folder, "study", *grid, "--out", f"large-{n}", "--workers", n)
        for n in (1, 2)
    )
    yield (
        f"| 4,000 points, two cores | {two}; "
        f"one core takes {one.seconds / two.seconds:.2f} times as long | |"
    )
    yield (
        "\nThe 1,000 points are the quickest of five runs by turns; "
        f"single pairs gave {low:.2f} to {high:.2f} times."
    )
    yield "Every process loads its own libraries, which weighs more in a short study."
