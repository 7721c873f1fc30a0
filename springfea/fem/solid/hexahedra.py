"""A mesh of 27-node hexahedra in the shape of a solid, on which its solution can be shown."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springfea.arrays import Floats
from springfea.fem.solid.solid import Solid
from springfea.geometry.divisions import divide, subdivided
from springfea.geometry.sections import Section, strip_section, wire_section
from springfea.geometry.sweep import Sweep

_MOST_BRICKS = 60_000
_LONGEST_LAYER = 4
"""Times the size of the section."""


@dataclass(frozen=True)
class Fineness:
    """Of hexahedra: the density over the section, and the fewest layers in a turn and a slice."""

    across: int
    per_turn: int
    per_slice: int = 2


_FINENESSES = (
    (0.001, Fineness(4, 24, per_slice=3)),
    (0.01, Fineness(3, 16)),
    (0.01, Fineness(3, 12)),
    (math.inf, Fineness(2, 12, per_slice=1)),
)
"""Each with the accuracy from which it is too fine. A body gets the first of the rest that stays
under _MOST_BRICKS, or else the last."""


def hexahedra_of(
    solid: Solid, cuts: Floats, accuracy: float, fineness: Fineness | None
) -> tuple[Sweep, Floats]:
    """The mesh, and the places (planes,) of its planes. Each joint and each of `cuts` has one.

    Unless its `fineness` is given, that goes by the `accuracy`.
    """
    suitable = [own for limit, own in _FINENESSES if accuracy < limit]
    for own in [fineness] if fineness else suitable:
        section, places = section_of(solid, own.across), _planes(solid, cuts, own)
        if len(section.cells) * len(places) / 2 <= _MOST_BRICKS:
            break
    return swept(solid, section, places), places


def section_of(solid: Solid, density: int) -> Section:
    """gmsh's mesh of the solid's section, before any taper."""
    wire = solid.wire
    if wire.height >= 3 * wire.width:
        return strip_section(wire.width, wire.height, density)
    return wire_section(wire, density)


def swept(solid: Solid, section: Section, places: Floats) -> Sweep:
    """Hexahedra in the shape of the solid, with their planes at `places` (planes,)."""
    return Sweep(section, solid.line.at(places), solid.taper(places) if solid.taper else None)


def plane_at(places: Floats, joint: int) -> int:
    """The plane at a joint, of those at `places`."""
    return int(np.abs(places - joint).argmin())


def _planes(solid: Solid, cuts: Floats, fineness: Fineness) -> Floats:
    """Their places. Layers end at the joints, and at those `cuts` that leave no sliver."""
    per_slice = np.maximum.reduce(
        [
            np.full(solid.slices, fineness.per_slice),
            solid.turning / math.tau * fineness.per_turn,
            np.diff(solid.distances) / (_LONGEST_LAYER * solid.wire.size),
        ]
    )
    # Places are counted in layers here.
    joints = np.concatenate([[0], np.cumsum(per_slice)])
    ends = joints
    for cut in np.interp(cuts, np.arange(solid.slices + 1), joints):
        if np.abs(ends - cut).min() > 0.1:
            ends = np.insert(ends, np.searchsorted(ends, cut), cut)
    stretches = (divide(start, stop, stop - start - 1e-3)[1:] for start, stop in pairwise(ends))
    planes = subdivided(np.concatenate([[0], *stretches]), 2)
    return np.interp(planes, joints, np.arange(solid.slices + 1))
