"""The terms in which a kind describes its part: solids, and where they stand."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.centre_lines import CentreLine
from springfea.inputs.case import Problem, Spring
from springfea.inputs.coil import Wire
from springfea.inputs.units import LENGTH

CLEARANCE = 0.002
"""The gap between turns that touch, over the wire's size. A solid must not touch itself."""
MOST_SOLIDS = 2000
"""In one part."""
_NOTED_EXCESS = 0.005
_OVERLAP = "at which it would overlap itself"


@dataclass(frozen=True, eq=False)
class Swept:
    """A wire or strip along a line. Each slice of the line gives one face to each of its sides.

    `taper` gives factors (points, 2) on the width and the height of a rectangle, at any places.

    If it is `ground`, it is cut by level planes through the centres of its tips. Its line must then
    rise, with the section's x level, and the cuts must run out within the first and the last slice.
    """

    line: CentreLine
    wire: Wire
    taper: Callable[[Floats], Floats] | None = None
    ground: bool = False

    def half_sides(self, places: Floats) -> Floats:
        """(points, 2): how far the section reaches along its x and its y."""
        factors = self.taper(places) if self.taper else np.ones((len(places), 2))
        return factors * (self.wire.width / 2, self.wire.height / 2)

    def points(self, places: Floats, offsets: Floats) -> Floats:
        """(places, offsets, 3): points of the section. `offsets` (offsets, 2) are in half sides."""
        path = self.line.at(places)
        in_section = offsets * self.half_sides(places)[:, None]
        return path.origins[:, None] + in_section @ path.frames[:, :, :2].swapaxes(1, 2)

    def places(self, per_slice: int) -> Floats:
        """So many in each slice, evenly, from tip to tip."""
        return np.linspace(0, self.line.slices, per_slice * self.line.slices + 1)

    def radius(self) -> float:
        """Of the cylinder about z that holds it. A round section counts as its square."""
        corners = self.points(self.places(12), np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)]))
        return float(np.linalg.norm(corners[..., :2], axis=2).max())


@dataclass(frozen=True, eq=False)
class Revolved:
    """A ring about z. `corners` (corners, 2) are the radii and heights of its section.

    They run anticlockwise, and no side is level or upright.
    """

    corners: Floats


Shape = Swept | Revolved


@dataclass(frozen=True, eq=False)
class Placement:
    """A `turn` (3, 3) about the origin, and then a `shift` (3,)."""

    turn: Floats = field(default_factory=lambda: np.eye(3))
    shift: Floats = field(default_factory=lambda: np.zeros(3))


@dataclass(frozen=True, eq=False)
class Piece:
    """A solid, with one copy at each of its `placements`."""

    name: str
    shape: Shape
    placements: tuple[Placement, ...] = (Placement(),)


@dataclass(frozen=True, eq=False)
class Seat:
    """The `point` (3,) at which a spring along z meets the next one in a chain.

    `heading` is the angle about z of the plane of a hook there.
    """

    point: Floats
    heading: float = 0.0


@dataclass(frozen=True, eq=False)
class Part:
    """A spring in its free state. `notes` say where it departs from what was stated.

    One that can be a member of an assembly is one swept piece, and has a lower and an upper seat.
    """

    pieces: tuple[Piece, ...]
    notes: tuple[str, ...] = ()
    seats: tuple[Seat, ...] = ()


def excess_notes(
    problem: Problem[Spring], size: str, *, stated: float, made: float, cause: str = _OVERLAP
) -> tuple[str, ...]:
    """A note, if a `size` such as "free length" had to be made notably larger than stated."""
    if made <= stated * (1 + _NOTED_EXCESS):
        return ()
    return (
        f"The part's {size} is {problem.show(LENGTH, made)} and not "
        f"{problem.show(LENGTH, stated)}, {cause}.",
    )
