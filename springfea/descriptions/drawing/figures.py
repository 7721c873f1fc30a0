"""The parts of a drawing, as plain values.

A point is complex, x + iy, in mm, with x to the right and y up. Nothing here knows the scale, or
where a text will stand.
"""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from springfea.arrays import Complexes

RIGHT, ABOVE, LEFT, BELOW = 1 + 0j, 1j, -1 + 0j, -1j


class Style(Enum):
    """What a shape stands for."""

    NEAR = auto()
    """A face of the part."""
    FAR = auto()
    """A face that lies behind others, or behind the plane of a section."""
    CUT = auto()
    """A face in section."""
    REVOLVED = auto()
    """A section that is laid over an outside view, to be dimensioned."""
    CENTRE = auto()
    """A centre line."""
    NEIGHBOUR = auto()
    """The edge of another part, such as a rod or a clamp."""

    @property
    def is_line(self) -> bool:
        """Otherwise it is a face of the spring."""
        return self in (Style.CENTRE, Style.NEIGHBOUR)


@dataclass(frozen=True, eq=False)
class Shape:
    """A face within `points` (points,), or a line through them if its style is a line.

    With a `width`, it is a band of wire or strip that has the points for its middle. If that
    `is_joined`, it runs out of another shape, and has no line across its start.
    """

    points: Complexes
    style: Style = Style.NEAR
    width: float = 0.0
    is_joined: bool = False

    def moved(self, by: complex) -> "Shape":
        """The same in another place."""
        return replace(self, points=self.points + by)


@dataclass(frozen=True)
class Label:
    """A text, and the keys of the spring file that it shows."""

    text: str
    keys: tuple[str, ...] = ()


@dataclass(frozen=True)
class Distance:
    """A dimension between two points.

    Its extension lines run toward `side`, a unit direction. It measures square to them.
    """

    label: Label
    start: complex
    end: complex
    side: complex

    @property
    def length(self) -> float:
        """As it is drawn."""
        return abs(((self.end - self.start) / self.side).imag)


@dataclass(frozen=True)
class Leader:
    """An arrow at a circle of `radius` round a point. Its text lies `toward` there, given room."""

    label: Label
    point: complex
    toward: complex
    radius: float = 0.0


@dataclass(frozen=True)
class View:
    """Later `shapes` hide earlier ones."""

    shapes: tuple[Shape, ...]
    distances: tuple[Distance, ...] = ()
    leaders: tuple[Leader, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """`views` share one scale. They stand in a row, level at y = 0, or else are `stacked` on x = 0.

    The part is `recognised_by` the view of that number alone. `finest` is the thickness of its
    wire or strip, which the outlines must not drown. `table` has rows of equal length.
    """

    title: str
    views: tuple[View, ...]
    finest: float
    notes: tuple[Label, ...] = ()
    table: tuple[tuple[Label, ...], ...] = ()
    stacked: bool = False
    recognised_by: int = 0


@dataclass(frozen=True, kw_only=True)
class MemberDrawing:
    """A coil as part of an assembly: on the x axis, and bearing at x = 0 and at `length`.

    `diameter` and `coils` are for the list of members. Its number may point at one of the
    `crests` along its upper edge, or at its `left_end`.
    """

    shapes: tuple[Shape, ...]
    length: float
    crests: tuple[complex, ...]
    left_end: complex
    diameter: Label
    coils: Label
    is_broken: bool


def line(*points: complex, style: Style = Style.CENTRE) -> Shape:
    """Straight from each point to the next."""
    return Shape(np.array(points, dtype=complex), style)


def rectangle(corner: complex, opposite: complex, style: Style = Style.NEAR) -> Shape:
    """With level and upright sides."""
    second = complex(opposite.real, corner.imag)
    fourth = complex(corner.real, opposite.imag)
    return Shape(np.array([corner, second, opposite, fourth, corner]), style)


def circle(radius: float, style: Style, width: float = 0.0) -> Shape:
    """About the origin."""
    return Shape(radius * np.exp(1j * np.linspace(0, math.tau, 73)), style, width)


def cross(radius: float) -> tuple[Shape, Shape]:
    """The centre lines of a circle about the origin."""
    return line(-radius, radius), line(-1j * radius, 1j * radius)
