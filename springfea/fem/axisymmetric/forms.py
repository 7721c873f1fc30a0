"""A body of revolution in large deflection, as weak forms of scikit-fem.

The formulation is total Lagrangian, with St Venant–Kirchhoff elasticity:

    F = I + ∇u,   E = (FᵀF - I)/2,   S = λ tr E I + 2μ E,   σ = F S Fᵀ / det F

Tensors are (3, 3, elements, points), along the radius, the axis and the hoop. Each form is
assembled with the field `displacement` and the Lamé constants `lam` and `mu`.
"""

from typing import Any, TypeAlias

import numpy as np
import skfem
from skfem.helpers import ddot, trace, transpose

from springfea.arrays import Floats, Ints
from springfea.geometry.sections import Section

Basis: TypeAlias = Any
Field: TypeAlias = Any
Parameters: TypeAlias = Any
"""These three are scikit-fem's, which comes without types."""

IDENTITY = np.eye(3)[..., None, None]


def basis_on(section: Section) -> tuple[Basis, Ints]:
    """Nine-node quadrilaterals with 3 × 3 Gauss points; and each node's unknowns (nodes, 2)."""
    element = skfem.ElementQuad2()
    cells = section.cells[:, np.rint(element.doflocs @ (2, 6)).astype(int)]
    mesh = skfem.MeshQuad2(section.points.T.copy(), cells.T.copy())
    basis = skfem.Basis(mesh, skfem.ElementVector(element), intorder=5)
    unknowns = np.empty(section.points.shape, dtype=int)
    unknowns[cells] = basis.element_dofs.T.reshape(-1, 9, 2)
    return basis, unknowns


def gradient(u: Field, radius: Floats) -> Floats:
    """∇u. A radial displacement also stretches the hoop."""
    tensor = np.zeros((3, 3, *radius.shape))
    tensor[:2, :2] = u.grad
    tensor[2, 2] = u[0] / radius
    return tensor


def product(a: Floats, b: Floats) -> Floats:
    """The matrix product at each point."""
    return np.einsum("ik...,kj...->ij...", a, b)


def symmetric(tensor: Floats) -> Floats:
    """The symmetric part."""
    return (tensor + tensor.swapaxes(0, 1)) / 2


def green_strain(grad_u: Floats) -> Floats:
    """E, written in ∇u so that a small strain keeps its digits."""
    return symmetric(grad_u) + product(transpose(grad_u), grad_u) / 2


def hooke(strain: Floats, lam: float, mu: float) -> Floats:
    """S, the second Piola–Kirchhoff stress."""
    stress: Floats = lam * trace(strain) * IDENTITY + 2 * mu * strain
    return stress


def true_stress(grad_u: Floats, lam: float, mu: float) -> Floats:
    """σ, Cauchy's stress."""
    F = IDENTITY + grad_u
    S = hooke(green_strain(grad_u), lam, mu)
    volume_ratio: Floats = np.linalg.det(F.transpose(2, 3, 0, 1))
    return product(product(F, S), transpose(F)) / volume_ratio


@skfem.Functional  # type: ignore[untyped-decorator]
def strain_energy(w: Parameters) -> Floats:
    """U = ∫ S : E / 2 · 2πr dA."""
    r = w.x[0]
    E = green_strain(gradient(w.displacement, r))
    S = hooke(E, w.lam, w.mu)
    return ddot(S, E) / 2 * 2 * np.pi * r


@skfem.LinearForm  # type: ignore[untyped-decorator]
def internal_forces(v: Field, w: Parameters) -> Floats:
    """δU = ∫ F S : ∇v · 2πr dA."""
    r = w.x[0]
    grad_u = gradient(w.displacement, r)
    F = IDENTITY + grad_u
    S = hooke(green_strain(grad_u), w.lam, w.mu)
    return ddot(product(F, S), gradient(v, r)) * 2 * np.pi * r


@skfem.BilinearForm  # type: ignore[untyped-decorator]
def tangent(du: Field, v: Field, w: Parameters) -> Floats:
    """ΔδU = ∫ (F ΔS + ΔF S) : ∇v · 2πr dA, where ΔF = ∇Δu and ΔE = sym(Fᵀ ΔF)."""
    r = w.x[0]
    grad_u = gradient(w.displacement, r)
    F = IDENTITY + grad_u
    S = hooke(green_strain(grad_u), w.lam, w.mu)
    dF = gradient(du, r)
    dS = hooke(symmetric(product(transpose(F), dF)), w.lam, w.mu)
    return ddot(product(F, dS) + product(dF, S), gradient(v, r)) * 2 * np.pi * r
