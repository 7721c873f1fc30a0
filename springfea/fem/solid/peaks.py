"""The largest stress on the surface of a stretch of wire, and where it is.

The values at the stations pick the most stressed slices. In those, the stress is interpolated to a
fine grid. A parabola through the three highest points gives the peak round the rim, and then
another gives it along the wire.
"""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Flags, Floats, Ints
from springfea.fem.measures import measure, plane_principal
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.stress import Recovery, end_steps, linearised_stress, surface_stress

WHOLE_LENGTH = (-math.inf, math.inf)
_GRID = np.linspace(0, 1, 13)
_CANDIDATE = 0.93
"""A slice is searched if its stations reach this part of what those of the third highest do."""
_SLICES_AT_ONCE = 40


@dataclass(frozen=True, eq=False)
class Peak:
    """`distance` is along the wire, `offset` (2,) in the section, and `position` (3,) in space.

    It is the largest `between` two distances.
    """

    value: float
    distance: float
    offset: Floats
    position: Floats
    between: tuple[float, float]


class Gauge:
    """The stress round the rim, `between` two distances along the wire.

    A linearised stress is read on the two faces x = constant only. `distances` (stations,) is the
    length along the wire to each station of the slices that are read.
    """

    def __init__(
        self,
        solution: Solution,
        between: tuple[float, float] = WHOLE_LENGTH,
        recovery: Recovery = "surface",
    ) -> None:
        self._solid = solid = solution.solid
        self._between = between
        low, high = solid.place_at(np.array(between))
        self._first = min(int(low), solid.slices - 1)
        last = max(math.ceil(high), self._first + 1)
        rim = solid.basis.rim
        self._points = rim.points if recovery == "surface" else rim.points[:2]
        points = self._points.reshape(-1, 2)
        parts = []
        for start in range(self._first, last, _SLICES_AT_ONCE):
            slices = slice(start, min(start + _SLICES_AT_ONCE, last))
            if recovery == "surface":
                parts.append(surface_stress(solution, slices, rim))
            else:
                parts.append(linearised_stress(solution, slices, points, recovery == "smoothed"))
        self._stress = np.concatenate(parts)
        self._principal = plane_principal(self._stress)
        self._steps = end_steps(solid, self._stress, self._first)
        self.distances = solid.distance_at(solid.places[self._first : last].ravel())

    def profile(self, name: str) -> Floats:
        """(stations,): the largest value of a measure round the rim."""
        return measure(name, self._principal).max(axis=2).ravel()

    def peak(
        self, name: str, between: tuple[float, float] = WHOLE_LENGTH, outside: bool = False
    ) -> Peak:
        """The largest value of a measure.

        The search can be kept `between` two distances along the wire, or to a coil's `outside`.
        """
        solid = self._solid
        between = max(between[0], self._between[0]), min(between[1], self._between[1])
        counted = self._points[..., 0] < (-0.9 if outside else math.inf)  # x points to the axis
        slices, parts = self._grid(name, between, counted)
        at_stations = self._stress[slices].reshape(len(slices), solid.degree + 1, -1)
        stress = solid.element.interpolation(parts) @ at_stations
        stress += solid.element.from_ends(parts) @ self._steps[slices].reshape(len(slices), 2, -1)
        values = measure(name, plane_principal(stress.reshape(*parts.shape, *counted.shape, 3)))

        # By slice, place along it, and face.
        round_rim, on_rim = _tops(values, counted, closed=solid.basis.rim.closed)
        along_wire, on_grid = _tops(round_rim.swapaxes(1, 2), np.full(len(_GRID), True))
        best, face = np.unravel_index(along_wire.argmax(), along_wire.shape)
        step = on_grid[best, face]
        place = self._first + slices[best] + np.interp(step, np.arange(len(_GRID)), parts[best])
        point = self._points[face, round(on_rim[best, round(step), face]) % counted.shape[1]]

        path = solid.line.at(np.array([place]))
        offset = point * solid.half_sizes(np.array(place))
        position = path.origins[0] + path.frames[0, :, :2] @ offset
        distance = float(solid.distance_at(place))
        return Peak(float(along_wire.max()), distance, offset, position, between)

    def _grid(self, name: str, between: tuple[float, float], counted: Flags) -> tuple[Ints, Floats]:
        """The slices to search, from the gauge's first; and places (slices, grid) in them."""
        low, high = self._solid.place_at(np.array(between)) - self._first
        first = min(int(low + 1e-9), len(self._stress) - 1)
        slices = np.arange(first, max(math.ceil(high - 1e-9), first + 1))
        if len(slices) > 3:
            highest = (measure(name, self._principal[slices]) * counted.ravel()).max(axis=(1, 2))
            slices = slices[highest >= _CANDIDATE * np.sort(highest)[-3]]
        starts, stops = np.clip(low - slices, 0, 1), np.clip(high - slices, 0, 1)
        return slices, starts[:, None] + np.outer(stops - starts, _GRID)


def _tops(values: Floats, counted: Flags, closed: bool = False) -> tuple[Floats, Floats]:
    """The largest of each row of `values` (..., points), and its place in the row.

    Both are those of a parabola through three points. Only the `counted` points can be the highest.
    """
    count = values.shape[-1]
    highest = np.where(counted, values, 0).argmax(axis=-1)[..., None]
    middle = highest if closed else np.clip(highest, 1, count - 2)
    three = np.take_along_axis(values, (middle + np.arange(-1, 2)) % count, axis=-1)
    before, centre, after = three[..., 0], three[..., 1], three[..., 2]
    slope, bend = (after - before) / 2, before + after - 2 * centre
    start = (highest - middle)[..., 0]
    # A parabola that has no top between the highest point's neighbours leaves that point as it is.
    vertex = np.divide(-slope, bend, out=start.astype(float), where=bend < 0)
    is_near = (np.abs(vertex - start) <= 0.5 + 1e-9) & (np.abs(vertex) <= 1)
    step = np.where(is_near, vertex, start)
    tops = centre + slope * step + bend * step**2 / 2
    return tops * counted.any(axis=-1), middle[..., 0] + step
