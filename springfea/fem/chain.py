"""The block-tridiagonal solver of a swept mesh.

Neighbouring stretches of wire are joined in pairs by eliminating the plane between them, so the cost is linear in
length. Congruent stretches are joined once and share the result, so a uniform helix costs the logarithm of its length.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.fem.rigid import rigid_modes, to_local
from springfea.fem.slices import Elimination, SliceBuilder, cholesky, condense
from springfea.fem.solution import Solution
from springfea.geometry.sweep import Sweep
from springfea.spec.material import Material


class Chain:
    """A factorised sweep, held at its first plane. `clamped` makes the first and the last face rigid."""

    def __init__(
        self, sweep: Sweep, material: Material, clamped: tuple[bool, bool] = (False, False), mirror: bool = False
    ) -> None:
        self.sweep, self.material = sweep, material
        self._builder = SliceBuilder(sweep, material, mirror)
        self._unknowns = self._builder.unknowns
        self._runs = sweep.congruent_runs()
        self._shared: dict[tuple[int, int], _Stretch] = {}
        whole = self._stretch(0, sweep.slices)
        self._shared.clear()
        places: dict[Elimination, list[tuple[int, int, int]]] = defaultdict(list)
        _locate(whole.tree, 0, places)
        self._steps = [(elimination, np.array(planes).T) for elimination, planes in places.items()]
        self._free = np.flatnonzero(np.repeat(np.logical_not(clamped), self._unknowns.size))
        self._ends = None
        if len(self._free):
            self._ends = Elimination(cholesky(whole.stiffness[np.ix_(self._free, self._free)]), None)
        self._to_local = to_local(sweep.path.origins, sweep.path.frames)

    def solve(self, forces: Floats) -> list[Solution]:
        """One solution for each case of nodal `forces` (cases, planes, nodes, 3)."""
        sweep, unknowns = self.sweep, self._unknowns
        local = forces.swapaxes(0, 1) @ sweep.path.frames[:, None]
        modes = rigid_modes(sweep.local_points(np.arange(sweep.planes) if sweep.scales is not None else np.array([0])))
        wrenches = local.reshape(*local.shape[:2], -1) @ modes.reshape(len(modes), -1, 6) @ self._to_local
        beyond = np.cumsum(wrenches[::-1], axis=0)[::-1]
        from_local = np.linalg.inv(self._to_local[2::2])[:, :, unknowns.twists]
        values = np.zeros((sweep.planes, len(forces), unknowns.size + len(unknowns.twists)))
        values[..., : unknowns.size] = unknowns.gather(local)
        values[1::2, :, unknowns.size :] = beyond[2::2] @ from_local
        self._substitute(values)
        steps = values[1::2, :, unknowns.size :] @ from_local.swapaxes(1, 2)
        twists = np.repeat(np.cumsum([np.zeros_like(steps[0]), *steps], axis=0), 2, axis=0)[:-1]
        warps = unknowns.expand(values)
        return [Solution(sweep, self.material, twists[:, case], warps[:, case]) for case in range(len(forces))]

    def _substitute(self, values: Floats) -> None:
        """Turn loads (planes, cases, unknowns) into the solution, in place."""
        size, cases = self._unknowns.size, values.shape[1]
        for elimination, (left, middle, right) in self._steps:
            loads = values[middle, :, : len(elimination.factor)].reshape(-1, len(elimination.factor))
            passed = (elimination.solve(loads) @ elimination.coupling).reshape(-1, cases, 2 * size)
            values[left, :, :size] -= passed[..., :size]
            values[right, :, :size] -= passed[..., size:]
        ends = np.zeros((cases, 2 * size))
        if self._ends:
            ends[:, self._free] = self._ends.solve(np.hstack(list(values[[0, -1], :, :size]))[:, self._free])
        values[0, :, :size], values[-1, :, :size] = ends[:, :size], ends[:, size:]
        for elimination, (left, middle, right) in reversed(self._steps):
            inner = len(elimination.factor)
            outer = np.concatenate([values[left, :, :size], values[right, :, :size]], axis=2).reshape(-1, 2 * size)
            loads = values[middle, :, :inner].reshape(-1, inner) - (elimination.coupling @ outer.T).T
            values[middle, :, :inner] = elimination.solve(loads).reshape(-1, cases, inner)

    def _stretch(self, first: int, last: int) -> "_Stretch":
        runs, count = self._runs, last - first
        key = (int(runs[first]), count)
        uniform = runs[first] == runs[last - 1]
        if uniform and key in self._shared:
            return self._shared[key]
        if count == 1:
            elimination, stiffness = self._builder.build(first)
            stretch = _Stretch(_Tree(elimination, 1, ()), stiffness)
        else:
            cuts = first + 1 + np.flatnonzero(np.diff(runs[first:last]))
            cut = first + 2 ** ((count - 1).bit_length() - 1) if uniform else cuts[len(cuts) // 2]
            stretch = _join(self._stretch(first, int(cut)), self._stretch(int(cut), last))
        if uniform and last < len(runs) and runs[last] == runs[first]:
            self._shared = {k: kept for k, kept in self._shared.items() if k[0] == key[0]} | {key: stretch}
        return stretch


@dataclass(frozen=True, eq=False)
class _Tree:
    elimination: Elimination
    slices: int
    halves: tuple["_Tree", ...]


@dataclass(frozen=True, eq=False)
class _Stretch:
    tree: _Tree
    stiffness: Floats


def _join(left: _Stretch, right: _Stretch) -> _Stretch:
    size = len(left.stiffness) // 2
    a, b = slice(0, size), slice(size, None)
    coupling = np.hstack([left.stiffness[b, a], right.stiffness[a, b]])
    # Distant warps hardly feel each other, and arithmetic on numbers near underflow is very slow.
    coupling[np.abs(coupling) < 1e-40 * left.stiffness[0, 0]] = 0
    factor, stiffness = condense(left.stiffness[b, b] + right.stiffness[a, a], coupling)
    stiffness *= -1
    stiffness[a, a] += left.stiffness[a, a]
    stiffness[b, b] += right.stiffness[b, b]
    tree = _Tree(Elimination(factor, coupling), left.tree.slices + right.tree.slices, (left.tree, right.tree))
    return _Stretch(tree, stiffness)


def _locate(tree: _Tree, first: int, places: dict[Elimination, list[tuple[int, int, int]]]) -> None:
    """List the (left, eliminated, right) planes of every use of each elimination, halves before wholes."""
    middle = 2 * first + 1
    if tree.halves:
        left, right = tree.halves
        _locate(left, first, places)
        _locate(right, first + left.slices, places)
        middle = 2 * (first + left.slices)
    places[tree.elimination].append((2 * first, middle, 2 * (first + tree.slices)))


def solve_endless(sweep: Sweep, material: Material, wrench: Floats) -> Solution:
    """A uniform helix as part of an endless one, carrying a wrench (about the origin) along its axis.

    Every slice then warps alike, so one slice is solved, and there is no end effect.
    """
    builder = SliceBuilder(sweep, material, mirror=False)
    size = builder.unknowns.size
    elimination, stiffness = builder.build(0)
    from_local = np.linalg.inv(to_local(sweep.path.origins[2::2], sweep.path.frames[2::2]))
    loads = np.concatenate([np.zeros(size), wrench @ from_local[0]])[None]
    passed = (elimination.solve(loads) @ elimination.coupling).reshape(2, size).sum(axis=0)
    warp = Elimination(cholesky(stiffness.reshape(2, size, 2, size).sum(axis=(0, 2))), None).solve(-passed[None])[0]
    inner = elimination.solve(loads - elimination.coupling @ np.tile(warp, 2))[0]
    twists = np.repeat(np.cumsum(np.vstack([np.zeros(6), from_local @ inner[size:]]), axis=0), 2, axis=0)[:-1]
    return Solution(sweep, material, twists, builder.unknowns.expand(np.array([warp, inner[:size]])))
