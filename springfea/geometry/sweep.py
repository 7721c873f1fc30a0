"""A section swept along a path: a solid mesh of 27-node hexahedra whose nodes are computed on demand."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.geometry.paths import Path
from springfea.geometry.sections import Section


@dataclass(frozen=True, eq=False)
class Sweep:
    """`scales` (planes, 2) stretches the section in x and y, for a taper."""

    section: Section
    path: Path
    scales: Floats | None = None

    @property
    def slices(self) -> int:
        return self.path.slices

    @property
    def planes(self) -> int:
        return len(self.path.origins)

    @property
    def dofs(self) -> int:
        return 3 * self.planes * len(self.section.points)

    @property
    def elements(self) -> int:
        return self.slices * len(self.section.cells)

    @cached_property
    def slice_cells(self) -> Ints:
        """(elements, 27) within the three planes of one slice, node i + 3j + 9k at reference (i, j, k)/2."""
        return np.hstack([self.section.cells + k * len(self.section.points) for k in range(3)])

    def cells(self) -> Ints:
        """(elements, 27) of the whole mesh, slice by slice."""
        starts = 2 * len(self.section.points) * np.arange(self.slices)
        return (starts[:, None, None] + self.slice_cells).reshape(-1, 27)

    def local_points(self, planes: Ints) -> Floats:
        """(*planes.shape, nodes, 3): each plane's nodes in its own frame."""
        points = np.zeros((*planes.shape, len(self.section.points), 3))
        points[..., :2] = (
            self.section.points if self.scales is None else self.section.points * self.scales[planes, None]
        )
        return points

    def points(self, planes: Ints | None = None) -> Floats:
        """(*planes.shape, nodes, 3) in space; by default of all planes."""
        planes = np.arange(self.planes) if planes is None else planes
        return self.path.origins[planes, None] + self.local_points(planes) @ self.path.frames[planes].swapaxes(-1, -2)

    def part(self, slices: range) -> "Sweep":
        scales = None if self.scales is None else self.scales[2 * slices.start : 2 * slices.stop + 1]
        return Sweep(self.section, self.path.part(slices), scales)

    def congruent_runs(self) -> Ints:
        """For each slice, the number of its run: neighbours that are the same body, moved, share a number."""
        origins, frames = self.path.origins, self.path.frames
        into_first = frames[:-1:2].swapaxes(1, 2)
        lengths = np.diff(self.path.distances[::2])
        shape = [np.log(lengths)[:, None]]
        for later in (slice(1, None, 2), slice(2, None, 2)):
            shape.append(np.einsum("sij,sj->si", into_first, origins[later] - origins[:-1:2]) / lengths[:, None])
            shape.append((into_first @ frames[later]).reshape(-1, 9))
        if self.scales is not None:
            shape += [self.scales[:-1:2], self.scales[1::2], self.scales[2::2]]
        changes = np.abs(np.diff(np.hstack(shape), axis=0)).max(axis=1, initial=0) > 1e-9
        return np.concatenate([[0], np.cumsum(changes)])


def planes_of(slices: Ints) -> Ints:
    """(slices, 3): the three planes of each slice."""
    return 2 * slices[:, None] + np.arange(3)
