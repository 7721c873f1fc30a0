"""Whole processes against the floor: one that only imports the numerical libraries."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import springfea
from validation.benchmark import meter

FLOOR = [sys.executable, "-c", "import numpy, scipy.linalg, gmsh, skfem"]
SWEPT, WITH_MODES, STACKS_AND_DISCS, MOUNTED = 2, 2.5, 4, 8
"""The budgets, as times the floor."""
MEGABYTES = 250
SKFEM_SECONDS = 20
_TURNS = 7


def _cells(folder: Path, path: Path, budget: float, options: Sequence[str] = ()) -> str:
    """The two run by turns, so that they meet the same machine. The quickest of each counts."""
    floors, costs = [], []
    for _ in range(_TURNS):
        floors.append(meter.measure(FLOOR, folder).seconds)
        costs.append(meter.springfea(folder, "verify", path, "--json", *options))
    cost = min(costs, key=lambda own: own.seconds)
    time = meter.at_most(cost.seconds / min(floors), budget, digits=2)
    return f"{time} | {meter.at_most(cost.megabytes, MEGABYTES, digits=0)}"


def table(folder: Path) -> Iterator[str]:
    yield f"The floor takes {meter.measure(FLOOR, folder, repeats=_TURNS)}.\n"
    yield "| file | budget | times the floor | MB | with modes | MB |"
    yield "| --- | ---: | ---: | ---: | ---: | ---: |"
    for path in sorted((meter.ROOT / "geometries").glob("*.toml")):
        case = springfea.load_case(path)
        is_stack = case.kind == "disc" or (case.kind == "leaf" and case.spring.count > 1)
        budget = STACKS_AND_DISCS if is_stack else WITH_MODES if case.load.frequency else SWEPT
        with_modes = "|"
        if not is_stack and case.kind != "assembly" and case.material.density:
            with_modes = _cells(folder, path, WITH_MODES, ["--with=modes"])
        yield f"| {path.stem} | {budget} | {_cells(folder, path, budget)} | {with_modes} |"
    sizes = {"wire_diameter": 3, "mean_diameter": 24, "total_coils": 10, "free_length": 70}
    path = meter.write(folder, meter.spring("compression", {"force": 200}, **sizes))
    mounted = _cells(folder, path, MOUNTED, ["--with=mounted"])
    yield f"| 10 coils, `--with mounted` | {MOUNTED} | {mounted} | | |"


def second_opinions(folder: Path) -> Iterator[str]:
    yield "| file | adds, s | MB | gap in shear | allowed | gap in principal stress | allowed |"
    yield "| --- | ---: | ---: | ---: | ---: | ---: | ---: |"
    for path in sorted((meter.ROOT / "geometries").glob("*.toml")):
        if springfea.load_case(path).kind == "disc":
            continue
        plain = meter.springfea(folder, "verify", path, "--json")
        cost = meter.springfea(folder, "verify", path, "--json", "--with=skfem")
        added = meter.at_most(cost.seconds - plain.seconds, SKFEM_SECONDS)
        cells = [added, f"{cost.megabytes:.0f}"]
        for own in json.loads(cost.output)["details"]["second_opinion"].values():
            cells.append(f"{100 * own['gap']:+.2f} %" + ("" if own["agrees"] else " **missed**"))
            cells.append(f"{100 * own['allowed']:.2f} %")
        yield f"| {path.stem} | {' | '.join(cells)} |"
