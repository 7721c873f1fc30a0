"""springfea beside CalculiX and stock scikit-fem, each to within 0.3 % and 1 % of the truth."""

import json
import sys
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

import springfea
from springfea.output.exports import cards
from springfea.output.exports.vtu import VTK_ORDER
from validation import calculix
from validation.benchmark import meter

GOALS = (0.003, 0.01)
WARM_GOAL = 20
_MESHES = list(product((1, 2, 3, 4, 5, 6), (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24)))
_MOST_ELEMENTS = 12_000
"""Of a short spring, in the search."""


@dataclass(frozen=True)
class Contest:
    """`meshes` are CalculiX's cheapest for the GOALS, as `search` finds them on the `short` spring.

    Two never get to 0.3 %. The compression spring would need 7 × 16, which has 68,000 elements, so
    a far cheaper mesh stands in. The stack's deflection is 0.6 % off on any mesh.

    `speed` is how many times faster than CalculiX our whole process should be.
    """

    document: Mapping[str, Any]
    short: Mapping[str, Any]
    quantity: str
    meshes: tuple[tuple[int, int], tuple[int, int]]
    speed: int = 3

    @property
    def analyses(self) -> list[str]:
        return ["modes"] * (self.quantity == "frequencies")


CONTESTS = {
    "compression, 8 coils": Contest(
        meter.coil(8), meter.coil(1), "shear_stress", ((5, 10), (3, 16)), 10
    ),
    "hooked, 12 coils": Contest(
        meter.hooked(12), meter.hooked(1), "bending_stress", ((5, 3), (5, 3))
    ),
    "spiral, 5 turns": Contest(
        meter.spiral(5), meter.spiral(5), "bending_stress", ((4, 10), (3, 8))
    ),
    "stack of 6 leaves": Contest(meter.stack(6), meter.stack(6), "deflection", ((1, 1), (1, 1))),
    "six modes, 8 coils": Contest(meter.coil(8), meter.coil(8), "frequencies", ((2, 2), (1, 3))),
}


def _calculix(
    contest: Contest, truth: springfea.Verification, case: Any, mesh: tuple[int, int], folder: Path
) -> tuple[meter.Cost, float]:
    """Its cost, without making the mesh or reading the result, and its error."""
    result = calculix.remeshed(case, truth, *mesh)
    (folder / "job.inp").write_text(
        _modal_deck(result) if contest.analyses else calculix.exported(result)
    )
    cost, tables = meter.measure(["ccx", "job"], folder), calculix.read_results(folder / "job.inp")
    if contest.analyses:
        found: Any = tables["frequencies", ""][0]
    elif contest.quantity == "deflection":
        found = calculix.deck_outcome(result, tables)[0]
    else:
        found = calculix.peak_stress(result, tables, contest.quantity)
    return cost, _error(found, truth.fe[contest.quantity].value)


def _error(found: Any, true: Any) -> float:
    return float(np.abs(np.divide(found, true) - 1).max())


def _modal_deck(result: springfea.Verification) -> str:
    (body,) = calculix.swept_bodies(result)
    model, (sweep, _) = body.model, body.mesh()
    cells, count = sweep.cells()[:, VTK_ORDER[:20]], len(sweep.section.points)
    nodes = np.unique(cells)
    deck = [
        *cards.solid("WIRE", "C3D20R", sweep.points().reshape(-1, 3), cells, model.material, (1, 1))
    ]
    deck += [
        "*NSET,NSET=ENDS",
        *cards.rows(1 + nodes[(nodes < count) | (nodes >= count * (sweep.planes - 1))]),
    ]
    return "\n".join(
        [
            *deck,
            "*BOUNDARY",
            "ENDS,1,3",
            "*STEP",
            "*FREQUENCY",
            "6",
            "*NODE FILE",
            "U",
            "*END STEP",
            "",
        ]
    )


def _truth(contest: Contest, case: Any) -> springfea.Verification:
    return springfea.verify(case, accuracy=0.001, analyses=contest.analyses)


def search(folder: Path) -> Iterator[str]:
    """Tries our meshes in CalculiX, cheapest first, until one is within both goals."""
    for name, contest in CONTESTS.items():
        case = springfea.load_case(contest.short)
        truth = _truth(contest, case)
        costs = {}
        for mesh in _MESHES:
            bodies = calculix.swept_bodies(calculix.remeshed(case, truth, *mesh))
            sweeps = [body.mesh()[0] for body in bodies]
            if sum(sweep.elements for sweep in sweeps) <= _MOST_ELEMENTS:
                costs[mesh] = sum(own.planes * len(own.section.points) ** 1.5 for own in sweeps)
        for mesh in sorted(costs, key=costs.__getitem__):
            error = _calculix(contest, truth, case, mesh, folder)[1]
            yield f"{name}: mesh {mesh}, {error:.2%}"
            if error <= min(GOALS):
                break


def _warm_seconds(contest: Contest, case: Any, goal: float) -> float:
    """The quickest of five calls in this process, which has loaded all that they need."""
    times = []
    for _ in range(5):
        start = time.perf_counter()
        springfea.verify(case, accuracy=goal, analyses=contest.analyses)
        times.append(time.perf_counter() - start)
    return min(times)


def table(folder: Path, goal: float) -> Iterator[str]:
    yield (
        "| spring, quantity | springfea | warm call | CalculiX (mesh) | times faster, whole | "
        "times faster, warm | share of its memory |"
    )
    yield "| --- | --- | --- | --- | ---: | ---: | ---: |"
    for name, contest in CONTESTS.items():
        case, mesh = springfea.load_case(contest.document), contest.meshes[GOALS.index(goal)]
        truth, extra = _truth(contest, case), [f"--with={name}" for name in contest.analyses]
        ours = meter.verify(folder, contest.document, "--accuracy", 100 * goal, *extra, repeats=5)
        found = json.loads(ours.output)["fe"][contest.quantity]["value"]
        error = _error(found, truth.fe[contest.quantity].value)
        warm = _warm_seconds(contest, case, goal)
        theirs, their_error = _calculix(contest, truth, case, mesh, folder)
        short_of_goal = ", short of the goal" if their_error > goal else ""
        cells = (
            f"{name}, {contest.quantity.replace('_', ' ')}",
            f"{ours}, {error:.2%} off",
            f"{1000 * warm:.0f} ms",
            f"{theirs}, {their_error:.2%} off{short_of_goal} ({mesh[0]} × {mesh[1]})",
            meter.at_least(theirs.seconds / ours.seconds, contest.speed),
            meter.at_least(theirs.seconds / warm, WARM_GOAL),
            f"{ours.megabytes / theirs.megabytes:.2f}",
        )
        yield f"| {' | '.join(cells)} |"


def stock(folder: Path) -> str:
    """On the compression spring alone, since it takes a minute."""
    ours = meter.verify(folder, meter.coil(8), repeats=3)
    command = [sys.executable, "-m", "validation.stock", "spring.toml", 3, 3]
    cost = meter.measure(command, folder, statuses=(0,))
    return (
        "Stock scikit-fem, with its own weak form and default solver on the whole compression "
        f"spring (3 × 3, no stress recovery), takes {cost}: "
        f"{cost.seconds / ours.seconds:.0f} times as long."
    )
