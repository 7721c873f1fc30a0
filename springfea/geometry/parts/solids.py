"""The faces of any shape, and the volume that they should enclose."""

import math

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.parts.boundary import Circle, Cone, Edge, Face, Vertex, backward, forward
from springfea.geometry.parts.shapes import Revolved, Shape, Swept
from springfea.geometry.parts.tubes import tube_faces

_STATIONS = 200
"""In each slice, for the volume."""


def faces_of(shape: Shape) -> list[Face]:
    """One closed shell."""
    return tube_faces(shape) if isinstance(shape, Swept) else _ring_faces(shape)


def volume_of(shape: Shape) -> float:
    """By Pappus's theorem, from the description and not from the faces."""
    return _swept_volume(shape) if isinstance(shape, Swept) else _ring_volume(shape)


def _ring_faces(ring: Revolved) -> list[Face]:
    """Each cone in two halves, since not every CAD program takes a face that meets itself."""
    up = np.array([0.0, 0.0, 1.0])
    halves = []
    for radius, height in ring.corners:
        circle = Circle(height * up, up, radius)
        right, left = (Vertex(np.array([x, 0.0, height])) for x in (radius, -radius))
        halves.append((Edge(right, left, circle), Edge(left, right, circle)))
    faces = []
    for corner, (radius, height) in enumerate(ring.corners):
        following = (corner + 1) % len(halves)
        run, rise = ring.corners[following] - (radius, height)
        cone = Cone(radius, height, slope=run / rise, faces_out=rise > 0)
        arcs = list(zip(halves[corner], halves[following]))
        seams = [Edge(first.start, second.start) for first, second in arcs]
        for (first, second), behind, ahead in zip(arcs, seams, seams[::-1]):
            faces.append(Face(cone, forward([first, ahead]) + backward(forward([behind, second]))))
    return faces


def _ring_volume(ring: Revolved) -> float:
    radii, heights = ring.corners.T
    next_radii, next_heights = np.roll(ring.corners, -1, axis=0).T
    frustums = (radii**2 + radii * next_radii + next_radii**2) * (next_heights - heights)
    return math.pi / 3 * float(frustums.sum())


def _swept_volume(swept: Swept) -> float:
    places = swept.places(_STATIONS)
    path = swept.line.at(places)
    half_widths, half_heights = swept.half_sides(places).T
    # The section is kept between these values of y, in half heights.
    low, high = np.full(len(places), -1.0), np.ones(len(places))
    if swept.ground:
        heights, reach = path.origins[:, 2], half_heights * np.abs(path.frames[:, 2, 1])
        low = np.maximum((heights[0] - heights) / reach, low)
        high = np.minimum((heights[-1] - heights) / reach, high)
    unit_areas = _disc_up_to(high) - _disc_up_to(low) if swept.wire.round else 2 * (high - low)
    areas = unit_areas * half_widths * half_heights
    lengths = np.linalg.norm(np.diff(path.origins, axis=0), axis=1)
    return float(lengths @ (areas[:-1] + areas[1:]) / 2)


def _disc_up_to(y: Floats) -> Floats:
    """The area of a unit circle between its centre and the chord at y."""
    return y * np.sqrt(1 - y**2) + np.arcsin(y)
