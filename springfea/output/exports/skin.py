"""The curved outer surface of a mesh, cut into small flat pieces."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.quadratic import Shapes, shapes

_NODES = np.arange(27).reshape(3, 3, 3)  # indexed k, j, i
_FACES = np.array(
    [
        face.ravel()
        for face in (
            _NODES[0].T,
            _NODES[2],
            _NODES[:, 0],
            _NODES[:, 2].T,
            _NODES[:, :, 0].T,
            _NODES[:, :, 2],
        )
    ]
)
"""The nine nodes of each face, ordered so that the normal points outward."""


@dataclass(frozen=True, eq=False)
class Skin:
    """The outer faces of a mesh, subdivided for drawing.

    `faces` (faces, 9) are nodes of the mesh, and `owners` their cells. Each face has (cuts + 1)²
    vertices of its own.
    """

    faces: Ints
    owners: Ints
    cuts: int
    at: Shapes

    def sample(self, nodal: Floats) -> Floats:
        """Nodal values (nodes, ...) at the vertices."""
        return np.einsum(
            "va,fa...->fv...", self.at.values, nodal[self.faces], optimize=True
        ).reshape(-1, *nodal.shape[1:])

    def normals(self, points: Floats) -> Floats:
        """Unit normals (vertices, 3), with the mesh's nodes at `points`."""
        first, second = np.einsum(
            "vad,fai->dfvi", self.at.slopes, points[self.faces], optimize=True
        )
        normals = np.cross(first, second).reshape(-1, 3)
        return normals / np.linalg.norm(normals, axis=1, keepdims=True)

    def quads(self) -> Ints:
        """The four vertices of each small quadrilateral, (quads, 4)."""
        grid = self._grid()
        return np.stack(
            [grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:], grid[:, 1:, :-1]], axis=-1
        ).reshape(-1, 4)

    def edges(self) -> Ints:
        """(lines, cuts + 1): the true edges of the elements."""
        grid = self._grid()
        return np.concatenate([grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]])

    def welded(self) -> tuple[Ints, Ints]:
        """The distinct vertices, and triangles (triangles, 3) on them.

        Vertices that are the same blend of nodes count as one.
        """
        marks = np.random.default_rng(0).integers(0, 2**40, self.faces.max() + 1)
        blends = marks[self.faces] @ np.rint(self.at.values.T * self.cuts**4).astype(np.int64)
        _, distinct, numbers = np.unique(blends.ravel(), return_index=True, return_inverse=True)
        return distinct, numbers[self.quads()][:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)

    def _grid(self) -> Ints:
        return np.arange(len(self.faces) * (self.cuts + 1) ** 2).reshape(
            -1, self.cuts + 1, self.cuts + 1
        )


def skin_of(cells: Ints, most_quads: int = 400_000) -> Skin:
    """The faces that belong to one cell only, cut as finely as `most_quads` allows."""
    faces = cells[:, _FACES].reshape(-1, 9)
    outer = np.flatnonzero(np.bincount(faces[:, 4])[faces[:, 4]] == 1)
    cuts = next((cuts for cuts in (4, 2) if len(outer) * cuts**2 <= most_quads), 1)
    steps = np.linspace(0, 1, cuts + 1)
    return Skin(
        faces[outer], outer // 6, cuts, shapes(np.array([(i, j) for j in steps for i in steps]))
    )
