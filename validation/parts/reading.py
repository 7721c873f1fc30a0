"""What gmsh finds in a STEP file."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import ModuleType

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.mesher import with_gmsh


@dataclass(frozen=True, eq=False)
class Solid:
    """`points` (points, 3) lie all over its edges and its curved faces.

    It `is_closed` if every edge has two faces. `meshed_volume` is that of its tetrahedra, or 0.
    """

    name: str
    volume: float
    points: Floats
    is_closed: bool
    meshed_volume: float

    @property
    def box(self) -> Floats:
        """(2, 3): the least and the greatest x, y and z.

        gmsh's own bounding box is larger, since it holds the poles of the B-splines.
        """
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])


def read_solids(path: Path, mesh_size: float | None = None) -> list[Solid]:
    """In the file's order. With a `mesh_size`, they are meshed too."""
    return with_gmsh(partial(_solids, path=str(path), mesh_size=mesh_size))


def _solids(gmsh: ModuleType, path: str, mesh_size: float | None) -> list[Solid]:
    model = gmsh.model
    model.occ.importShapes(path)
    model.occ.synchronize()
    if mesh_size:
        gmsh.option.setNumber("Mesh.MeshSizeMax", mesh_size)
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        gmsh.option.setNumber("Mesh.MinimumCirclePoints", 12)
        gmsh.option.setNumber("Mesh.Optimize", 0)
        model.mesh.generate(3)
    return [_solid(model, tag) for _, tag in model.getEntities(3)]


def _solid(model: ModuleType, tag: int) -> Solid:
    faces = model.getBoundary([(3, tag)], oriented=False)
    edges = Counter(edge for _, edge in model.getBoundary(faces, combined=False, oriented=False))
    points = [_on_face(model, face) for _, face in faces]
    for edge in edges:
        (start,), (end,) = model.getParametrizationBounds(1, edge)
        points.append(model.getValue(1, edge, np.linspace(start, end, 33)))
    _, elements, _ = model.mesh.getElements(3, tag)
    return Solid(
        name=model.getEntityName(3, tag),
        volume=model.occ.getMass(3, tag),
        points=np.concatenate(points).reshape(-1, 3),
        is_closed=set(edges.values()) == {2},
        meshed_volume=sum(model.mesh.getElementQualities(own, "volume").sum() for own in elements),
    )


def _on_face(model: ModuleType, face: int) -> Floats:
    """(3 * points,): none on a plane, a cone or a face that is ground, whose edges bound it."""
    if model.getType(2, face) != "BSpline surface" or len(model.getBoundary([(2, face)])) > 4:
        return np.zeros(0)
    low, high = model.getParametrizationBounds(2, face)
    grid = np.meshgrid(np.linspace(low[0], high[0], 9), np.linspace(low[1], high[1], 65))
    return model.getValue(2, face, np.stack(grid, axis=2).ravel())
