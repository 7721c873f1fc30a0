"""Our 27-node hexahedra as a mesh of scikit-fem."""

from typing import Any

import numpy as np
import skfem

from springfea.arrays import Floats, Ints

Basis = Any
"""One of scikit-fem's, which comes without types."""

MOST_ELEMENTS = 15_000
"""Of a vector basis, which holds about 0.1 MB for each."""
_NODE_ORDER = np.rint(2 * skfem.ElementHex2().doflocs).astype(int) @ (1, 3, 9)


def mesh_of(points: Floats, cells: Ints) -> Any:
    """From `points` (nodes, 3), and `cells` (elements, 27) in tensor order.

    An element keeps its number and its reference coordinates.
    """
    return skfem.MeshHex2(points.T.copy(), cells[:, _NODE_ORDER].T.copy())


def unknowns_of(basis: Basis, cells: Ints) -> Ints:
    """(nodes, parts): the unknowns of a basis on that mesh, at each of our nodes."""
    by_element = basis.dofs.element_dofs.T.reshape(len(cells), 27, -1)
    unknowns = np.empty((cells.max() + 1, by_element.shape[2]), dtype=int)
    unknowns[cells[:, _NODE_ORDER]] = by_element
    return unknowns


def with_displacement(points: Floats, cells: Ints, displacement: Floats) -> tuple[Basis, Floats]:
    """A vector basis with 3 × 3 × 3 Gauss points, and `displacement` (nodes, 3) as its unknowns."""
    basis = skfem.Basis(
        mesh_of(points, cells), skfem.ElementVector(skfem.ElementHex2()), intorder=5
    )
    values = basis.zeros()
    values[unknowns_of(basis, cells)] = displacement
    return basis, values
