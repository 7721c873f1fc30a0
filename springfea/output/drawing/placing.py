"""Where each dimension of one view goes, at a given scale.

All texts stand outside the convex hull of the view. Distances are placed first, the shortest
nearest the part, each in the first place where no text meets a line or another text. The
extension lines of those still to come are kept free. Leaders then take what room is left.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from springfea.descriptions.drawing.figures import ABOVE, BELOW, LEFT, RIGHT, Distance, Leader, View
from springfea.output.drawing.marks import (
    ARROW,
    FONT_SIZE,
    Mark,
    Segment,
    Text,
    do_cross,
    dot,
    text_width,
)

OVERSHOOT = 5.0
"""Of a centre line past the part."""
_GAP, _RUN_ON = 1.5, 3.0
"""Of an extension line: from the part, and past its dimension line."""
_FIRST_ROW, _ROW = 13.0, 20.0
_LIFT = FONT_SIZE / 2 + 2.5
"""From a dimension line to the middle of its text."""
_SHOULDER = 7.0
_STRAYING, _CROSSING = 30.0, 18.0
"""The length of leader that is as bad as a radian off its direction, or as a line crossed."""
_LAST_ROW = 12
_FAR = 1e4
_COMPASS = tuple(
    side * cmath.rect(1, math.tau * step / 16)
    for side in (RIGHT, ABOVE, LEFT, BELOW)
    for step in range(4)
)
_SLANTS = tuple(
    cmath.rect(1, math.radians(quarter + angle))
    for quarter in (0, 90, 180, 270)
    for angle in (10, 25, 45, 65, 80)
)


def reaches(view: View) -> dict[complex, float]:
    """How far the view reaches in mm: round the compass, and toward the side of each distance."""
    sides = [*_COMPASS, *(distance.side for distance in view.distances)]
    ends = [point for distance in view.distances for point in (distance.start, distance.end)]
    points = np.concatenate([*(shape.points for shape in view.shapes), ends])
    widths = [shape.width for shape in view.shapes] + [0.0]
    counts = [len(shape.points) for shape in view.shapes] + [len(ends)]
    along = (np.conj(sides)[:, None] * points).real + np.repeat(widths, counts) / 2
    return dict(zip(sides, along.max(axis=1).tolist()))


@dataclass
class _Room:
    """What is on the sheet so far.

    `rows` has the stretches that hold a dimension line, by the side's angle and the row's number.
    """

    marks: list[Mark] = field(default_factory=list)
    taken: list[Segment] = field(default_factory=list)
    rows: dict[tuple[int, int], list[tuple[float, float]]] = field(default_factory=dict)

    def has_room_for(self, mark: Mark) -> bool:
        if mark.text.is_crossed(self.taken):
            return False
        return not any(other.text.is_crossed(mark.lines) for other in self.marks)

    def add(self, mark: Mark) -> None:
        self.marks.append(mark)
        self.taken += [*mark.lines, *mark.text.edges]


def place(view: View, reach: dict[complex, float], scale: float) -> list[Mark]:
    """All its dimensions. `reach` is from `reaches`."""
    room = _Room()
    waiting = sorted(view.distances, key=lambda distance: distance.length)
    while waiting:
        kept_free = [
            (scale * point, scale * point + _FAR * distance.side)
            for distance in waiting[1:]
            for point in (distance.start, distance.end)
        ]
        distance = waiting.pop(0)
        _place_distance(room, distance, scale, edge=scale * reach[distance.side], free=kept_free)
    hull = {side: scale * reach[side] + OVERSHOOT for side in _COMPASS}
    for leader in view.leaders:
        room.add(_best_leader(room, leader, scale, hull))
    return room.marks


def _place_distance(
    room: _Room, distance: Distance, scale: float, *, edge: float, free: list[Segment]
) -> None:
    """In the nearest row that has room for it. The part reaches to `edge` on its side."""
    side = distance.side
    reading = 1j * side
    if reading.real < -1e-9 or (abs(reading.real) <= 1e-9 and reading.imag < 0):
        reading = -reading
    first, second = sorted(
        (scale * distance.start, scale * distance.end), key=lambda point: dot(point, reading)
    )
    low, high = dot(first, reading), dot(second, reading)
    text_is_inward = dot(1j * reading, side) < 0
    width = text_width(distance.label.text)
    arrows_fit = high - low >= 2 * ARROW + 3
    outward = 0.0 if arrows_fit else ARROW + 4
    for row in count():
        level = side * (edge + _FIRST_ROW + row * _ROW + (FONT_SIZE - 2 if text_is_inward else 0))
        start, end = level + low * reading, level + high * reading
        inward = (ARROW if arrows_fit else -ARROW) * reading
        arrows = ((start + inward, start), (end - inward, end))
        extensions = tuple(
            (point + _GAP * side, foot + _RUN_ON * side)
            for point, foot in ((first, start), (second, end))
        )
        stretches = room.rows.setdefault((round(math.degrees(cmath.phase(side))) % 360, row), [])
        for middle in _text_places(low, high, width, outward):
            least = min(low - outward, middle - width / 2)
            most = max(high + outward, middle + width / 2)
            if any(least < stop - 0.1 and begin + 0.1 < most for begin, stop in stretches):
                continue
            text = Text(distance.label.text, level + (middle + 1j * _LIFT) * reading, reading)
            lines = (*extensions, (level + least * reading, level + most * reading))
            mark = Mark(distance.label.keys, text, lines, arrows)
            is_clear = room.has_room_for(mark) and not text.is_crossed(free)
            if is_clear or row == _LAST_ROW:
                room.add(mark)
                stretches.append((least, most))
                return


def _text_places(low: float, high: float, width: float, outward: float) -> Iterator[float]:
    """For the middle of a text: between the extension lines if it fits, or else beside them."""
    spare = high - low - width - 5
    if spare >= 0:
        for share in (0, 0.25, -0.25, 0.45, -0.45):
            yield (low + high) / 2 + share * spare
    beside = max(outward - 2, 4) + width / 2
    for further in range(0, 100, 14):
        yield high + beside + further
        yield low - beside - further


def _best_leader(room: _Room, leader: Leader, scale: float, hull: dict[complex, float]) -> Mark:
    """The shortest that has room, with penalties for straying and for crossing other lines."""
    width = text_width(leader.label.text)
    options = []
    for number, slant in enumerate(_SLANTS):
        tip = scale * (leader.point + leader.radius * slant)
        least = _length_to_clear(hull, tip, slant, width)
        penalty = _STRAYING * abs(cmath.phase(slant / leader.toward))
        if min(abs(slant.real), abs(slant.imag)) < 0.3:  # it could pass for an extension line
            penalty += _STRAYING
        for further in (0, 10, 20, 32, 46, 62, 80, 110, 150):
            options.append((least + further + penalty, number, least + further))
    options.sort()
    best, least_cost = None, math.inf
    for cost, number, length in options:
        if cost >= least_cost:
            break
        mark = _leader_mark(leader, scale, _SLANTS[number], length)
        if room.has_room_for(mark):
            cost += _CROSSING * sum(do_cross(mark.lines[0], other) for other in room.taken)
            if cost < least_cost:
                best, least_cost = mark, cost
    return best or _caption(room, leader, hull)


def _caption(room: _Room, leader: Leader, hull: dict[complex, float]) -> Mark:
    """Under all the rest and with no arrow, for a leader that other texts have fenced in."""
    heights = (point.imag for mark in room.marks for point in mark.points)
    lowest = min([-hull[BELOW], *heights])
    return Mark(leader.label.keys, Text(leader.label.text, 1j * (lowest - FONT_SIZE)))


def _length_to_clear(
    hull: dict[complex, float], tip: complex, slant: complex, width: float
) -> float:
    """The least length of a leader at which its text is outside the hull."""
    centre = tip + math.copysign(_SHOULDER + 2.5 + width / 2, slant.real)
    lengths = []
    for side, reach in hull.items():
        gain = dot(slant, side)
        if gain > 0.1:
            half_box = (width * abs(side.real) + FONT_SIZE * abs(side.imag)) / 2
            lengths.append((reach + 2 + half_box - dot(centre, side)) / gain)
    return max(min(lengths), 2.5 * ARROW)


def _leader_mark(leader: Leader, scale: float, slant: complex, length: float) -> Mark:
    tip = scale * (leader.point + leader.radius * slant)
    elbow = tip + length * slant
    way = 1 if slant.real > 0 else -1
    end = elbow + way * _SHOULDER
    centre = end + way * (2.5 + text_width(leader.label.text) / 2)
    return Mark(
        keys=leader.label.keys,
        text=Text(leader.label.text, centre, anchor=-way),
        lines=((tip, elbow), (elbow, end)),
        arrows=((tip + ARROW * slant, tip),),
    )
