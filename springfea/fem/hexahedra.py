"""The 27-node hexahedron of scikit-fem, with its matrices formed for many elements at once."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from springfea.arrays import Floats
from springfea.errors import AnalysisError
from springfea.geometry.sections import Section
from springfea.spec.material import Material

GAUSS_STATIONS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_PAIRS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))


@dataclass(frozen=True, eq=False)
class Shapes:
    """Shape functions at some reference points: `values` is (points, nodes), `slopes` (points, nodes, dimensions)."""

    values: Floats
    slopes: Floats


def shapes(points: Floats) -> Shapes:
    """The quadratic line, quadrilateral or hexahedron at `points` (points, dimensions), nodes in tensor order."""
    import skfem

    dimensions = points.shape[1]
    element: Any = (skfem.ElementLineP2, skfem.ElementQuad2, skfem.ElementHex2)[dimensions - 1]()
    order = np.argsort(element.doflocs @ 3 ** np.arange(dimensions))
    values, slopes = zip(*(element.lbasis(points.T, i) for i in order))
    return Shapes(np.array(values).T, np.array(slopes).transpose(2, 0, 1))


@cache
def gauss_rule(*counts: int) -> tuple[Floats, Floats]:
    """Points (points, dimensions) and weights on the unit cell, the first direction running fastest."""
    from skfem.quadrature import get_quadrature_line

    rules = [get_quadrature_line(2 * count - 1) for count in counts[::-1]]
    grid = np.meshgrid(*(np.sort(points[0]) for points, _ in rules), indexing="ij")
    weights = np.meshgrid(*(w[np.argsort(points[0])] for points, w in rules), indexing="ij")
    return np.column_stack([axis.ravel() for axis in grid[::-1]]), np.prod(weights, axis=0).ravel()


@cache
def gauss_shapes(*counts: int) -> Shapes:
    return shapes(gauss_rule(*counts)[0])


STIFFNESS_RULE = (3, 3, 2)
"""Two points along the wire: three would lock a thin curved strip, and two leave no mode without energy.

They barely resist a warp that alternates from plane to plane, which shows where a fine section has long slices.
"""
HOURGLASS = 0.1 / 45
"""The weight of `warp_stiffness` on the warp's second difference along a slice: a tenth of what a third point adds."""


def gradients(nodes: Floats, at: Shapes) -> tuple[Floats, Floats]:
    """For `nodes` (elements, 27, 3): shape gradients (elements, points, 27, 3) and Jacobian determinants."""
    jacobians = nodes.swapaxes(1, 2)[:, None] @ at.slopes
    determinants = np.linalg.det(jacobians)
    if determinants.min() <= 0:
        raise AnalysisError("The mesh has an inverted element: the wire is bent too tightly for its section.")
    return at.slopes @ np.linalg.inv(jacobians), determinants


def lame(material: Material) -> tuple[float, float]:
    mu, nu = material.shear_modulus, material.poisson_ratio
    return 2 * mu * nu / (1 - 2 * nu), mu


def stiffness(nodes: Floats, directions: Floats, material: Material) -> Floats:
    """(elements, 81, 81) from ∫ λ tr ε² + 2μ ε:ε. Column i of `directions[a]` is where unknown i of node a points."""
    grad, determinants = gradients(nodes, gauss_shapes(*STIFFNESS_RULE))
    grad = grad * np.sqrt(determinants * gauss_rule(*STIFFNESS_RULE)[1])[..., None, None]
    # Six strains at each point, weighted so that their squares sum to the energy density.
    strains = np.einsum("skl,ali->aisk", _weighted_strains(*lame(material)), directions).reshape(27, 18, 3)
    flat = (strains @ np.ascontiguousarray(grad.transpose(0, 2, 3, 1))).reshape(len(nodes), 81, -1)
    return flat @ flat.swapaxes(1, 2)


@cache
def _weighted_strains(lam: float, mu: float) -> Floats:
    """(6, 3, 3): each as a sum over the displacement gradient."""
    strains = np.zeros((6, 3, 3))
    for row, (i, j) in enumerate(_PAIRS):
        strains[row, i, j] = strains[row, j, i] = 1
    normal = np.array([1, 1, 1, 0, 0, 0])
    return np.tensordot(np.linalg.cholesky(lam * np.outer(normal, normal) + mu * np.diag(1 + normal)).T, strains, 1)


def warp_stiffness(section: Section, material: Material) -> Floats:
    """(3·nodes, 3·nodes): the energy in a unit length of a straight bar whose section is distorted alike all along.

    A tilt of the section is taken out, so that no rigid motion costs anything, and nothing can lock.
    """
    at, count, (lam, mu) = gauss_shapes(3, 3), len(section.points), lame(material)
    jacobians = section.points[section.cells].swapaxes(1, 2)[:, None] @ at.slopes
    areas = np.linalg.det(jacobians) * gauss_rule(3, 3)[1]
    slopes = at.slopes @ np.linalg.inv(jacobians)
    products, totals = np.zeros((count, count, 2, 2)), np.zeros((count, 2))
    np.add.at(
        products,
        (section.cells[:, :, None], section.cells[:, None]),
        np.einsum("eq,eqai,eqbj->eabij", areas, slopes, slopes),
    )
    np.add.at(totals, section.cells, np.einsum("eq,eqai->eai", areas, slopes))
    matrix = mu * np.einsum("abkk,ij->abij", products, np.eye(3))
    matrix[..., :2, :2] += lam * products + mu * products.swapaxes(2, 3)
    matrix[..., 2, 2] -= mu * totals @ totals.T / areas.sum()
    return matrix.swapaxes(1, 2).reshape(3 * count, 3 * count)


def mass(nodes: Floats) -> Floats:
    """(elements, 27, 27): ∫ N N, the consistent mass of unit density for each direction."""
    at = gauss_shapes(3, 3, 3)
    weights = np.linalg.det(nodes.swapaxes(1, 2)[:, None] @ at.slopes) * gauss_rule(3, 3, 3)[1]
    return (at.values.T * weights[:, None]) @ at.values
