"""Small rigid motions of cross-sections.

A twist is (translation t, rotation θ) and a wrench is (force, moment), both about one point. A
twist about the origin moves the point x by u = t + θ × x.
"""

import numpy as np

from springfea.arrays import Floats


def rigid_modes(points: Floats) -> Floats:
    """(..., 3, 6): the displacement of `points` (..., 3) in each unit twist about the origin."""
    modes = np.zeros((*points.shape, 6))
    modes[..., :3] = np.eye(3)
    # The six terms of θ × x.
    modes[..., [1, 2, 0], [5, 3, 4]] = points
    modes[..., [2, 0, 1], [4, 5, 3]] = -points
    return modes


def shift(points: Floats) -> Floats:
    """(..., 6, 6): carries a twist about the origin to `points` (..., 3).

    Its transpose brings a wrench back.
    """
    matrix = np.zeros((*points.shape[:-1], 6, 6))
    matrix[..., :3, :] = rigid_modes(points)
    matrix[..., 3:, 3:] = np.eye(3)
    return matrix


def to_local(origins: Floats, frames: Floats) -> Floats:
    """(..., 6, 6): puts a twist about the origin in `frames` (..., 3, 3) at `origins` (..., 3)."""
    matrix = shift(origins)
    into_frames = frames.swapaxes(-1, -2)
    matrix[..., :3, :] = into_frames @ matrix[..., :3, :]
    matrix[..., 3:, :] = into_frames @ matrix[..., 3:, :]
    return matrix


def from_local(origins: Floats, frames: Floats) -> Floats:
    """The inverse of `to_local`."""
    matrix = np.zeros((*origins.shape[:-1], 6, 6))
    matrix[..., :3, :3] = frames
    matrix[..., 3:, 3:] = frames
    matrix[..., :3, 3:] = -rigid_modes(origins)[..., 3:] @ frames
    return matrix
