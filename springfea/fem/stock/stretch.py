"""A stretch of wire under loads that balance, solved by scikit-fem.

The weak form is that of linear elasticity. For part i of the test function and part j of the
displacement:

    a_ij(u, v) = ∫ λ u,j v,i + μ u,i v,j + δ_ij μ ∇u · ∇v dV

It is assembled as nine blocks on a scalar basis, which scikit-fem does many times faster than one
form on a vector basis.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import skfem
from scipy import sparse
from skfem.helpers import dot, grad

from springfea.arrays import Floats, Ints, Sparse
from springfea.fem.lines import gauss_rule
from springfea.fem.stock.bases import Basis, mesh_of, unknowns_of
from springfea.geometry.sweep import Sweep
from springfea.inputs.material import Material

ELEMENT = skfem.ElementHex2()


def stiffness(basis: Basis, material: Material) -> Sparse:
    """On a scalar basis: all the x parts come first, then those in y and in z."""
    lam, mu = material.lame

    def block(i: int, j: int) -> Sparse:
        def elasticity(u: Any, v: Any, _: Any) -> Any:
            energy = lam * grad(u)[j] * grad(v)[i] + mu * grad(u)[i] * grad(v)[j]
            return energy + mu * dot(grad(u), grad(v)) if i == j else energy

        return skfem.BilinearForm(elasticity).assemble(basis)

    upper = {(i, j): block(i, j) for i in range(3) for j in range(i, 3)}
    rows = [[upper[i, j] if i <= j else upper[j, i].T for j in range(3)] for i in range(3)]
    return sparse.bmat(rows, format="csr")


def basis_at(mesh: Any, points: Floats, weights: Floats, elements: Ints | None = None) -> Basis:
    """The scalar basis at these reference `points` (points, 3), in some elements or in all."""
    return skfem.Basis(mesh, ELEMENT, quadrature=(points.T, weights), elements=elements)


@dataclass(frozen=True, eq=False)
class SolvedStretch:
    """`displacement` is (3, unknowns), on the scalar basis of `mesh`."""

    sweep: Sweep
    material: Material
    mesh: Any
    displacement: Floats

    def strains(self, basis: Basis) -> Floats:
        """(elements, points, 3, 3), at the points of a basis from `basis_at`."""
        gradient = np.array([basis.interpolate(part).grad for part in self.displacement])
        return np.moveaxis(gradient + gradient.swapaxes(0, 1), (0, 1), (2, 3)) / 2


def solve_stretch(
    sweep: Sweep, material: Material, wrench: Floats, forces: Floats | None = None
) -> SolvedStretch:
    """Under a `wrench` (6,) about the origin on its last face, and any nodal `forces` (nodes, 3).

    The first face takes what balances those. Each face takes its load as a linear traction.
    """
    points, cells = sweep.points().reshape(-1, 3), sweep.cells()
    mesh = mesh_of(points, cells)
    basis = basis_at(mesh, *gauss_rule(3, 3, 3))
    unknowns = unknowns_of(basis, cells)[:, 0]
    loads = np.zeros((3, basis.N))
    if forces is not None:
        loads[:, unknowns] = forces.T

    count = len(sweep.section.cells)
    loads += _traction(mesh, np.arange(len(cells))[-count:], end=1, wrench=wrench)
    loads += _traction(mesh, np.arange(count), end=0, wrench=-_resultant(basis.doflocs, loads))

    held = _six_supports(basis.doflocs)
    system = skfem.condense(stiffness(basis, material), loads.ravel(), D=held)
    displacement = skfem.solve(*system, solver=_solver)
    return SolvedStretch(sweep, material, mesh, displacement.reshape(3, -1))


def _solver(matrix: Sparse, loads: Floats) -> Floats:
    """SuperLU, which is scikit-fem's own choice, told that the matrix needs no pivoting."""
    from scipy.sparse.linalg import splu

    symmetric = {"SymmetricMode": True}
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=symmetric)
    return factors.solve(loads)


def _resultant(points: Floats, loads: Floats) -> Floats:
    """(6,): the wrench about the origin of `loads` (3, unknowns) at `points` (3, unknowns)."""
    return np.concatenate([loads.sum(axis=1), np.cross(points, loads, axis=0).sum(axis=1)])


def _traction(mesh: Any, elements: Ints, end: int, wrench: Floats) -> Floats:
    """(3, unknowns): the loads of the traction a + b × x with this `wrench` about the origin."""
    in_plane, weights = gauss_rule(3, 3)
    basis = basis_at(mesh, np.insert(in_plane, 2, end, axis=1), weights, elements)
    # By Nanson's formula, this turns the weights of a volume into those of the face.
    to_area = np.linalg.norm(basis.mapping.invDF(basis.X, elements)[2], axis=0)

    def traction(v: Any, w: Any) -> Any:
        return w["size"] * v * to_area

    form = skfem.LinearForm(traction)
    places = np.array(basis.global_coordinates())
    arms = places - places.mean(axis=(1, 2), keepdims=True)
    sliding = [np.broadcast_to(axis[:, None, None], arms.shape) for axis in np.eye(3)]
    turning = [np.cross(axis, arms, axisb=0, axisc=0) for axis in np.eye(3)]
    units = np.array(
        [[form.assemble(basis, size=part) for part in mode] for mode in (*sliding, *turning)]
    )
    resultants = np.array([_resultant(basis.doflocs, unit) for unit in units])
    return np.tensordot(np.linalg.solve(resultants.T, wrench), units, axes=1)


def _six_supports(points: Floats) -> Ints:
    """Unknowns that stop the rigid motions and no more, so that they take no force."""
    from scipy.linalg import qr

    arms = points - points.mean(axis=1, keepdims=True)
    sliding = np.repeat(np.eye(3), points.shape[1], axis=1) * np.abs(arms).max()
    turning = [np.cross(axis, arms, axisb=0, axisc=0).ravel() for axis in np.eye(3)]
    _, pivots = qr(np.vstack([sliding, *turning]), mode="r", pivoting=True)
    return pivots[:6]
