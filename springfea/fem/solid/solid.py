"""A section swept along a centre line, and its shape at the Gauss stations of each slice."""

import math
from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.lines import Line, line_of
from springfea.fem.solid.basis import Basis
from springfea.fem.solid.rigid import from_local
from springfea.geometry.centre_lines import CentreLine
from springfea.geometry.paths import Path
from springfea.inputs.coil import Wire

DEGREE = 4
_NUDGE = 1e-4


@dataclass(frozen=True, eq=False)
class Stations:
    """The wire's shape at some stations. Each array begins with their own axes.

    Attributes:
        speeds: The length of wire from one place to the next.
        twists: (6,), how the frame moves and turns in a unit length: its tangent and curvature.
        half_sizes: (2,), of the section in x and y.
        tapers: (2,), the relative growth of those in a unit length.
    """

    speeds: Floats
    twists: Floats
    half_sizes: Floats
    tapers: Floats

    def of(self, slices: Ints | slice) -> "Stations":
        """Those of some slices."""
        return Stations(*(getattr(self, own.name)[slices] for own in fields(self)))

    @cached_property
    def stretch_terms(self) -> Floats:
        """(3,): those of 1, X and Y in a fibre's length over that of the centre line."""
        twists, (x, y) = self.twists, np.moveaxis(self.half_sizes, -1, 0)
        return np.stack([twists[..., 2], -twists[..., 4] * x, twists[..., 3] * y], axis=-1)

    def stretches(self, points: Floats) -> Floats:
        """(points,): that ratio for the fibres at `points` (points, 2) in X and Y."""
        return self.stretch_terms[..., :1] + self.stretch_terms[..., 1:] @ points.T


@dataclass(frozen=True, eq=False)
class Solid:
    """A discretised wire.

    Attributes:
        wire: The shape and size of its section.
        degree: Of its polynomials along a slice.
        taper: Gives factors (places, 2) on the section's width and height, at any places.
    """

    line: CentreLine
    wire: Wire
    basis: Basis
    degree: int = DEGREE
    taper: Callable[[Floats], Floats] | None = None

    @property
    def slices(self) -> int:
        """Their number."""
        return self.line.slices

    @property
    def element(self) -> Line:
        """Along each slice."""
        return line_of(self.degree)

    @property
    def dofs(self) -> int:
        """The unknowns: the warps, and the six strains of the centre line at each station."""
        return (self.degree * self.slices + 1) * self.basis.size + 6 * self.places.size

    @cached_property
    def places(self) -> Floats:
        """(slices, stations)."""
        return np.arange(self.slices)[:, None] + self.element.stations

    @property
    def path(self) -> Path:
        """Through all the stations."""
        return self._path_and_rates[0]

    @cached_property
    def stations(self) -> Stations:
        """(slices, stations)."""
        rates = self._path_and_rates[1].reshape(*self.places.shape, 6)
        speeds = np.linalg.norm(rates[..., :3], axis=2)
        half_sizes = self.half_sizes(self.places)
        tapers = np.zeros_like(half_sizes)
        if self.taper:
            change = self.half_sizes(self.places + _NUDGE) - self.half_sizes(self.places - _NUDGE)
            tapers = change / (2 * _NUDGE * speeds[..., None] * half_sizes)
        return Stations(speeds, rates / speeds[..., None], half_sizes, tapers)

    @cached_property
    def lengths(self) -> Floats:
        """(slices, stations): the length of wire that each station stands for."""
        return self.stations.speeds * self.element.weights

    @cached_property
    def distances(self) -> Floats:
        """(slices + 1,): the length of wire up to each joint."""
        return np.concatenate([[0], np.cumsum(self.lengths.sum(axis=1))])

    @cached_property
    def turning(self) -> Floats:
        """(slices,): the angle through which the frame turns in each slice."""
        return np.sum(np.linalg.norm(self.stations.twists[..., 3:], axis=2) * self.lengths, axis=1)

    @cached_property
    def to_origin(self) -> Floats:
        """(slices, stations, 6, 6): carries a twist from a station's frame to the origin."""
        return from_local(self.path.origins, self.path.frames).reshape(*self.places.shape, 6, 6)

    def half_sizes(self, places: Floats) -> Floats:
        """(*places.shape, 2)."""
        halves = np.full((*places.shape, 2), (self.wire.width / 2, self.wire.height / 2))
        if self.taper:
            halves *= self.taper(places.ravel()).reshape(halves.shape)
        return halves

    def areas(self, stations: Stations) -> Floats:
        """Of the section."""
        return stations.half_sizes.prod(axis=-1) * (math.pi if self.wire.round else 4)

    def distance_at(self, places: Floats | float) -> Floats:
        """In proportion within a slice."""
        return np.asarray(np.interp(places, np.arange(self.slices + 1), self.distances))

    def place_at(self, distances: Floats | float) -> Floats:
        """The inverse of `distance_at`."""
        return np.asarray(np.interp(distances, self.distances, np.arange(self.slices + 1)))

    def within_slices(self, places: Floats) -> tuple[Ints, Floats]:
        """The slice of each place, and the part of it that lies before the place."""
        slices = np.clip(places.astype(int), 0, self.slices - 1)
        return slices, places - slices

    def interpolated(self, values: Floats, places: Floats) -> Floats:
        """(places, ...) from `values` (slices, stations, ...)."""
        slices, parts = self.within_slices(places)
        flat = values.reshape(*values.shape[:2], -1)
        found = self.element.interpolation(parts)[:, None] @ flat[slices]
        return found.reshape(len(places), *values.shape[2:])

    def origins(self, *joints: int) -> Floats:
        """(joints, 3): the centres of their sections."""
        return self.line.at(np.array(joints, dtype=float)).origins

    def part(self, slices: range) -> "Solid":
        """Of these slices only. It must not taper."""
        assert self.taper is None
        return replace(self, line=self.line.part(slices))

    @cached_property
    def runs(self) -> list[slice]:
        """The runs of neighbours that are the same body, moved."""
        stations = self.stations
        shapes = np.concatenate(
            [
                np.log(stations.speeds[..., None]),
                stations.twists[..., :3],
                stations.twists[..., 3:] * self.wire.size,
                np.log(stations.half_sizes),
            ],
            axis=2,
        )
        changes = np.abs(np.diff(shapes, axis=0)).max(axis=(1, 2), initial=0)
        starts = [0, *(1 + np.flatnonzero(changes > 1e-7)).tolist(), self.slices]
        return [slice(start, stop) for start, stop in pairwise(starts)]

    @cached_property
    def _path_and_rates(self) -> tuple[Path, Floats]:
        return self.line.with_rates(self.places.ravel())
