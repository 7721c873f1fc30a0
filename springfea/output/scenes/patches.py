"""The props of a staging as grids of points, which both pyvista and the browser can draw."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.descriptions.staging import UP, Bar, Force, Motion, Ring, Torque

OPAQUE = ("unsolved", "load")
"""The roles of patches that hide what is behind them."""
_AROUND, _AROUND_WIRE = 48, 20
"""Segments on a circle."""
_ARC = math.radians(270)
_SHAFT, _HEAD_RADIUS, _HEAD_LENGTH = 0.035, 0.12, 0.36
"""Of an arrow, as parts of its length."""


@dataclass(frozen=True, eq=False)
class Patch:
    """A smooth surface through `points` (rows, columns, 3), or a line if there is one row.

    `motion` has the same shape. `role` is a prop's, or else "load" or "outline".
    """

    role: str
    points: Floats
    motion: Floats

    def quads(self) -> Ints:
        """(quads, 4), numbers of its points taken row by row."""
        rows, columns, _ = self.points.shape
        grid = np.arange(rows * columns).reshape(rows, columns)
        corners = [grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]]
        return np.stack(corners, axis=-1).reshape(-1, 4)


def bar_patches(bar: Bar) -> list[Patch]:
    """Its sides and its two ends. A support also gets its edges as lines."""
    path = np.array(bar.path)
    if bar.round:
        section = _circle(_AROUND if len(path) == 2 else _AROUND_WIRE) / 2
    else:
        section = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2
    rings = path[:, None] + (section * (bar.width, bar.height)) @ _section_axes(path)
    if bar.between:
        rings[..., 2] = np.clip(rings[..., 2], *bar.between)
    surfaces = [rings] if bar.round else [rings[:, side : side + 2] for side in range(4)]
    surfaces += [_lid(rings[0]), _lid(rings[-1])]
    patches = [_rigid(bar.role, points, bar.motion) for points in surfaces]
    if bar.role == "support":
        lines = [rings[0], rings[-1], *([] if bar.round else rings.swapaxes(0, 1)[:4])]
        patches += [_rigid("outline", line[None], bar.motion) for line in lines]
    return patches


def ring_patches(ring: Ring, share: float) -> list[Patch]:
    """This `share` of it, anticlockwise from x, with its edges as lines."""
    radii, heights, rises = np.array([*ring.corners, ring.corners[0]]).T
    around = np.pad(_circle(_AROUND, share * math.tau), ((0, 0), (0, 1)))
    points = radii[:, None, None] * around + heights[:, None, None] * np.array(UP)
    motion = np.broadcast_to(rises[:, None, None] * np.array(UP), points.shape)
    patches = []
    for row in range(len(ring.corners)):
        patches.append(Patch(ring.role, points[row : row + 2], motion[row : row + 2]))
        patches.append(Patch("outline", points[row : row + 1], motion[row : row + 1]))
    for end in (0, -1) if share < 1 else ():
        patches.append(Patch(ring.role, _lid(points[:, end]), _lid(motion[:, end])))
        patches.append(Patch("outline", points[None, :, end], motion[None, :, end]))
    return patches


def force_arrow(force: Force, length: float) -> tuple[list[Patch], Floats]:
    """The arrow, and the point at its far end from the spring."""
    direction, point = np.array(force.direction), np.array(force.point)
    tail = point if force.pulls else point - length * direction
    neck = tail + (1 - _HEAD_LENGTH) * length * direction
    surfaces = _arrow(np.array([tail, neck]), length)
    far_end = tail + length * direction if force.pulls else tail
    return [_rigid("load", points, force.motion) for points in surfaces], far_end


def torque_arrow(torque: Torque, length: float) -> tuple[list[Patch], Floats]:
    """The arc, about as thick as a force's arrow of this `length`; and its middle."""
    centre = torque.height * np.array(UP)
    arc = _circle(_AROUND // 2, math.copysign(_ARC, torque.value))
    shaft = centre + torque.radius * np.pad(arc, ((0, 0), (0, 1)))
    surfaces = _arrow(shaft, min(1.3 * length, 2 * torque.radius))
    return [_rigid("load", points, Motion()) for points in surfaces], shaft[len(shaft) // 2]


def _arrow(shaft: Floats, length: float) -> list[Floats]:
    """A tube along `shaft` (points, 3), and a cone beyond its end."""
    circles = length * _circle(12) @ _section_axes(shaft)
    onward = (shaft[-1] - shaft[-2]) / np.linalg.norm(shaft[-1] - shaft[-2])
    tube = shaft[:, None] + _SHAFT * circles
    base = shaft[-1] + _HEAD_RADIUS * circles[-1]
    tip = np.broadcast_to(shaft[-1] + _HEAD_LENGTH * length * onward, base.shape)
    return [tube, *(np.array(rows) for rows in pairwise([tube[-1], base, tip])), _lid(tube[0])]


def _rigid(role: str, points: Floats, motion: Motion) -> Patch:
    return Patch(role, points, motion.at(points))


def _circle(segments: int, angle: float = math.tau) -> Floats:
    angles = np.linspace(0, angle, segments + 1)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _lid(rim: Floats) -> Floats:
    """(2, points, 3): from a closed line to its centre."""
    return np.array([rim, np.broadcast_to(rim[:-1].mean(axis=0), rim.shape)])


def _section_axes(path: Floats) -> Floats:
    """(points, 2, 3): a level unit vector across the path, and the one square to both."""
    tangents = np.gradient(path, axis=0, edge_order=2 if len(path) > 2 else 1)
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    level = np.cross(UP, tangents)
    level[np.linalg.norm(level, axis=1) < 1e-6] = (1, 0, 0)
    level /= np.linalg.norm(level, axis=1, keepdims=True)
    return np.stack([level, np.cross(tangents, level)], axis=1)
