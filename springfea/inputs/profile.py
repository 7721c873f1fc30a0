"""The shape of a wire's section, without a size.

It is 1 wide, with x outward from the coil's axis and y along it.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from springfea.errors import InputError, quote, suggest
from springfea.inputs.coil import LARGEST_ASPECT, Wire
from springfea.inputs.numbers import split_number

SHAPES = ("round", "rectangle", "ellipse", "hollow", "polygon")
SHAPED_BY = {
    "aspect": ("rectangle", "ellipse", "hollow"),
    "corner": ("rectangle",),
    "bore": ("hollow",),
    "polygon": ("polygon",),
}
"""For each further parameter, the shapes that have it."""
MOST_CORNERS = 48
Corners = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Profile:
    """`aspect` is height over width, and `bore` is inner over outer size.

    `corner` is the corner radius over the shorter side.

    A `polygon` runs anticlockwise about its centroid.
    """

    shape: str = "round"
    aspect: float = 1.0
    corner: float = 0.0
    bore: float = 0.0
    polygon: Corners = ()

    @property
    def inner_reach(self) -> float:
        """From the centroid to the side nearest the coil's axis."""
        return -min((x for x, _ in self.polygon), default=-0.5)

    @property
    def singular(self) -> bool:
        """Whether it has a re-entrant corner, where the stress is infinite."""
        corners = [complex(*corner) for corner in self.polygon]
        return any(
            _turn(corners[i - 2], corners[i - 1], corners[i]) < -1e-9 for i in range(len(corners))
        )


def wire_profile(wire: Wire) -> Profile:
    """The shape of a wire's section, without its size."""
    return Profile() if wire.round else Profile("rectangle", wire.height / wire.width)


def read_profile(
    shape: str, aspect: float, corner: float, bore: float, polygon: Iterable[Sequence[float]]
) -> Profile:
    """From the options of `factor` and `study`, checked."""
    corners = _read_polygon(polygon)
    word = shape.strip().lower()
    word = {"rectangular": "rectangle", "square": "rectangle", "elliptical": "ellipse"}.get(
        word, word
    )
    word = "polygon" if corners and word == "round" else word
    if word not in SHAPES:
        raise InputError(f"There is no section {quote(shape)}.\n{suggest(word, SHAPES)}")
    given = {"aspect": aspect != 1, "corner": corner, "bore": bore, "polygon": corners}
    for name, takers in SHAPED_BY.items():
        if given[name] and word not in takers:
            raise InputError(
                f"A {word} section has no {name}.\nLeave it out, or use the section {takers[0]}."
            )
    check_range(
        "aspect",
        aspect,
        1 / LARGEST_ASPECT,
        LARGEST_ASPECT,
        "It is the height over the radial width.",
    )
    if corner:
        check_range(
            "corner", corner, 0.01, 0.5, "It is the radius over the shorter side; 0 is sharp."
        )
    if word == "hollow":
        check_range("bore", bore, 0.05, 0.95, "It is the inner diameter over the outer.")
    if word == "polygon" and not corners:
        raise InputError(
            'A polygon section needs its corners.\nGive them as in --polygon "0,0 2,0 1.5,1 0.5,1".'
        )
    return Profile(word, aspect, corner, bore, corners)


def check_range(name: str, value: float, low: float, high: float, hint: str = "") -> None:
    """Refuse a value outside `low` to `high`."""
    if not low - 1e-12 <= value <= high + 1e-12:
        raise InputError(
            f"The {name} of {value:g} is out of range.\nGive {low:g} to {high:g}. {hint}".rstrip()
        )


def parse_polygon(text: str) -> Corners:
    """Corners from text such as "0,0 2,0 1,1" or "(0, 0); (2, 0); (1, 1)"."""
    pairs = re.split(
        r"[\s;]+",
        re.sub(r"\s*,\s*", ",", re.sub(r"[\])]\s*,?|[\[(]", " ", text[:20000])).strip(" ;"),
    )
    numbers = [[split_number(part, ".") for part in pair.split(",")] for pair in pairs if pair]
    if any(len(pair) != 2 or pair[0][1] or pair[1][1] for pair in numbers):
        raise InputError(
            f'The polygon {quote(text)} is no list of x,y.\nWrite it like "0,0 2,0 1.5,1 0.5,1".'
        )
    return tuple((x, y) for (x, _), (y, _) in numbers)


def _read_polygon(polygon: Iterable[Sequence[float]]) -> Corners:
    corners = [complex(*corner) for corner in polygon]
    corners = corners[:-1] if len(corners) > 1 and corners[0] == corners[-1] else corners
    if not corners:
        return ()
    if not 3 <= len(corners) <= MOST_CORNERS or not all(abs(corner) < 1e12 for corner in corners):
        raise InputError(
            f"The polygon has {len(corners)} corners.\nGive 3 to {MOST_CORNERS}, all finite."
        )
    width, height = (max(part) - min(part) for part in zip(*((c.real, c.imag) for c in corners)))
    check_range(
        "polygon's height over width", height / (width or 1e-30), 1 / LARGEST_ASPECT, LARGEST_ASPECT
    )
    corners = [(corner - corners[0]) / width for corner in corners]
    edges = list(zip(corners, corners[1:] + corners[:1]))
    _check_simple(edges)
    areas = [_turn(0, a, b) / 2 for a, b in edges]
    centroid = sum(area * (a + b) / 3 for area, (a, b) in zip(areas, edges)) / sum(areas)
    return tuple(
        ((c - centroid).real, (c - centroid).imag) for c in corners[:: 1 if sum(areas) > 0 else -1]
    )


def _check_simple(edges: list[tuple[complex, complex]]) -> None:
    for (i, (a, b)), (j, (c, d)) in combinations(enumerate(edges, start=1), 2):
        if _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0:
            raise InputError(
                f"The polygon crosses itself, at sides {i} and {j}.\n"
                "List the corners in order round it."
            )
    for side, (a, b) in enumerate(edges):
        for corner, (c, _) in enumerate(edges):
            along = min(1.0, max(0.0, ((c - a) / (b - a)).real)) if a != b else 0.0
            if abs(b - a) < 0.01 or (
                corner not in (side, (side + 1) % len(edges))
                and abs(a + along * (b - a) - c) < 0.01
            ):
                raise InputError(
                    f"The polygon all but touches itself, at side {side + 1}.\n"
                    "Keep every corner a hundredth of the width from the other sides."
                )


def _turn(a: complex, b: complex, c: complex) -> float:
    return ((b - a).conjugate() * (c - a)).imag
