"""scikit-fem's quadratic line, quadrilateral and hexahedron, with their nodes in tensor order."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from springfea.arrays import Floats
from springfea.fem.lines import gauss_rule


@dataclass(frozen=True, eq=False)
class Shapes:
    """Shape functions at some reference points.

    `values` is (points, nodes) and `slopes` (points, nodes, dimensions).
    """

    values: Floats
    slopes: Floats


def shapes(points: Floats) -> Shapes:
    """The quadratic line, quadrilateral or hexahedron at `points` (points, dimensions).

    The nodes are in tensor order, the first direction running fastest.
    """
    import skfem

    dimensions = points.shape[1]
    element_types = {1: skfem.ElementLineP2, 2: skfem.ElementQuad2, 3: skfem.ElementHex2}
    element = element_types[dimensions]()
    tensor_order = np.argsort(element.doflocs @ 3 ** np.arange(dimensions))
    values, slopes = zip(*(element.lbasis(points.T, node) for node in tensor_order))
    return Shapes(np.array(values).T, np.array(slopes).transpose(2, 0, 1))


def gauss_weights(*counts: int) -> Floats:
    """The weights (points,) of `gauss_rule`."""
    return gauss_rule(*counts)[1]


@cache
def gauss_shapes(*counts: int) -> Shapes:
    """The shape functions at the points of `gauss_rule`."""
    points, _ = gauss_rule(*counts)
    return shapes(points)


def jacobians_at(nodes: Floats, at: Shapes) -> Floats:
    """∂x/∂ξ (elements, points, dimensions, dimensions) of `nodes` (elements, nodes, dimensions)."""
    return nodes.swapaxes(1, 2)[:, None] @ at.slopes
