"""The solver of a swept solid: its slices are condensed one by one, and joined at their ends.

The rod strains belong to one station each, and are condensed out there. The warps inside a slice
are condensed onto those at its two joints, which leaves a block-tridiagonal system. So the cost is
linear in the number of slices. A run of congruent slices is assembled and condensed once.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.elimination import Elimination, eliminate, eliminate_between
from springfea.fem.solid.solid import Solid, Stations
from springfea.fem.solid.solution import Loads, Motions, Solution
from springfea.fem.solid.stations import stiffness_at
from springfea.fem.tridiagonal import Tridiagonal
from springfea.inputs.material import Material

_BATCH_ENTRIES = 100_000
"""Slices are assembled together up to about this many matrix entries, which stay in the cache."""


@dataclass(frozen=True, eq=False)
class _Run:
    """Congruent `slices`. The two arrays are those of `Stiffness`, station by station."""

    slices: slice
    inside: Elimination
    relief: Floats
    compliance: Floats


class Chain:
    """A factorised solid, held at its first section. `clamped` makes an end face rigid."""

    def __init__(
        self, solid: Solid, material: Material, clamped: tuple[bool, bool] = (False, False)
    ) -> None:
        self.solid = solid
        self._runs, run_ends = zip(*_condensed(solid, material))
        counts = [run.slices.stop - run.slices.start for run in self._runs]
        self._relief = np.repeat([run.relief for run in self._runs], counts, axis=0)
        compliance = np.repeat([run.compliance for run in self._runs], counts, axis=0)
        self._compliance = compliance / solid.lengths[..., None, None]

        ends = [own for own, count in zip(run_ends, counts) for _ in range(count)]
        between = (before[2] + after[0] for before, after in pairwise(ends))
        own = [ends[0][0], *between, ends[-1][2]]
        below = [coupling.T for _, coupling, _ in ends]
        first, last = int(clamped[0]), solid.slices - clamped[1]
        self._free = slice(first, last + 1)
        self._joints = Tridiagonal(own[self._free], below[first:last])

    def solve(self, loads: Loads) -> Motions:
        """The motion under each case of the loads. Their resultant goes into the first section."""
        solid, size = self.solid, self.solid.basis.size
        slices, stations, cases, _ = loads.on_strains.shape
        if not (loads.on_strains.any() or np.any(loads.on_warps)):
            warps = np.zeros((slices, stations, cases, size))
            return Motions(solid, np.zeros((cases, 6)), 0 * loads.on_strains, warps, warps)
        values, slopes = solid.element.shapes
        speeds = solid.stations.speeds[..., None, None]

        relieved = loads.on_strains @ self._relief
        on_values = (loads.on_warps - relieved[..., :size]).reshape(slices, stations, -1)
        on_slopes = (relieved[..., size:] / speeds).reshape(slices, stations, -1)
        nodal = (values.T @ on_values - slopes.T @ on_slopes).reshape(slices, -1, cases, size)
        nodal = self._solve_warps(nodal).reshape(slices, stations, -1)

        warps = (values @ nodal).reshape(slices, stations, cases, size)
        rates = (slopes @ nodal).reshape(warps.shape) / speeds
        relief = self._relief.swapaxes(2, 3)
        strains = loads.on_strains @ self._compliance
        strains -= warps @ relief[:, :, :size] + rates @ relief[:, :, size:]
        return Motions(solid, np.zeros((cases, 6)), strains, warps, rates)

    def local_flexibility(self, slices: Ints, on_strains: Floats, on_warps: Floats) -> Floats:
        """(cases, cases): the work of each case through each other, where each loads one slice.

        `slices` (cases,) names those. The loads are (cases, stations, ...), as in `Loads`.
        """
        solid, size, cases = self.solid, self.solid.basis.size, len(slices)
        values, slopes = solid.element.shapes
        work = np.zeros((cases, cases))
        at_joints = np.zeros((solid.slices + 1, cases, size))
        loaded = []
        for run in self._runs:
            for number in range(run.slices.start, run.slices.stop):
                own = np.flatnonzero(slices == number)
                if not len(own):
                    continue
                forces = on_strains[own].swapaxes(0, 1)
                relieved = (forces @ run.relief).swapaxes(0, 1)
                nodal = values.T @ (on_warps[own] - relieved[..., :size])
                nodal -= slopes.T / solid.stations.speeds[number] @ relieved[..., size:]
                kept, passed = run.inside.forward(nodal[:, 2:].reshape(len(own), -1))
                rigidly = forces @ self._compliance[number] @ forces.swapaxes(1, 2)
                work[np.ix_(own, own)] = kept @ kept.T + rigidly.sum(axis=0)
                on_ends = nodal[:, :2].reshape(len(own), -1) - passed
                at_joints[number : number + 2, own] = on_ends.reshape(-1, 2, size).swapaxes(0, 1)
                loaded.append((number, own, on_ends))

        joints = np.zeros_like(at_joints)
        joints[self._free] = self._joints.solve(at_joints[self._free])
        for number, own, on_ends in loaded:
            work[own] += on_ends @ np.hstack([joints[number], joints[number + 1]]).T
        return work

    def _solve_warps(self, loads: Floats) -> Floats:
        """From loads to unknowns, both (slices, functions along, cases, warps)."""
        slices, _, cases, size = loads.shape
        at_joints = np.zeros((slices + 1, cases, size))
        inside = loads[:, 2:].swapaxes(1, 2).reshape(slices * cases, -1)
        passed = np.empty((slices * cases, 2 * size))
        rows = [slice(run.slices.start * cases, run.slices.stop * cases) for run in self._runs]
        for run, own in zip(self._runs, rows):
            inside[own], passed[own] = run.inside.forward(inside[own])
        on_ends = loads[:, :2] - passed.reshape(slices, cases, 2, size).swapaxes(1, 2)
        at_joints[:-1] += on_ends[:, 0]
        at_joints[1:] += on_ends[:, 1]

        joints = np.zeros_like(at_joints)
        joints[self._free] = self._joints.solve(at_joints[self._free])
        outer = np.concatenate([joints[:-1], joints[1:]], axis=2).reshape(slices * cases, -1)
        for run, own in zip(self._runs, rows):
            inside[own] = run.inside.backward(inside[own], outer[own])
        whole = np.hstack([outer, inside]).reshape(slices, cases, -1, size)
        return whole.swapaxes(1, 2)


def _condensed(solid: Solid, material: Material) -> Iterator[tuple[_Run, Floats]]:
    """Each run, and the stiffness that is left on a slice's ends, as in `eliminate_between`."""
    size, functions = solid.basis.size, solid.degree + 1
    inner = (functions - 2) * size
    at_once = 1 + _BATCH_ENTRIES // (functions * size) ** 2
    for start in range(0, len(solid.runs), at_once):
        runs = solid.runs[start : start + at_once]
        stations = solid.stations.of(np.array([run.start for run in runs]))
        stiffness = stiffness_at(solid, stations, material)
        matrices = _assembled(solid, stations, stiffness.warping)
        # The rows of the inside come first, and then those of the two ends.
        blocks = np.empty((len(runs), functions, size, functions - 2, size))
        blocks[:, :-2] = matrices[:, 2:, 2:].swapaxes(2, 3)
        blocks[:, -2:] = matrices[:, :2, 2:].swapaxes(2, 3)
        ends = np.ascontiguousarray(matrices[:, [0, 0, 1], [0, 1, 1]])
        for number, run in enumerate(runs):
            condensed = _Run(
                slices=run,
                inside=eliminate_between(blocks[number].reshape(-1, inner), ends[number]),
                relief=stiffness.relief[number],
                compliance=stiffness.compliance[number],
            )
            yield condensed, ends[number]


def _assembled(solid: Solid, stations: Stations, warping: Floats) -> Floats:
    """(slices, functions, functions, warps, warps), from `warping` at the slices' stations."""
    speeds, size = stations.speeds, solid.basis.size
    slices, count = speeds.shape
    values, slopes = solid.element.shapes
    # At [slice, function, station, value or slope].
    shapes = np.stack(np.broadcast_arrays(values.T, slopes.T / speeds[:, None]), axis=3)
    weighted = shapes * (speeds * solid.element.weights * solid.areas(stations))[:, None, :, None]
    weights = weighted[:, :, None, :, :, None] * shapes[:, None, :, :, None, :]
    sums = weights.reshape(slices, -1, 4 * count) @ warping.reshape(slices, 4 * count, -1)
    return sums.reshape(slices, count, count, size, size)


def solve_endless(solid: Solid, material: Material, wrench: Floats) -> Solution:
    """A uniform helix as part of an endless one, under a `wrench` (6,) along its axis.

    The wrench is about the origin. All sections then warp alike, so one station is solved with
    w' = 0. There is no end effect, and no error along the wire.
    """
    size = solid.basis.size
    stiffness = stiffness_at(solid, solid.stations.of(slice(1)), material)
    forces = wrench @ solid.to_origin[0, 0]
    relief = stiffness.relief[0, 0, :, :size]
    factors = eliminate(stiffness.warping[0, 0, 0, 0] * solid.areas(solid.stations)[0, 0])
    warp = factors.backward(*factors.forward(-forces[None] @ relief))[0]
    strain = stiffness.compliance[0, 0] @ forces - relief @ warp
    everywhere = np.ones((*solid.places.shape, 1))
    warps = everywhere * warp
    return Solution(solid, material, np.zeros(6), everywhere * strain, warps, slopes=0 * warps)
