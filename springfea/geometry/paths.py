"""Curves with a frame at each point: helices, straight lines and arcs, sampled at any places."""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats

REFLECTION = np.diag([1.0, -1.0, 1.0])
"""In the plane y = 0."""


@dataclass(frozen=True, eq=False)
class Path:
    """Points `origins` (points, 3) on a curve.

    The columns of `frames` (points, 3, 3) are the section's x and y and the tangent. On a coil, x
    points to the axis and y along it.
    """

    origins: Floats
    frames: Floats

    def mirrored(self) -> "Path":
        """The other hand: reflected in the plane y = 0, with the frames kept right-handed."""
        return Path(self.origins @ REFLECTION, REFLECTION @ self.frames @ REFLECTION)


def helix(angles: Floats, radius: float, pitch: float, growth: float = 0.0) -> Path:
    """A right-hand helix about z, at `angles` (points,).

    It passes (radius, 0, 0) at angle 0, and its radius gains `growth` in each turn.
    """
    cos, sin, zeros = np.cos(angles), np.sin(angles), np.zeros_like(angles)
    radii = radius + growth * angles / math.tau
    outward, rise = growth / math.tau, pitch / math.tau
    origins = np.array([radii * cos, radii * sin, rise * angles])
    along_x, along_y = outward * cos - radii * sin, outward * sin + radii * cos
    tangents = np.array([along_x, along_y, rise + zeros])
    return framed(origins.T, tangents.T, across=np.array([-along_y, along_x, zeros]).T)


def straight(distances: Floats) -> Path:
    """The z axis, at `distances` (points,) from the origin."""
    return Path(np.outer(distances, (0, 0, 1)), np.tile(np.eye(3), (len(distances), 1, 1)))


def arc(angles: Floats, toward: tuple[float, float], radius: float) -> Path:
    """A circle that leaves the origin along z, and turns `toward` a unit direction in x and y."""
    tangent = np.array([0.0, 0.0, 1.0])
    inward = np.array([*toward, 0.0])
    sine = np.sin(angles)[:, None]
    versine = 1 - np.cos(angles)[:, None]
    # Rodrigues' formula.
    spin = np.outer(inward, tangent) - np.outer(tangent, inward)
    frames = np.eye(3) + sine[..., None] * spin + versine[..., None] * (spin @ spin)
    return Path(radius * (sine * tangent + versine * inward), frames)


def framed(origins: Floats, tangents: Floats, across: Floats) -> Path:
    """A path whose x axes are as near to `across` as the tangents allow. All are (points, 3)."""
    z = _unit(tangents)
    x = _unit(across - z * np.einsum("pi,pi->p", z, across)[:, None])
    after, before = [1, 2, 0], [2, 0, 1]
    y = z[:, after] * x[:, before] - z[:, before] * x[:, after]  # z × x; np.cross is slower
    return Path(origins, np.stack([x, y, z], axis=2))


def about_z(angle: float) -> Floats:
    """The matrix (3, 3) of a rotation about z."""
    cos = math.cos(angle)
    sin = math.sin(angle)
    return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])


def _unit(vectors: Floats) -> Floats:
    return vectors / np.sqrt(np.einsum("pi,pi->p", vectors, vectors))[:, None]
