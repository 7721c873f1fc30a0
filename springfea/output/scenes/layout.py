"""Where the spring and its labels go in a picture. Places are in pixels from the lower left."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats

_CELL = 8
"""Pixels on a side of the squares by which a picture's free room is found."""


@dataclass(frozen=True, eq=False)
class Frame:
    """A parallel projection along `axes` (3, 3), of `pixels` to a millimetre.

    The point `centre` (3,) falls in the middle of a picture of this `size` (2,).
    """

    axes: Floats
    centre: Floats
    pixels: float
    size: Floats

    def project(self, points: Floats) -> Floats:
        """The places (..., 2) of points (..., 3)."""
        return self.size / 2 + self.pixels * (points - self.centre) @ self.axes[:2].T


def fitted(points: Floats, axes: Floats, size: Floats, box: Floats) -> Frame:
    """The frame in which `points` just fill the `box` (2, 2), its lower left and upper right."""
    seen = points @ axes.T
    pixels = float(np.min((box[1] - box[0]) / np.ptp(seen[:, :2], axis=0)))
    middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
    middle[:2] -= (box.mean(axis=0) - size / 2) / pixels
    return Frame(axes, middle @ axes, pixels, size)


class Room:
    """The part of a `box` that is not `taken` by these places (places, 2), or by earlier labels."""

    def __init__(self, box: Floats, taken: Floats) -> None:
        self._corner = box[0]
        self._taken = np.zeros(((box[1] - box[0]) // _CELL).astype(int))
        self._cover(taken, weight=1)

    def _cover(self, places: Floats, weight: float) -> None:
        last = np.array(self._taken.shape) - 1
        x, y = np.clip((places - self._corner) // _CELL, 0, last).astype(int).T
        self._taken[x, y] = weight

    def take(self, size: Floats, near: Floats) -> Floats:
        """The centre of a label of this `size` (2,): as free of all else as can be, then near.

        The label, and the line from there to it, are then taken too.
        """
        wide, high = np.minimum(np.ceil(size / _CELL).astype(int), self._taken.shape)
        sums = np.pad(self._taken.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        columns = sums[wide:] - sums[:-wide]
        covered = columns[:, high:] - columns[:, :-high]
        corners = np.moveaxis(np.indices(covered.shape), 0, -1)
        centres = self._corner + _CELL * (corners + np.array([wide, high]) / 2)
        gaps = np.maximum(np.abs(centres - near) - size / 2, 0)
        distances = np.linalg.norm(gaps, axis=-1) + 0.2 * np.linalg.norm(centres - near, axis=-1)
        x, y = np.unravel_index((300 * covered + distances).argmin(), covered.shape)
        self._cover(np.linspace(near, centres[x, y], 200), weight=10)
        self._taken[x : x + wide, y : y + high] = 10
        return centres[x, y]
