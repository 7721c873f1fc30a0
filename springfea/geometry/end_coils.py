"""The centre line of a compression spring as it is made.

It has closed end turns, and a pitch and a radius that may vary. Height and radius are functions of
the count of turns. Their slopes are constant in stretches, and pass from one to the next by a
smoothstep, 3s² - 2s³.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.paths import Path, framed
from springfea.inputs.coil import Coil, closed_pitch
from springfea.inputs.ends import Ends

RAMP = 1 / 8
"""The part of a turn over which the pitch changes."""


@dataclass(frozen=True, eq=False)
class WoundWire:
    """`turns` (nodes,) is the count at each node, from the lower tip.

    Node i + `per_turn` lies one turn on from node i. The lower tip's centre is at z = 0. Ground
    faces pass through the centres of the tips.
    """

    path: Path
    turns: Floats
    per_turn: int

    @property
    def radii(self) -> Floats:
        """(nodes,): the distance from the axis."""
        return np.linalg.norm(self.path.origins[:, :2], axis=1)


@dataclass(frozen=True, kw_only=True)
class Winding:
    """A right-hand spring of `total` turns, whose lower tip's centre is at z = 0.

    `diameters` and `closed_pitches` are those of the lower and the upper end turn. `pitches` are
    those of equal parts of the open turns, from the lower end.
    """

    total: float
    squared: bool
    diameters: tuple[float, float]
    closed_pitches: tuple[float, float]
    pitches: tuple[float, ...]
    ramp: float = RAMP

    def path(self, turns: Floats) -> Path:
        """At these counts of turns (points,) from the lower tip."""
        heights, rise = self._heights.at(turns)
        radius_change, growth = self._radii.at(turns)
        radii = (self.diameters[0] / 2 + radius_change)[:, None]

        angles = math.tau * turns
        outward = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
        up = np.array([0.0, 0.0, 1.0])
        around = np.cross(up, outward)
        origins = radii * outward + np.outer(heights, up)
        tangents = math.tau * radii * around + growth[:, None] * outward + np.outer(rise, up)
        return framed(origins, tangents, across=np.cross(up, tangents))

    @property
    def height(self) -> float:
        """From the centre of one tip to that of the other."""
        return float(self._heights.at(np.array([self.total]))[0, 0])

    @property
    def growth(self) -> float:
        """What the radius gains in an open turn."""
        return float(self._radii.slopes[1])

    def with_height(self, height: float) -> "Winding":
        """With the open turns' pitches scaled together to give this height."""
        closed_height = replace(self, pitches=(0.0,)).height
        return self.opened((height - closed_height) / (self.height - closed_height))

    def opened(self, factor: float) -> "Winding":
        """With so many times the pitch in its open turns."""
        return replace(self, pitches=tuple(factor * pitch for pitch in self.pitches))

    @cached_property
    def _marks(self) -> Floats:
        """The counts of turns at which the open turns begin, change their pitch, and end."""
        if self.squared:  # the ramp starts after one whole closed turn
            closed_turns = 1.0
            first = 1 + self.ramp / 2
        else:  # the ramp lies beyond the tip
            closed_turns = 0.0
            first = -1.0
        parts = np.linspace(closed_turns, self.total - closed_turns, len(self.pitches) + 1)
        return np.array([first, *parts[1:-1], self.total - first])

    @cached_property
    def _heights(self) -> "_Ramped":
        lower, upper = self.closed_pitches
        return _Ramped(self._marks, np.array([lower, *self.pitches, upper]), self.ramp)

    @cached_property
    def _radii(self) -> "_Ramped":
        """Less that of the lower tip."""
        taper = _Ramped(self._marks[[0, -1]], np.array([0.0, 1.0, 0.0]), self.ramp)
        open_turns = taper.at(np.array([self.total]))[0, 0]
        growth = (self.diameters[1] - self.diameters[0]) / 2 / open_turns
        return replace(taper, slopes=growth * taper.slopes)


def wound_wire(
    coil: Coil, ends: Ends, pitches: tuple[float, ...], small_diameter: float, per_turn: int
) -> WoundWire:
    """A right-hand spring, with at least `per_turn` nodes in each turn.

    `pitches` are those of equal parts of the open turns, from the lower, larger end. They are
    scaled together to give the free length.
    """
    winding = Winding(
        total=round(coil.turns + ends.inactive, 3),
        squared=ends.squared,
        diameters=(coil.mean_diameter, small_diameter),
        closed_pitches=(
            tight_pitch(coil, radius=coil.mean_diameter / 2, growth=0),
            tight_pitch(coil, radius=small_diameter / 2, growth=0),
        ),
        pitches=pitches,
    )
    tip_to_tip = ends.free_length(coil.turns, coil.pitch, coil.wire)
    if not ends.ground:
        tip_to_tip -= coil.wire.height
    turns, per_turn = _nodes(winding.total, per_turn)
    return WoundWire(winding.with_height(tip_to_tip).path(turns), turns, per_turn)


def tight_pitch(coil: Coil, radius: float, growth: float) -> float:
    """The height between turns that touch, allowing for the slope of the wire.

    `growth` is what the radius gains in a turn.
    """
    height = closed_pitch(coil.wire, growth)
    sine_squared = min(0.75, (height / (math.tau * radius)) ** 2)
    return height / math.sqrt(1 - sine_squared)


def _nodes(total: float, per_turn: int) -> tuple[Floats, int]:
    """The count of turns at each node, and the number of nodes in a turn.

    They are the same in every turn, with one at each whole turn from either tip, and evenly spaced
    in pairs.
    """
    fraction = total % 1
    spans = []
    for low, high in ((0, fraction), (fraction, 1)):
        if high > low:
            pairs = math.ceil((high - low) * per_turn / 2 - 1e-9)
            spans.append(np.linspace(low, high, 2 * pairs + 1)[:-1])
    one_turn = np.concatenate(spans)
    turns = (np.arange(math.floor(total) + 1)[:, None] + one_turn).ravel()
    return turns[turns < total + 1e-9], len(one_turn)


@dataclass(frozen=True, eq=False)
class _Ramped:
    """A function of the count of turns that starts at 0.

    Its slope passes smoothly from one of `slopes` to the next, in a ramp centred on each mark.
    """

    marks: Floats
    slopes: Floats
    ramp: float

    def at(self, turns: Floats) -> Floats:
        """(2, points): the function and its slope."""
        turns = np.append(0.0, turns)
        order = np.argsort(self.marks)
        marks, changes = self.marks[order], np.diff(self.slopes)[order]
        # A ramp that lies wholly behind a point acts on it as a kink at its mark.
        passed = np.searchsorted(marks, turns - self.ramp / 2)
        begun = np.searchsorted(marks, turns + self.ramp / 2)
        slope = np.cumsum(np.append(self.slopes[0], changes))[passed]
        value = slope * turns - np.cumsum(np.append(0.0, changes * marks))[passed]
        for further in range((begun - passed).max()):
            inside = passed + further < begun
            ramps = passed[inside] + further
            within = (turns[inside] - marks[ramps]) / self.ramp + 0.5
            value[inside] += changes[ramps] * self.ramp * (within**3 - within**4 / 2)
            slope[inside] += changes[ramps] * within**2 * (3 - 2 * within)
        return np.array([value - value[0], slope])[:, 1:]
