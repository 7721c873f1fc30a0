"""A geometrically exact rod, with elements of constant strain on SE(3).

Each element is a piece of helix, so a uniform coil is exact on any mesh. With the poses H of its
two nodes, its length L and its compliance C:

    twist = log(H₁⁻¹ H₂),   wrench = C⁻¹ (twist - twist at rest) / L
    energy = (twist - twist at rest) · wrench / 2

A node's six unknowns are a twist δ in its own frame, H ← H exp(δ). Its x and y lie in the section.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from springfea.arrays import Floats, Sparse, SparseFactors
from springfea.fem.bands import SymmetricBlocks
from springfea.fem.poses import between, blocks, cross_matrix

_EVEN_SERIES = (1 / 30240, -1 / 720, 1 / 12, 1)
"""The coefficients of x⁶, x⁴, x² and 1 in x/(1 - exp(-x)). Its only odd term is x/2."""
_MOVES = cross_matrix(np.eye(6)[:, :3])
_TURNS = cross_matrix(np.eye(6)[:, 3:])
_COADJOINTS = blocks(top_left=-_TURNS, top_right=0, bottom_left=-_MOVES, bottom_right=-_TURNS)
"""(6, 6, 6): adᵀ of each unit twist."""
_BY_TWIST = _COADJOINTS.reshape(6, 36)
_BY_WRENCH = _COADJOINTS.transpose(2, 1, 0).reshape(6, 36)


@dataclass(frozen=True, eq=False)
class Rod:
    """`rest` (nodes, 4, 4) has the poses. `compliance` (elements, 6, 6) is for a unit length."""

    rest: Floats
    compliance: Floats

    @cached_property
    def rest_twists(self) -> Floats:
        """(elements, 6): the twist from each node to the next, unloaded."""
        return between(self.rest[:-1], self.rest[1:])

    @cached_property
    def lengths(self) -> Floats:
        """(elements,), unloaded."""
        return np.linalg.norm(self.rest_twists[:, :3], axis=1)

    @cached_property
    def stiffness(self) -> Floats:
        """(elements, 6, 6): from the change in an element's twist to its wrench."""
        return np.linalg.inv(self.compliance) / self.lengths[:, None, None]

    def wrenches(self, poses: Floats) -> tuple[Floats, Floats]:
        """Each element's twist, and the force and moment at its middle: both (elements, 6)."""
        twists = between(poses[:-1], poses[1:])
        strains = twists - self.rest_twists
        return twists, (self.stiffness @ strains[..., None])[..., 0]

    def linearised(self, poses: Floats, carried: Floats | None = None) -> "Linearised":
        """The rod about `poses` (nodes, 4, 4).

        The geometric stiffness is that of the wrenches `carried` (elements, 6), if they are given.
        """
        twists, wrenches = self.wrenches(poses)
        to_nodes = _wrench_to_nodes(twists)
        forces = np.einsum("eij,ej->ei", to_nodes, wrenches)
        gradient = np.zeros((len(poses), 6))
        gradient[:-1] += forces[:, :6]
        gradient[1:] += forces[:, 6:]
        geometric = _geometric(twists, wrenches if carried is None else carried)
        matrices = (to_nodes @ self.stiffness + geometric) @ to_nodes.swapaxes(1, 2)
        energy = float(np.vdot(twists - self.rest_twists, wrenches) / 2)
        return Linearised(gradient, _chained(matrices), energy, wrenches, to_nodes)

    def wrench_changes(self, about: "Linearised", change: Floats) -> Floats:
        """(elements, 6): to first order in a `change` (nodes, 6) of the unknowns."""
        strains = np.einsum("eij,ei->ej", about.to_nodes, np.hstack([change[:-1], change[1:]]))
        return np.einsum("eij,ej->ei", self.stiffness, strains)


class Linearised(NamedTuple):
    """The strain `energy`, its `gradient` (nodes, 6) and its `hessian`.

    `to_nodes` (elements, 12, 6) takes the `wrenches` (elements, 6) to nodal forces.
    """

    gradient: Floats
    hessian: SymmetricBlocks
    energy: float
    wrenches: Floats
    to_nodes: Floats


def element_hessians(twists: Floats, wrenches: Floats, stiffness: Floats) -> Floats:
    """(elements, 12, 12), from `twists` and `wrenches` (elements, 6).

    `stiffness` is (elements, 6, 6).
    """
    to_nodes = _wrench_to_nodes(twists)
    matrices = (to_nodes @ stiffness + _geometric(twists, wrenches)) @ to_nodes.swapaxes(1, 2)
    return (matrices + matrices.swapaxes(1, 2)) / 2


def _wrench_to_nodes(twists: Floats) -> Floats:
    """Bᵀ (elements, 12, 6), where B is the derivative of an element's twist by its unknowns.

    With f(x) = x/(1 - exp(-x)) and the twist's adjoint ad, B is -f(-ad) for the first node and
    f(ad) for the second.
    """
    coadjoint = (twists @ _BY_TWIST).reshape(-1, 6, 6)
    squared = coadjoint @ coadjoint
    even = _EVEN_SERIES[0] * squared + _EVEN_SERIES[1] * np.eye(6)
    for coefficient in _EVEN_SERIES[2:]:
        even = squared @ even + coefficient * np.eye(6)
    odd = coadjoint / 2
    return np.concatenate([odd - even, odd + even], axis=1)


def _geometric(twists: Floats, wrenches: Floats) -> Floats:
    """(elements, 12, 6): the derivative of Bᵀ · wrench by the twist, at a fixed wrench.

    Horner's scheme for the even part of f(adᵀ) · wrench is differentiated step by step.
    """
    coadjoint = (twists @ _BY_TWIST).reshape(-1, 6, 6)
    value = _EVEN_SERIES[0] * wrenches
    even = np.zeros_like(coadjoint)
    for coefficient in _EVEN_SERIES[1:]:
        for _ in range(2):
            even = coadjoint @ even + (value @ _BY_WRENCH).reshape(-1, 6, 6)
            value = np.einsum("eij,ej->ei", coadjoint, value)
        value += coefficient * wrenches
    odd = (wrenches / 2 @ _BY_WRENCH).reshape(-1, 6, 6)
    return np.concatenate([odd - even, odd + even], axis=1)


def _chained(matrices: Floats) -> SymmetricBlocks:
    """The symmetric part of the sum of `matrices` (elements, 12, 12), node to node."""
    nodes = np.arange(len(matrices) + 1)
    diagonal = np.zeros((len(nodes), 6, 6))
    diagonal[:-1] = matrices[:, :6, :6]
    diagonal[1:] += matrices[:, 6:, 6:]
    beside = matrices[:, :6, 6:] + matrices[:, 6:, :6].swapaxes(1, 2)
    return SymmetricBlocks(
        len(nodes),
        rows=np.concatenate([nodes, nodes[:-1]]),
        columns=np.concatenate([nodes, nodes[1:]]),
        blocks=np.concatenate([diagonal, beside]) / 2,
    )


def factorise(matrix: Sparse) -> tuple[SparseFactors, bool]:
    """The factors of a symmetric matrix, and whether it is positive definite.

    There is no pivoting, so the signs of the pivots tell that.
    """
    from scipy.sparse.linalg import splu

    factors = splu(
        matrix.tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    return factors, bool(factors.U.diagonal().min() > 0)
