"""The motion of a swept solid, and the loads that do work on it. Both live at the stations.

The twist of a section, about the origin, is that of the first section plus the integral of the rod
strains up to it. The point x of that section moves by u = t + θ × x + frame · warp.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from springfea.arrays import Floats
from springfea.fem.lines import line_of
from springfea.fem.solid.rigid import from_local, shift
from springfea.fem.solid.solid import Solid
from springfea.inputs.material import Material

_WIDEST_STEP = math.radians(60)
"""Over which strains are integrated with one rule."""


@dataclass(frozen=True, eq=False)
class Loads:
    """Several cases, as the factors on the arrays of `Motions` that give their work.

    `resultants` are about the origin. `on_strains` are the section forces, times the length that
    each station stands for.
    """

    resultants: Floats
    on_strains: Floats
    on_warps: Floats | float = 0.0

    def scaled(self, factor: float) -> "Loads":
        """All cases alike."""
        return Loads(factor * self.resultants, factor * self.on_strains, factor * self.on_warps)

    def plus(self, other: "Loads") -> "Loads":
        """Case by case."""
        return Loads(*(own + more for own, more in zip(vars(self).values(), vars(other).values())))


def joint_loads(solid: Solid, wrenches: Floats) -> Loads:
    """Those of `wrenches` (joints, cases, 6) about the origin, each as a linear traction."""
    from_here_on = np.cumsum(wrenches[::-1], axis=0)[::-1]
    section_forces = from_here_on[1:, None] @ solid.to_origin
    return Loads(from_here_on[0], section_forces * solid.lengths[..., None, None])


@dataclass(frozen=True, eq=False)
class Motions:
    """Several cases of `Solution`, on an axis just before the last one of each array."""

    solid: Solid
    first: Floats
    strains: Floats
    warps: Floats
    slopes: Floats

    def rates(self) -> Floats:
        """(slices, stations, cases, 6): the change of the twist from place to place."""
        about_origin = self.strains @ self.solid.to_origin.swapaxes(2, 3)
        return about_origin * self.solid.stations.speeds[..., None, None]

    def joint_twists(self) -> Floats:
        """(joints, cases, 6), by the Gauss rule of each slice: what `joint_loads` do work on."""
        steps = np.tensordot(self.solid.element.weights, self.rates(), axes=(0, 1))
        return np.cumsum(np.concatenate([self.first[None], steps]), axis=0)

    def plus(self, other: "Motions", amounts: Floats) -> "Motions":
        """With `amounts` (cases, other's cases) of the other's added."""
        return Motions(
            solid=self.solid,
            first=self.first + amounts @ other.first,
            strains=self.strains + amounts @ other.strains,
            warps=self.warps + amounts @ other.warps,
            slopes=self.slopes + amounts @ other.slopes,
        )

    def case(self, number: int, material: Material) -> "Solution":
        """One of them."""
        arrays = (self.first, self.strains, self.warps, self.slopes)
        return Solution(self.solid, material, *(values[..., number, :] for values in arrays))


@dataclass(frozen=True, eq=False)
class Solution:
    """The displacement under one load.

    Attributes:
        first: (6,), the twist of the first section about the origin.
        strains: (slices, stations, 6), the rod strains in each station's frame.
        warps, slopes: (slices, stations, warps), the warp and its change in a unit length.
    """

    solid: Solid
    material: Material
    first: Floats
    strains: Floats
    warps: Floats
    slopes: Floats

    @classmethod
    def at_rest(cls, solid: Solid, material: Material) -> "Solution":
        """Without load."""
        strains, warps = (np.zeros((*solid.places.shape, size)) for size in (6, solid.basis.size))
        return cls(solid, material, np.zeros(6), strains, warps, warps)

    def joint_twists(self) -> Floats:
        """(joints, 6), as those of `Motions`.

        Over a slice of many turns, only the parts along and about the coil's axis are right.
        """
        solid = self.solid
        steps = np.einsum("sgij,sgj->si", solid.to_origin, self.strains * solid.lengths[..., None])
        return np.cumsum(np.vstack([self.first, steps]), axis=0)

    def twists(self, places: Floats) -> Floats:
        """(places, 6): the mean twist of the sections there, about the origin."""
        solid, rule = self.solid, line_of(2)
        steps = np.cumsum(np.concatenate([[0], np.floor(solid.turning / _WIDEST_STEP) + 1]))
        cuts = np.interp(np.arange(steps[-1] + 1), steps, np.arange(solid.slices + 1))
        cuts = np.union1d(cuts, places)
        spans = np.diff(cuts)[:, None]
        inside = (cuts[:-1, None] + spans * rule.stations).ravel()
        path = solid.line.at(inside)
        local = solid.interpolated(self.strains * solid.stations.speeds[..., None], inside)
        rates = np.einsum("pij,pj->pi", from_local(path.origins, path.frames), local)
        changes = spans * (rule.weights @ rates.reshape(len(spans), -1, 6))
        return np.cumsum(np.vstack([self.first, changes]), axis=0)[np.searchsorted(cuts, places)]

    def displacements(self, places: Floats, points: Floats) -> Floats:
        """(places, points, 3) in space, of `points` (points, 2) in X and Y on those sections."""
        solid, basis = self.solid, self.solid.basis
        path = solid.line.at(places)
        twists = np.einsum("pij,pj->pi", shift(path.origins), self.twists(places))
        local = (twists.reshape(-1, 2, 3) @ path.frames).reshape(-1, 6)
        fields = np.einsum("pifk,pk->pif", basis.rigid_motions(solid.half_sizes(places)), local)
        fields += np.tensordot(solid.interpolated(self.warps, places), basis.warps, axes=(1, 2))
        return basis.values(points) @ (path.frames @ fields).swapaxes(1, 2)

    def scaled(self, factor: float) -> "Solution":
        """Under `factor` times the load."""
        arrays = (self.first, self.strains, self.warps, self.slopes)
        return Solution(self.solid, self.material, *(factor * values for values in arrays))

    def moved(self, twist: Floats) -> "Solution":
        """With a rigid motion added: a `twist` (6,) about the origin."""
        return replace(self, first=self.first + twist)

    def plus(self, other: "Solution") -> "Solution":
        """Superposed with another solution on the same solid."""
        return replace(
            self,
            first=self.first + other.first,
            strains=self.strains + other.strains,
            warps=self.warps + other.warps,
            slopes=self.slopes + other.slopes,
        )

    def part(self, slices: range) -> "Solution":
        """Of these slices only, with the first of their sections at rest."""
        kept = slice(slices.start, slices.stop)
        arrays = (self.strains[kept], self.warps[kept], self.slopes[kept])
        return Solution(self.solid.part(slices), self.material, np.zeros(6), *arrays)
