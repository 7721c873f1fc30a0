"""A section swept along a path: a mesh of 27-node hexahedra, its nodes computed on demand.

Pictures, exports and the check by scikit-fem use it. The nodes lie in planes across the path.
Layer k has the elements on the planes 2k, 2k + 1 and 2k + 2.
"""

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
    def layers(self) -> int:
        """The number of layers of elements."""
        return self.planes // 2

    @property
    def planes(self) -> int:
        """The number of planes of nodes."""
        return len(self.path.origins)

    @property
    def nodes(self) -> int:
        """Their number."""
        return self.planes * len(self.section.points)

    @property
    def elements(self) -> int:
        """The number of hexahedra."""
        return self.layers * len(self.section.cells)

    @cached_property
    def layer_cells(self) -> Ints:
        """(elements, 27) within one layer, node i + 3j + 9k at reference (i, j, k)/2."""
        return np.hstack([self.section.cells + k * len(self.section.points) for k in range(3)])

    def cells(self) -> Ints:
        """(elements, 27) of the whole mesh, layer by layer."""
        starts = 2 * len(self.section.points) * np.arange(self.layers)
        return (starts[:, None, None] + self.layer_cells).reshape(-1, 27)

    def local_points(self, planes: Ints) -> Floats:
        """(*planes.shape, nodes, 3): each plane's nodes in its own frame."""
        points = np.zeros((*planes.shape, len(self.section.points), 3))
        points[..., :2] = self.section.points
        if self.scales is not None:
            points[..., :2] *= self.scales[planes, None]
        return points

    def points(self, planes: Ints | None = None) -> Floats:
        """(*planes.shape, nodes, 3) in space; by default of all planes."""
        if planes is None:
            planes = np.arange(self.planes)
        offsets = self.local_points(planes) @ self.path.frames[planes].swapaxes(-1, -2)
        return self.path.origins[planes, None] + offsets
