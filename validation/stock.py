"""The same meshes through scikit-fem as it comes: its weak form, its assembly, a sparse direct solve."""

from typing import Any

import numpy as np
import skfem

from springfea.arrays import Ints
from springfea.geometry.sweep import Sweep


def stock_basis(sweep: Sweep, **options: Any) -> tuple[Any, Ints]:
    """A vector basis, and its unknowns (nodes, 3) for each of the sweep's nodes."""
    element = skfem.ElementHex2()
    cells = sweep.cells()[:, np.rint(2 * element.doflocs).astype(int) @ (1, 3, 9)]
    points = sweep.points().reshape(-1, 3)
    basis = skfem.Basis(skfem.MeshHex2(points.T.copy(), cells.T.copy()), skfem.ElementVector(element), **options)
    dofs = np.empty((len(points), 3), dtype=int)
    dofs[cells] = basis.element_dofs.T.reshape(-1, 27, 3)
    return basis, dofs
