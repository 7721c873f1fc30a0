"""Finite rigid motions, the group SE(3): poses as 4 × 4 matrices, and twists as their logarithms.

A twist is (translation v, rotation ω) in the body's frame. With W the cross matrix of ω and
θ = |ω|, its exponential has the rotation R and the translation p:

    R = I + a W + b W²,   p = (I + b W + c W²) v
    a = sin θ / θ,   b = (1 - cos θ) / θ²,   c = (1 - a) / θ²

The logarithm undoes that:

    v = (I - W/2 + d W²) p,   d = (1 - (θ/2) cot(θ/2)) / θ²
"""

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.paths import Path

_SMALL_ANGLE = 0.02
"""Below this, c and d come from their series, since the closed forms cancel."""
_CROSS_MATRICES = np.cross(np.eye(3), np.eye(3)[:, None]).reshape(3, 9)
"""Those of the three unit vectors, each as a row."""


def poses_of(path: Path) -> Floats:
    """(planes, 4, 4): the frame and origin of each plane."""
    poses = np.tile(np.eye(4), (len(path.origins), 1, 1))
    poses[:, :3, :3] = path.frames
    poses[:, :3, 3] = path.origins
    return poses


def path_of(poses: Floats) -> Path:
    """The path through `poses` (planes, 4, 4)."""
    return Path(origins=poses[:, :3, 3], frames=poses[:, :3, :3])


def cross_matrix(vectors: Floats) -> Floats:
    """(..., 3, 3): for each of `vectors` (..., 3), the matrix that takes x to vector × x."""
    return (vectors.reshape(-1, 3) @ _CROSS_MATRICES).reshape(*vectors.shape, 3)


def cross(a: Floats, b: Floats) -> Floats:
    """The cross product of vectors (..., 3). On short arrays, numpy's own takes much longer."""
    return np.einsum("...ij,...j->...i", cross_matrix(a), b)


def exponential(twists: Floats) -> Floats:
    """The poses (..., 4, 4) to which `twists` (..., 6) carry the identity."""
    spin = cross_matrix(twists[..., 3:])
    spin_squared = spin @ spin
    angle = np.linalg.norm(twists[..., 3:], axis=-1)[..., None, None]
    a = np.sinc(angle / np.pi)
    b = np.sinc(angle / (2 * np.pi)) ** 2 / 2
    safe_angle = np.maximum(angle, _SMALL_ANGLE)
    c = np.where(angle < _SMALL_ANGLE, 1 / 6 - angle**2 / 120, (1 - a) / safe_angle**2)
    poses = np.zeros((*twists.shape[:-1], 4, 4))
    poses[..., 3, 3] = 1
    poses[..., :3, :3] = np.eye(3) + a * spin + b * spin_squared
    poses[..., :3, 3:] = (np.eye(3) + b * spin + c * spin_squared) @ twists[..., :3, None]
    return poses


def between(start: Floats, end: Floats) -> Floats:
    """The twists (..., 6) that carry the poses `start` to `end` (..., 4, 4).

    Their frames must differ by less than half a turn.
    """
    into_start = start[..., :3, :3].swapaxes(-1, -2)
    turn = into_start @ end[..., :3, :3]
    step = (into_start @ (end - start)[..., :3, 3:])[..., 0]

    axis_times_sine = (turn - turn.swapaxes(-1, -2))[..., [2, 0, 1], [1, 2, 0]] / 2
    cosine = (np.einsum("...ii", turn) - 1) / 2
    angle = np.arctan2(np.linalg.norm(axis_times_sine, axis=-1), cosine)[..., None]
    rotation = axis_times_sine / np.sinc(angle / np.pi)

    safe_angle = np.maximum(angle, _SMALL_ANGLE)
    closed_form = (1 - safe_angle / 2 / np.tan(safe_angle / 2)) / safe_angle**2
    d = np.where(angle < _SMALL_ANGLE, 1 / 12 + angle**2 / 720, closed_form)
    swept = cross(rotation, step)
    translation = step - swept / 2 + d * cross(rotation, swept)
    return np.concatenate([translation, rotation], axis=-1)


def blocks(
    top_left: Floats | float,
    top_right: Floats | float,
    bottom_left: Floats | float,
    bottom_right: Floats,
) -> Floats:
    """(..., 6, 6) from four (..., 3, 3)."""
    matrix = np.empty((*bottom_right.shape[:-2], 6, 6))
    matrix[..., :3, :3] = top_left
    matrix[..., :3, 3:] = top_right
    matrix[..., 3:, :3] = bottom_left
    matrix[..., 3:, 3:] = bottom_right
    return matrix
