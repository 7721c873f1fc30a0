"""Texts, lines and arrows on the sheet. A point is complex, in the sheet's units, with y up."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

FONT_SIZE = 13.0
LINE_HEIGHT = 16.0
ARROW = 8.0
"""Its length."""
Segment = tuple[complex, complex]

_WIDTHS = {
    character: width
    for characters, width in (
        ("ijl", 0.28),
        (" .,:;I", 0.34),
        ("()ftr", 0.41),
        ("°csz–", 0.55),
        ("ACDGHNOQRUØ", 0.79),
        ("×Mw", 0.87),
        ("mW…", 1.0),
    )
    for character in characters
}
"""In font sizes, for DejaVu Sans: the widest font that a browser is likely to fall back on."""
_USUAL_WIDTH = 0.64
_PADDING = 2.0
"""Round a text. It is more than half the width of an arrow."""


def text_width(text: str) -> float:
    """At most."""
    return FONT_SIZE * sum(_WIDTHS.get(character, _USUAL_WIDTH) for character in text)


def dot(one: complex, other: complex) -> float:
    """Of two vectors."""
    return one.real * other.real + one.imag * other.imag


def do_cross(one: Segment, other: Segment) -> bool:
    """Whether the ends of each lie on the two sides of the other."""
    for (start, end), (first, second) in ((one, other), (other, one)):
        normal = 1j * (end - start)
        if dot(first - start, normal) * dot(second - start, normal) >= 0:
            return False
    return True


@dataclass(frozen=True)
class Text:
    """In a box round `centre`, and read in the unit `direction`.

    In a narrower font it keeps to the box's start, middle or end, as `anchor` is -1, 0 or 1.
    """

    words: str
    centre: complex
    direction: complex = 1
    anchor: int = 0

    @cached_property
    def half(self) -> complex:
        """From the centre to a corner of the box, before it is turned."""
        return complex(text_width(self.words), FONT_SIZE) / 2

    @cached_property
    def corners(self) -> tuple[complex, ...]:
        """In order round the box."""
        offsets = (self.half, -self.half.conjugate(), -self.half, self.half.conjugate())
        return tuple(self.centre + self.direction * offset for offset in offsets)

    @property
    def edges(self) -> list[Segment]:
        """Of the box."""
        return [(self.corners[number - 1], self.corners[number]) for number in range(4)]

    def is_crossed(self, segments: Iterable[Segment]) -> bool:
        """Whether any of them comes into the box. It does unless an axis separates the two."""
        width, height = self.half.real + _PADDING, self.half.imag + _PADDING
        for first, second in segments:
            start = (first - self.centre) / self.direction
            end = (second - self.centre) / self.direction
            if min(start.imag, end.imag) > height or max(start.imag, end.imag) < -height:
                continue
            if min(start.real, end.real) > width or max(start.real, end.real) < -width:
                continue
            normal = 1j * (end - start)
            if abs(dot(start, normal)) <= width * abs(normal.real) + height * abs(normal.imag):
                return True
        return False


@dataclass(frozen=True)
class Mark:
    """A dimension or a note, in its place. An arrow is a segment from its tail to its tip."""

    keys: tuple[str, ...]
    text: Text
    lines: tuple[Segment, ...] = ()
    arrows: tuple[Segment, ...] = ()

    @property
    def points(self) -> list[complex]:
        """All that bound it."""
        return [*self.text.corners, *(point for line in self.lines for point in line)]

    def moved(self, by: complex) -> "Mark":
        """The same in another place."""
        return Mark(
            keys=self.keys,
            text=replace(self.text, centre=self.text.centre + by),
            lines=tuple((start + by, end + by) for start, end in self.lines),
            arrows=tuple((tail + by, tip + by) for tail, tip in self.arrows),
        )


def bounds(points: Iterable[complex]) -> Segment:
    """The lower left and upper right corners of the box round them."""
    across, up = zip(*((point.real, point.imag) for point in points))
    return complex(min(across), min(up)), complex(max(across), max(up))
