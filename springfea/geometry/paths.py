"""Centre lines, sampled at the node planes of a sweep: two planes to a slice, and one more at the end."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springfea.arrays import Floats


@dataclass(frozen=True, eq=False)
class Path:
    """`origins` is (planes, 3). The columns of `frames` (planes, 3, 3) are the section's x and y and the tangent.

    On a coil, x points to the axis and y along it.
    """

    origins: Floats
    frames: Floats

    @property
    def slices(self) -> int:
        return len(self.origins) // 2

    @cached_property
    def distances(self) -> Floats:
        """Length along the wire to each plane: the chords, corrected for the turn of the tangent."""
        chords = np.linalg.norm(np.diff(self.origins, axis=0), axis=1)
        turns = np.linalg.norm(np.diff(self.frames[:, :, 2], axis=0), axis=1)
        return np.concatenate([[0], np.cumsum(chords * (1 + turns**2 / 24))])

    def moved(self, rotation: Floats, shift: Floats) -> "Path":
        return Path(self.origins @ rotation.T + shift, rotation @ self.frames)

    def mirrored(self) -> "Path":
        """The other hand: reflected in the plane y = 0, with the frames kept right-handed."""
        flip = np.array([1, -1, 1])
        return Path(self.origins * flip, flip[:, None] * self.frames * flip)

    def backwards(self) -> "Path":
        return Path(self.origins[::-1], self.frames[::-1] * (1, -1, -1))

    def part(self, slices: range) -> "Path":
        planes = slice(2 * slices.start, 2 * slices.stop + 1)
        return Path(self.origins[planes], self.frames[planes])


def join(*paths: Path) -> Path:
    """Paths that each begin where the one before ends."""
    return Path(
        np.concatenate([paths[0].origins[:1], *(path.origins[1:] for path in paths)]),
        np.concatenate([paths[0].frames[:1], *(path.frames[1:] for path in paths)]),
    )


def with_midpoints(edges: Floats) -> Floats:
    """The parameter at every plane, from its values at the ends of the slices."""
    return np.interp(np.arange(2 * len(edges) - 1) / 2, np.arange(len(edges)), edges)


def divide(start: float, stop: float, slices: float) -> Floats:
    """The parameter at every plane of at least `slices` equal slices."""
    return np.linspace(start, stop, 2 * max(1, math.ceil(slices - 1e-9)) + 1)


def graded(length: float, size: float, density: int, ends: tuple[bool, bool] = (True, True)) -> Floats:
    """The distance to every plane of slices that shrink toward the marked ends, there to about size/density."""
    if all(ends):
        half = graded(length / 2, size, density, (True, False))
        return np.concatenate([half, length - half[-2::-1]])
    growth = math.log1p(length / size)
    count = density * math.ceil(growth) if growth > 0.5 else math.ceil(density / 2)
    distances = with_midpoints(size * np.expm1(np.linspace(0, growth, count + 1)))
    return distances if ends[0] else length - distances[::-1]


def helix(angles: Floats, radius: float, pitch: float, growth: float = 0.0) -> Path:
    """A right-hand helix about z that passes (radius, 0, 0) at angle 0. Its radius gains `growth` in each turn."""
    outward = np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
    up = np.array([0.0, 0.0, 1.0])
    radii = (radius + growth * angles / math.tau)[:, None]
    tangents = radii * np.cross(up, outward) + (growth * outward + pitch * up) / math.tau
    return framed(radii * outward + np.outer(angles * pitch / math.tau, up), tangents, np.cross(tangents, up) * -1)


def framed(origins: Floats, tangents: Floats, across: Floats) -> Path:
    """A path whose x axes are as near to `across` as the tangents allow."""
    t = tangents / np.linalg.norm(tangents, axis=1, keepdims=True)
    y = np.cross(t, across)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    return Path(origins, np.stack([np.cross(y, t), y, t], axis=2))


def straight_on(path: Path, distances: Floats) -> Path:
    """A straight continuation from the end of `path`."""
    frame = path.frames[-1]
    return Path(path.origins[-1] + np.outer(distances, frame[:, 2]), np.tile(frame, (len(distances), 1, 1)))


def arc_on(path: Path, toward: tuple[float, float], radius: float, angles: Floats) -> Path:
    """A circular continuation from the end of `path`, turning to a direction given in the section's x and y."""
    frame = path.frames[-1]
    tangent, inward = frame[:, 2], frame[:, :2] @ toward
    spin = np.outer(inward, tangent) - np.outer(tangent, inward)
    sine, versine = np.sin(angles)[:, None], 1 - np.cos(angles)[:, None]
    turns = np.eye(3) + sine[..., None] * spin + versine[..., None] * (spin @ spin)
    return Path(path.origins[-1] + radius * (sine * tangent + versine * inward), turns @ frame)


def attached(path: Path, piece: Path) -> Path:
    """`piece`, moved so that it continues `path`."""
    rotation = path.frames[-1] @ piece.frames[0].T
    return piece.moved(rotation, path.origins[-1] - rotation @ piece.origins[0])


def about_z(angle: float) -> Floats:
    return np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
