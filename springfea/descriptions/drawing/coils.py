"""A helix from the side, as it is usually drawn: straight from each crest to the next.

Its axis is x. A point (X, Y, Z) of a coil about Z is seen at x = Z and y = X, with Y toward the
viewer. So a right-hand coil that starts at the top comes down in front.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springfea.arrays import Complexes, Floats
from springfea.descriptions.drawing.figures import ABOVE, BELOW, Shape, Style, line
from springfea.inputs.coil import Coil, Wire

LONGEST = 6.0
"""In outer diameters. A longer coil is drawn with its middle left out."""
MOST_TURNS = 45
_KEPT_TURNS = (2.5, 10)
"""The least and the most at each end of a coil that is broken."""
_HALF_CIRCLE = np.exp(1j * np.linspace(0, math.pi, 13))


@dataclass(frozen=True, eq=False)
class Helix:
    """Of the `coil`'s wire and hand, with `heights` and `radii` at these `turns`; all (nodes,).

    It starts `phase` turns on from the top of the view. If `ground`, it is cut off at the heights
    of its tips.
    """

    coil: Coil
    turns: Floats
    heights: Floats
    radii: Floats
    phase: float = 0.0
    ground: bool = False


@dataclass(frozen=True)
class Station:
    """A section of the wire, so many turns along. At a crest it is `facing` by 1; edge on, by 0."""

    turn: float
    centre: complex
    facing: float

    @property
    def is_crest(self) -> bool:
        """Whether it is at the top or the bottom of the view."""
        return self.facing > 1 - 1e-9


@dataclass(frozen=True, eq=False)
class SideView:
    """The `runs` of a helix that are drawn: one, or two with a break between them.

    The second has been moved toward the first by `shortening`.
    """

    helix: Helix
    runs: tuple[tuple[Station, ...], ...]
    shortening: float = 0.0

    @property
    def is_broken(self) -> bool:
        """Whether turns are left out."""
        return len(self.runs) > 1

    @property
    def tips(self) -> tuple[complex, complex]:
        """The centres of its first and last sections."""
        return self.runs[0][0].centre, self.runs[-1][-1].centre

    def crests(self, side: complex) -> list[Station]:
        """Those ABOVE or BELOW the axis, from the left."""
        crests = (station for run in self.runs for station in run if station.is_crest)
        return [crest for crest in crests if crest.centre.imag * side.imag > 0]

    def strands(self, cut: bool = False) -> tuple[list[Shape], list[Shape]]:
        """The half turns behind the axis, and those in front; or if `cut`, the wire's sections."""
        helix = self.helix
        hand = -1 if helix.coil.left_hand else 1
        far, near = [], []
        for run in self.runs:
            for start, end in pairwise(run):
                angle = math.tau * (helix.phase + (start.turn + end.turn) / 2)
                outline = self._ground(strand(helix.coil.wire, start, end))
                if hand * math.sin(angle) > 0:
                    near.append(Shape(outline))
                else:
                    far.append(Shape(outline, Style.FAR))
        if cut:
            return far, self.sections(self.crests(ABOVE) + self.crests(BELOW), Style.CUT)
        # The turns of a cone shrink along it, and the larger ones are further out.
        return far, near[::-1]

    def sections(self, crests: Iterable[Station], style: Style = Style.REVOLVED) -> list[Shape]:
        """The wire's section at each of these."""
        normals = np.concatenate([_HALF_CIRCLE, -_HALF_CIRCLE])
        outline = _furthest(self.helix.coil.wire, normals, facing=1.0)
        return [
            Shape(self._ground(crest.centre + outline), style) for crest in dict.fromkeys(crests)
        ]

    def wire_lines(self) -> list[Shape]:
        """The centre lines through the crests."""
        radii = self.helix.radii
        first, last = self.tips
        heights = [first.real, last.real]
        tapering = np.flatnonzero(np.abs(np.diff(radii)) > 1e-9 * radii[0])
        ends = [radii[0], radii[-1]]
        if len(tapering) and not self.is_broken:
            heights[1:1] = self.helix.heights[[tapering[0], tapering[-1] + 1]]
            ends = [radii[0], radii[0], radii[-1], radii[-1]]
        upper = [complex(height, radius) for height, radius in zip(heights, ends)]
        return [line(*upper), line(*(point.conjugate() for point in upper))]

    def _ground(self, outline: Complexes) -> Complexes:
        if not self.helix.ground:
            return outline
        first, last = self.tips
        return -_right_of(-_right_of(outline, first.real), -last.real)


def even_helix(coil: Coil, phase: float = 0.0) -> Helix:
    """With one pitch and one radius, from x = 0."""
    turns = np.array([0.0, coil.turns])
    return Helix(coil, turns, turns * coil.pitch, np.full(2, coil.mean_diameter / 2), phase)


def side_view(helix: Helix, longest: float = LONGEST) -> SideView:
    """Broken, if it has too many turns to tell apart or is over `longest` diameters long.

    Only in the latter case is it drawn shorter than it is.
    """
    total = float(helix.turns[-1])
    halves = np.arange(math.floor(2 * helix.phase), 2 * (helix.phase + total) + 1) / 2 - helix.phase
    between = halves[(halves > 1e-6) & (halves < total - 1e-6)]
    turns = np.concatenate([[0.0], between, [total]])
    cosines = np.cos(math.tau * (turns + helix.phase))
    heights = np.interp(turns, helix.turns, helix.heights)
    across = cosines * np.interp(turns, helix.turns, helix.radii)

    def run(kept: slice, shortening: float = 0.0) -> tuple[Station, ...]:
        centres = heights[kept] - shortening + 1j * across[kept]
        facings = np.abs(cosines[kept])
        return tuple(map(Station, turns[kept].tolist(), centres.tolist(), facings.tolist()))

    diameter = helix.coil.mean_diameter + helix.coil.wire.width
    length = heights[-1] - heights[0]
    kept_turns = np.clip(1.5 * diameter * total / length, *_KEPT_TURNS)
    kept = round(2 * float(kept_turns)) + 1
    is_long = length > longest * diameter
    is_cylinder = math.isclose(helix.radii[0], helix.radii[-1])
    can_break = is_cylinder and len(turns) >= 2 * kept + 4
    if not can_break or not (is_long or total > MOST_TURNS):
        return SideView(helix, (run(slice(None)),))
    left_out = float(heights[-kept] - heights[kept - 1])
    gap = 0.6 * diameter + helix.coil.wire.height
    shortening = max(0.0, left_out - gap) if is_long else 0.0
    return SideView(helix, (run(slice(kept)), run(slice(-kept, None), shortening)), shortening)


def strand(wire: Wire, start: Station, end: Station) -> Complexes:
    """The outline round two sections, and the tangents between them."""
    chord = end.centre - start.centre
    normals = 1j * chord / abs(chord) * _HALF_CIRCLE
    round_start = start.centre + _furthest(wire, normals, start.facing)
    round_end = end.centre + _furthest(wire, -normals, end.facing)
    return np.concatenate([round_start, round_end])


def _furthest(wire: Wire, normals: Complexes, facing: float) -> Complexes:
    """The points of a foreshortened section that lie furthest in these directions."""
    along = wire.height / 2
    across = wire.width / 2 * max(facing, 1e-3)
    if wire.round:
        stretched = along * normals.real + 1j * across * normals.imag
        unit = stretched / np.abs(stretched)
        return along * unit.real + 1j * across * unit.imag
    corners = np.copysign(along, normals.real) + 1j * np.copysign(across, normals.imag)
    return corners[np.append(True, corners[1:] != corners[:-1])]


def _right_of(outline: Complexes, limit: float) -> Complexes:
    """What is left of a convex outline when it is cut off at x = `limit`."""
    if outline.real.min() >= limit:
        return outline
    kept = []
    for start, end in pairwise([*outline.tolist(), outline[0]]):
        if start.real >= limit:
            kept.append(start)
        if (start.real >= limit) != (end.real >= limit):
            kept.append(start + (end - start) * (limit - start.real) / (end.real - start.real))
    return np.array(kept)
