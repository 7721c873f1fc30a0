"""The solid for VTK, for gmsh, and as a surface. All are in mm and MPa, and have the free shape."""

from pathlib import Path

import numpy as np

from springfea.compare.result import Result
from springfea.fem.bodies import AnyBody, Body
from springfea.fem.field import field_of
from springfea.fem.solid.hexahedra import plane_at
from springfea.output.exports.skin import skin_of
from springfea.output.exports.vtu import VTK_ORDER, VTK_PLACES, write_vtu

_QUAD_ORDER = VTK_PLACES[VTK_PLACES[:, 2] == 0, :2] @ (1, 3)


def vtu(_: Result, bodies: tuple[AnyBody, ...], path: Path) -> None:
    """Write the mesh and its fields for VTK."""
    write_vtu(field_of(bodies), path)


def msh(result: Result, bodies: tuple[AnyBody, ...], path: Path) -> None:
    """Named groups: each body, the whole surface, and the section at each support and load."""
    import meshio

    field = field_of(bodies)
    owners, slices = field.cell_data["body"], field.cell_data["slice"]
    groups = {"surface": skin_of(field.cells).faces}
    volumes = {}
    for number, body in enumerate(bodies):
        name = "spring" if len(bodies) == 1 else f"{result.appearance.body} {number + 1}"
        volumes[name] = field.cells[owners == number]
        if not isinstance(body, Body):
            continue
        sweep, places = body.mesh()
        for grip in body.model.grips:
            plane = plane_at(places, grip.joint)
            place = min(plane // 2, sweep.layers - 1)
            cells = field.cells[(owners == number) & (slices == place)]
            layer = plane - 2 * place
            groups[f"{name}: {grip.name}"] = cells[
                : len(sweep.section.cells), 9 * layer : 9 * layer + 9
            ]
    blocks = [("hexahedron27", cells[:, VTK_ORDER]) for cells in volumes.values()]
    blocks += [("quad9", faces[:, _QUAD_ORDER]) for faces in groups.values()]
    tags = [
        np.full(len(cells), number, dtype=np.int32)
        for number, (_, cells) in enumerate(blocks, start=1)
    ]
    names = {
        name: np.array([tag[0], 3 if name in volumes else 2])
        for name, tag in zip([*volumes, *groups], tags)
    }
    fields = {name: values for name, values in field.point_data.items() if values[0].size in (1, 3)}
    mesh = meshio.Mesh(
        field.points, blocks, fields, {"gmsh:physical": tags, "gmsh:geometrical": tags}, names
    )
    meshio.gmsh.write(
        path, mesh, "2.2", binary=True
    )  # meshio's ASCII point data cannot be read back


def stl(_: Result, bodies: tuple[AnyBody, ...], path: Path) -> None:
    """Write the outer surface as binary STL."""
    import meshio

    field = field_of(bodies)
    skin = skin_of(field.cells)
    vertices, triangles = skin.welded()
    meshio.stl.write(
        path,
        meshio.Mesh(skin.sample(field.points)[vertices], [("triangle", triangles)]),
        binary=True,
    )
