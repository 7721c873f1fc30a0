"""A solid as CAD has it: faces on surfaces, bounded by edges on curves, between vertices.

Faces that meet share one `Edge`, and edges that meet share one `Vertex`.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from springfea.arrays import Floats


@dataclass(frozen=True, eq=False)
class Circle:
    """It runs anticlockwise about its unit `axis`."""

    centre: Floats
    axis: Floats
    radius: float


@dataclass(frozen=True, eq=False)
class Spline:
    """A B-spline with `poles` (poles, 3). Its `knots` are listed as often as they count."""

    degree: int
    knots: Floats
    poles: Floats


@dataclass(frozen=True, eq=False)
class Plane:
    """Its unit `normal` points out of the solid."""

    point: Floats
    normal: Floats


@dataclass(frozen=True)
class Cone:
    """About z, with this `radius` at this `height`. The radius gains `slope` for each unit of z.

    Unless it `faces_out`, the solid lies outside it.
    """

    radius: float
    height: float
    slope: float
    faces_out: bool


@dataclass(frozen=True, eq=False)
class Patch:
    """A rational Bézier curve in u, whose poles each run along one of the `rails` in v.

    The rails have the same knots, and a weight each. The solid's outside is toward u × v.
    """

    rails: tuple[Spline, ...]
    weights: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Vertex:
    """Its `point` is (3,)."""

    point: Floats


@dataclass(frozen=True, eq=False)
class Edge:
    """The stretch of a curve between two vertices, in the curve's direction. None is straight."""

    start: Vertex
    end: Vertex
    curve: Circle | Spline | None = None


Run = list[tuple[Edge, bool]]
"""Edges end to end, each with whether it is followed from its start."""


@dataclass(frozen=True, eq=False)
class Face:
    """Seen from outside the solid, its `loop` runs anticlockwise."""

    surface: Plane | Cone | Patch
    loop: Run


def forward(edges: Iterable[Edge]) -> Run:
    """Along edges that each begin where the one before ends."""
    return [(edge, True) for edge in edges]


def backward(run: Run) -> Run:
    """The same way from its other end."""
    return [(edge, not is_forward) for edge, is_forward in reversed(run)]
