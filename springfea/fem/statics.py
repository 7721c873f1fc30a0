"""A wire held and loaded through grips, and its linear static solution."""

from dataclasses import dataclass, field, replace

import numpy as np

from springfea.arrays import Floats
from springfea.errors import AnalysisError
from springfea.fem.rigid import shift, spread
from springfea.fem.solution import Solution
from springfea.geometry.sweep import Sweep
from springfea.spec.material import Material

ALL = (0, 1, 2, 3, 4, 5)
MEMORY_LIMIT = 1.4e9
"""Bytes for the factorisation. With the rest of the process, a run then stays under 2 GB."""


class MeshTooLargeError(AnalysisError):
    """The mesh would not fit in the memory limit."""


@dataclass(frozen=True, eq=False)
class Grip:
    """A cross-section joined to `point` by a rigid arm, with some of the point's six motions held and the rest loaded.

    The section is free to warp, and takes its load as a linear traction. `clamped` makes an end face rigid instead.
    """

    name: str
    plane: int
    point: Floats
    held: tuple[int, ...] = ()
    load: Floats = field(default_factory=lambda: np.zeros(6))
    clamped: bool = False


@dataclass(frozen=True, eq=False)
class Model:
    """`mirror`: path and loads lie in a plane of symmetry. `endless`: a uniform helix under a load along its axis."""

    sweep: Sweep
    material: Material
    grips: tuple[Grip, ...]
    mirror: bool = False
    endless: bool = False

    def scaled(self, factor: float) -> "Model":
        return replace(self, grips=tuple(replace(grip, load=grip.load * factor) for grip in self.grips))

    def work(self, solution: Solution) -> float:
        """Each load times its own travel, summed: twice the strain energy."""
        return float(sum(g.load @ solution.motion(g.plane, g.point) for g in self.grips if g.load.any()))


def solve(model: Model) -> Solution:
    from springfea.fem.chain import solve_endless

    held = [(grip, motion) for grip in model.grips for motion in grip.held]
    supports = np.array([shift(grip.point)[motion] for grip, motion in held])
    applied = np.sum([grip.load @ shift(grip.point) for grip in model.grips], axis=0)
    if model.endless:
        check_size(model.sweep, blocks=26)
        solution = solve_endless(model.sweep, model.material, applied)
    else:
        solution = _solve_chain(model, held, supports, applied)
    return solution.moved(np.linalg.lstsq(supports, -_held_motions(solution, held), rcond=None)[0])


def _solve_chain(model: Model, held: list[tuple[Grip, int]], supports: Floats, applied: Floats) -> Solution:
    """The force method: any reactions that balance the load, plus the self-balanced ones that close the supports."""
    from springfea.fem.chain import Chain

    sweep = model.sweep
    check_size(sweep, mirror=model.mirror)
    redundant = np.linalg.svd(supports)[0][:, 6:].T
    reactions = np.vstack([np.linalg.lstsq(supports.T, -applied, rcond=None)[0], redundant])
    forces = np.zeros((len(reactions), sweep.planes, len(sweep.section.points), 3))
    for grip in model.grips:
        wrenches = np.zeros((len(reactions), 6))
        wrenches[0] = grip.load
        wrenches[:, list(grip.held)] += reactions[:, [owner is grip for owner, _ in held]]
        forces[:, grip.plane] += np.moveaxis(spread(sweep, grip.plane, grip.point) @ wrenches.T, 2, 0)
    clamped = {grip.plane for grip in model.grips if grip.clamped}
    solution, *modes = Chain(sweep, model.material, (0 in clamped, sweep.planes - 1 in clamped), model.mirror).solve(
        forces
    )
    if modes:
        gaps = redundant @ np.column_stack([_held_motions(case, held) for case in (solution, *modes)])
        for mode, amount in zip(modes, np.linalg.solve(gaps[:, 1:], -gaps[:, 0])):
            solution = solution.plus(mode.scaled(amount))
    return solution


def _held_motions(solution: Solution, held: list[tuple[Grip, int]]) -> Floats:
    motions = {grip: solution.motion(grip.plane, grip.point) for grip in {grip for grip, _ in held}}
    return np.array([motions[grip][motion] for grip, motion in held])


def check_size(*sweeps: Sweep, mirror: bool = False, blocks: float | None = None) -> None:
    """Refuse a mesh whose dense blocks, each the square of a plane's unknowns, would pass the memory limit."""
    size = 3 * len(sweeps[0].section.points) / (2 if mirror else 1)
    dofs, vectors = sum(sweep.dofs for sweep in sweeps), 0
    if blocks is None:
        lengths = np.concatenate([np.bincount(sweep.congruent_runs()) for sweep in sweeps])
        blocks = 30 + 4 * np.log2(len(lengths)) + np.sum((4.7 if size > 150 else 6.5) + 8 * np.log2(lengths))
        vectors = 8 * dofs
    if 8 * (blocks * size**2 + vectors) > MEMORY_LIMIT:
        raise MeshTooLargeError(
            f"A mesh of {dofs:,} unknowns needs more than the limit of {MEMORY_LIMIT / 1e9:g} GB.\n"
            "Try a spring with fewer turns or leaves."
        )
