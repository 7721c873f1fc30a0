"""A solved spring as a pyvista grid."""

from typing import Any

import pyvista

from springfea.fem.field import Field
from springfea.output.exports.vtu import VTK_ORDER


def grid_of(field: Field) -> Any:
    """With copies of all its arrays, so that the caller may change them."""
    cells = {pyvista.CellType.TRIQUADRATIC_HEXAHEDRON: field.cells[:, VTK_ORDER]}
    grid = pyvista.UnstructuredGrid(cells, field.points.copy())
    for data, arrays in ((grid.point_data, field.point_data), (grid.cell_data, field.cell_data)):
        for name, values in arrays.items():
            data[name] = values.copy()
    return grid
