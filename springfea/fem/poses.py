"""Finite rigid motions as 4 × 4 matrices, and their logarithms: twists (translation, rotation) in the body's frame."""

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.paths import Path


def poses_of(path: Path) -> Floats:
    poses = np.tile(np.eye(4), (len(path.origins), 1, 1))
    poses[:, :3, :3], poses[:, :3, 3] = path.frames, path.origins
    return poses


def path_of(poses: Floats) -> Path:
    return Path(poses[:, :3, 3], poses[:, :3, :3])


def cross_matrix(vectors: Floats) -> Floats:
    matrices = np.zeros((*vectors.shape, 3))
    matrices[..., [2, 0, 1], [1, 2, 0]] = vectors
    return matrices - matrices.swapaxes(-1, -2)


def exponential(twists: Floats) -> Floats:
    spin, angle = cross_matrix(twists[..., 3:]), np.linalg.norm(twists[..., 3:], axis=-1)[..., None, None]
    first, second = np.sinc(angle / np.pi), np.sinc(angle / (2 * np.pi)) ** 2 / 2
    third = np.where(angle < 0.02, 1 / 6 - angle**2 / 120, (1 - first) / np.maximum(angle, 0.02) ** 2)
    poses, square = np.tile(np.eye(4), (*twists.shape[:-1], 1, 1)), spin @ spin
    poses[..., :3, :3] += first * spin + second * square
    poses[..., :3, 3:] = (np.eye(3) + second * spin + third * square) @ twists[..., :3, None]
    return poses


def between(start: Floats, end: Floats) -> Floats:
    """The twist that carries `start` to `end`; their frames must differ by less than half a turn."""
    back = start[..., :3, :3].swapaxes(-1, -2)
    turn, step = back @ end[..., :3, :3], (back @ (end - start)[..., :3, 3:])[..., 0]
    sines = (turn - turn.swapaxes(-1, -2))[..., [2, 0, 1], [1, 2, 0]] / 2
    angle = np.arctan2(np.linalg.norm(sines, axis=-1), (np.einsum("...ii", turn) - 1) / 2)[..., None]
    rotation, safe = sines / np.sinc(angle / np.pi), np.maximum(angle, 0.02)
    second = np.where(angle < 0.02, 1 / 12 + angle**2 / 720, (1 - safe / 2 / np.tan(safe / 2)) / safe**2)
    swept = np.cross(rotation, step)
    return np.concatenate([step - swept / 2 + second * np.cross(rotation, swept), rotation], axis=-1)


def blocks(
    top_left: Floats | float, top_right: Floats | float, bottom_left: Floats | float, bottom_right: Floats
) -> Floats:
    """(..., 6, 6) from four (..., 3, 3)."""
    matrix = np.empty((*bottom_right.shape[:-2], 6, 6))
    matrix[..., :3, :3], matrix[..., :3, 3:] = top_left, top_right
    matrix[..., 3:, :3], matrix[..., 3:, 3:] = bottom_left, bottom_right
    return matrix
