"""What a picture shows round a solved solid: supports, loads, and parts that are not solved.

A kind's `stage` makes a `Staging` of its problem and a `Subject`. All places are those of the
solid's own shape, and each prop says how it moves when the solid takes its displacement.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Literal

import numpy as np

from springfea.arrays import Floats
from springfea.fem.field import Field
from springfea.fem.strands import strands_of

Vector = tuple[float, ...]
ZERO, UP, DOWN = (0.0, 0.0, 0.0), (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)
Role = Literal["support", "unsolved"]
"""A support can be seen through. A part of the spring that is not solved is opaque and grey."""


def vector(values: Floats) -> Vector:
    """An array (3,) as a plain value."""
    return tuple(np.round(values, 9).tolist())


@dataclass(frozen=True)
class Motion:
    """A small rigid motion. The point x moves by `shift` + `spin` × x."""

    shift: Vector = ZERO
    spin: Vector = ZERO

    def at(self, points: Floats) -> Floats:
        """The displacement of points (..., 3)."""
        return np.array(self.shift) + points @ np.cross(self.spin, np.eye(3))


@dataclass(frozen=True, kw_only=True)
class Bar:
    """A round or rectangular section carried along a `path`: a wire, a pin, a plate or a block.

    Its `width` is level, and lies along x if the path is upright. It is ground away outside the
    heights `between`.
    """

    role: Role
    path: tuple[Vector, ...]
    width: float
    height: float
    round: bool = True
    between: tuple[float, float] | None = None
    motion: Motion = Motion()


@dataclass(frozen=True, kw_only=True)
class Ring:
    """A polygon turned about z, which is cut open as far as the solid is.

    Each of its `corners` is a radius, a height, and how far that corner rises.
    """

    role: Role
    corners: tuple[Vector, ...]


@dataclass(frozen=True, kw_only=True)
class Force:
    """An arrow of a `value` in N. Its head is at `point`, or its tail if it `pulls`."""

    value: float
    point: Vector
    direction: Vector
    pulls: bool = False
    motion: Motion = Motion()


@dataclass(frozen=True, kw_only=True)
class Torque:
    """An arc round the z axis at a `height`. Its `value`, in N mm, is positive anticlockwise."""

    value: float
    height: float
    radius: float


Prop = Bar | Ring | Force | Torque


@dataclass(frozen=True, kw_only=True)
class Attitude:
    """From where the spring is usually seen, in degrees round z and above the plane z = 0.

    The view moves from there to find the peak: round z by about `leeway` as readily as it rises
    by 15°, or else to the far side. The z axis points up the picture, or to the right if the
    spring is `lying`.
    """

    elevation: float
    azimuth: float = -60.0
    leeway: float = 360.0
    lying: bool = False


@dataclass(frozen=True, kw_only=True)
class Staging:
    """How one solid is to be shown.

    Attributes:
        attitude: Without one, a picture goes by the solid's proportions.
        shifts: Move each body from where it was solved to where it is drawn.
        rightings: A rigid motion for each body, which pictures add to its displacement.
        outlined: The edges of its bodies, which are of rectangular section, are drawn as lines.
        notes: Sentences for the caption.
        largest_scale: Parts would pass through each other if the motion were multiplied by more.
        near_side: The unit normal of a plane through the origin in which the solid and its stress
            are symmetric. Of a peak and its mirror image, the one on that side is marked.
    """

    attitude: Attitude | None = None
    props: tuple[Prop, ...] = ()
    shifts: tuple[Vector, ...] = ()
    rightings: tuple[Motion, ...] = ()
    outlined: bool = False
    notes: tuple[str, ...] = ()
    largest_scale: float | None = None
    near_side: Vector | None = None


@dataclass(frozen=True, eq=False)
class Track:
    """The centres (planes, 3) of a body's sections from its start, and their `motions`."""

    centres: Floats
    motions: Floats

    def following(self, plane: int) -> Motion:
        """The motion of something that goes with the centre of this section, and does not turn."""
        return Motion(vector(self.motions[plane]))

    def outward(self, end: int) -> Floats:
        """The unit tangent (3,) that leaves the body at its `end`, which is 0 or -1."""
        last, middle, inner = self.centres[:3] if end == 0 else self.centres[:-4:-1]
        tangent = 3 * last - 4 * middle + inner
        return tangent / np.linalg.norm(tangent)


@dataclass(frozen=True, eq=False, kw_only=True)
class Subject:
    """The solid that is to be staged, with the `effort` and the `travel` that its model found.

    A solid that `is_mounted` has its loaded shape already, and moves no further. `tracks` has one
    entry for each body, without mirror images. `heights` are the least and the greatest z.
    """

    is_mounted: bool
    effort: float
    travel: float
    tracks: tuple[Track, ...]
    heights: tuple[float, float]


def tracks_of(field: Field) -> tuple[Track, ...]:
    """That of each body. A section's mesh is symmetric, so its centre is the mean of its nodes."""
    tracks: dict[int, Track] = {}
    motions = field.point_data["displacement"]
    for strand in strands_of(field):
        if strand.body not in tracks:
            means = (values[strand.nodes].mean(axis=1) for values in (field.points, motions))
            tracks[strand.body] = Track(*means)
    return tuple(tracks.values())


@dataclass(frozen=True, eq=False)
class StagedField(Field):
    """A solved solid, unchanged, with what a picture shows round it."""

    staging: Staging

    @cached_property
    def righted(self) -> Floats:
        """(nodes, 3): the displacement, with the staging's rightings."""
        motion = self.point_data["displacement"].copy()
        for strand in strands_of(self) if self.staging.rightings else ():
            own = slice(strand.nodes.min(), strand.nodes.max() + 1)
            motion[own] += self.staging.rightings[strand.body].at(self.points[own])
        return motion


def staged(field: Field, staging: Staging) -> StagedField:
    """The same mesh and results, with this staging."""
    solid = {entry.name: getattr(field, entry.name) for entry in fields(Field)}
    return StagedField(**solid, staging=staging)


def staging_of(field: Field) -> Staging:
    """A plain field has an empty one."""
    return field.staging if isinstance(field, StagedField) else Staging()


def drawn_motion(field: Field) -> Floats:
    """(nodes, 3): how the field's nodes move in a picture."""
    return field.righted if isinstance(field, StagedField) else field.point_data["displacement"]
