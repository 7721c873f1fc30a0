"""The faces of a swept wire or strip.

The rim of the section is two half circles or four straight sides, each an exact rational Bézier
curve. Carrying a side's poles along one slice of the line gives a patch. A *ring* of edges lies
round each joint, and a *seam* runs along each corner of the section.
"""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.parts.boundary import (
    Circle,
    Edge,
    Face,
    Patch,
    Plane,
    Spline,
    Vertex,
    backward,
    forward,
)
from springfea.geometry.parts.grinding import End, ground
from springfea.geometry.parts.shapes import Swept
from springfea.geometry.parts.splines import fitted

TOLERANCE = 1e-4
"""How far a face may be from the true one, over the shorter side of the section."""


@dataclass(frozen=True, eq=False)
class _Rim:
    """`poles` (poles, 2) run anticlockwise, in half sides. Each side has these `weights`."""

    poles: Floats
    weights: tuple[float, ...]

    @property
    def degree(self) -> int:
        return len(self.weights) - 1


# A round wire's seams lie on top and below, where they meet a ground face squarely.
_ROUND = _Rim(np.array([(0, 1), (-2, 1), (-2, -1), (0, -1), (2, -1), (2, 1)]), (3.0, 1.0, 1.0, 3.0))
_RECTANGLE = _Rim(np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]), (1.0, 1.0))


def tube_faces(swept: Swept) -> list[Face]:
    """One closed shell."""
    rim = _ROUND if swept.wire.round else _RECTANGLE
    joints = swept.line.at(swept.places(1))
    corners = swept.points(swept.places(1), rim.poles[:: rim.degree])
    tangents = joints.frames[:, :, 2]
    rings = []
    for own_corners, centre, tangent in zip(corners, joints.origins, tangents):
        circle = Circle(centre, tangent, swept.wire.width / 2) if swept.wire.round else None
        rings.append(_ring(own_corners, circle))
    patches = [_patches(swept, rim, number) for number in range(swept.line.slices)]
    seams = [_seams(*around) for around in zip(patches, rings, rings[1:])]

    # Side by side, the edges that lead round each joint. Grinding makes two of one at a tip.
    borders = [[[edge] for edge in ring] for ring in rings]
    faces = []
    for tip, outward in ((0, -1), (-1, 1)):
        cap = Plane(joints.origins[tip], outward * tangents[tip])
        loops = {cap: forward(rings[tip])}
        if swept.ground:
            flat = Plane(joints.origins[tip], np.array([0.0, 0.0, outward]))
            cut = ground(End(rings[tip], seams[tip], patches[tip], flat), swept.wire.size)
            borders[tip], seams[tip] = cut.borders, cut.seams
            loops = {cap: cut.cap, flat: cut.flat}
        for plane, loop in loops.items():
            faces.append(Face(plane, loop if outward > 0 else backward(loop)))

    for number, (own_patches, own_seams) in enumerate(zip(patches, seams)):
        for side, patch in enumerate(own_patches):
            there = forward([*borders[number][side], own_seams[(side + 1) % len(own_seams)]])
            back = backward(forward([own_seams[side], *borders[number + 1][side]]))
            faces.append(Face(_simplest(patch), there + back))
    return faces


def _ring(corners: Floats, circle: Circle | None) -> list[Edge]:
    vertices = [Vertex(corner) for corner in corners]
    return [Edge(start, end, circle) for start, end in zip(vertices, vertices[1:] + vertices[:1])]


def _patches(swept: Swept, rim: _Rim, number: int) -> list[Patch]:
    """One for each side of this slice."""
    tolerance = TOLERANCE * min(swept.wire.width, swept.wire.height)
    spline = fitted(lambda along: swept.points(number + along, rim.poles), tolerance)
    rails = [Spline(spline.k, spline.t, poles) for poles in spline.c.swapaxes(0, 1)]
    closed = (*rails, rails[0])
    starts = range(0, len(rails), rim.degree)
    return [Patch(closed[start : start + rim.degree + 1], rim.weights) for start in starts]


def _seams(patches: list[Patch], behind: list[Edge], ahead: list[Edge]) -> list[Edge]:
    """Along the first corner of each side."""
    seams = []
    for patch, first, last in zip(patches, behind, ahead):
        rail = patch.rails[0]
        seams.append(Edge(first.start, last.start, rail if rail.degree > 1 else None))
    return seams


def _simplest(patch: Patch) -> Patch | Plane:
    """A plane if the patch is flat, since CAD can sketch on that and mate to it."""
    poles = np.array([rail.poles for rail in patch.rails])
    offsets = poles - poles[0, 0]
    normal = np.cross(offsets[1, 0], offsets[0, 1])
    normal /= np.linalg.norm(normal)
    if np.abs(offsets @ normal).max() < 1e-11 * np.abs(offsets).max():
        return Plane(poles[0, 0], normal)
    return patch
