"""The tangent of a restrained rod, A = K + Gᵀ k G, and its factors.

The rod and most restraints link a few nodes each, and make a narrow band. A wide restraint, such as
one on the mean position of a turn, would fill that band. So its row of G goes into U, and springs
on two of its terms, the rows of V, hold the rod in its stead:

    A = B + Uᵀ k U - Vᵀ k V,   B = L Lᵀ

Woodbury's identity then puts U in and takes V out. Each of these stages is a Cholesky
factorisation, so A is positive definite if all succeed. If one fails, A is factorised whole.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from springfea.arrays import Flags, Floats, SparseFactors
from springfea.fem.bands import BandCholesky, SymmetricBlocks
from springfea.fem.rod.elements import factorise
from springfea.fem.rod.restraints import Slopes

_MOST_NARROW_TERMS = 4


def factorise_tangent(
    hessian: SymmetricBlocks, slopes: Slopes, stiffness: Floats
) -> tuple[SparseFactors, bool]:
    """The factors of A, and whether it is positive definite. `stiffness` (gaps,) is k.

    Raises RuntimeError if A is exactly singular.
    """
    try:
        return _DefiniteFactors(hessian, slopes, stiffness), True
    except np.linalg.LinAlgError:
        matrix = slopes.to_sparse(gaps=len(stiffness), nodes=hessian.count)
        return factorise(hessian.to_sparse() + matrix.T @ sparse.diags_array(stiffness) @ matrix)


@dataclass(frozen=True, eq=False)
class Tangent:
    """The parts of A at one state: K, the G of the closed restraints, and k (gaps,)."""

    hessian: SymmetricBlocks
    slopes: Slopes
    stiffness: Floats

    def is_definite_with(self, kept: Flags) -> bool:
        """Whether A is positive definite with only the `kept` (gaps,) of those restraints."""
        slopes = _chosen(self.slopes, kept[self.slopes.rows])
        try:
            _DefiniteFactors(self.hessian, slopes, self.stiffness)
        except np.linalg.LinAlgError:
            return False
        return True


class _DefiniteFactors:
    """A = L (I + Xᵀ X - Yᵀ Y) Lᵀ, where Xᵀ = L⁻¹ Uᵀ √k and Yᵀ = L⁻¹ Vᵀ √k."""

    def __init__(self, hessian: SymmetricBlocks, slopes: Slopes, stiffness: Floats) -> None:
        entries = slopes.entries * np.sqrt(stiffness[slopes.rows, None])
        scaled = Slopes(slopes.rows, slopes.nodes, entries)
        is_wide = np.bincount(slopes.rows)[slopes.rows] > _MOST_NARROW_TERMS
        narrow = _squared(_chosen(scaled, ~is_wide), hessian.count)
        self._has_wide = is_wide.any()
        if not self._has_wide:
            self._band = BandCholesky(hessian, narrow)
            return
        wide = _chosen(scaled, is_wide)
        stand_ins = _stand_ins(wide)
        self._band = BandCholesky(hessian, narrow, _squared(stand_ins, hessian.count))
        added = self._band.forward(_columns(wide, hessian.count))
        removed = self._band.forward(_columns(stand_ins, hessian.count))
        # (I + XᵀX)⁻¹ = I - P Pᵀ, and the inverse with Y too is that plus Q Qᵀ.
        self._stiffening = _whitened(added, np.eye(added.shape[1]) + added.T @ added)
        stiffened = removed - self._stiffening @ (self._stiffening.T @ removed)
        self._softening = _whitened(stiffened, np.eye(removed.shape[1]) - removed.T @ stiffened)

    def solve(self, rhs: Floats) -> Floats:
        """The solution for right-hand sides (unknowns,) or (unknowns, cases)."""
        half = self._band.forward(rhs)
        if self._has_wide:
            less = self._stiffening @ (self._stiffening.T @ half)
            more = self._softening @ (self._softening.T @ half)
            half = half - less + more
        return self._band.backward(half)


def _whitened(columns: Floats, matrix: Floats) -> Floats:
    """W such that W Wᵀ = columns · matrix⁻¹ · columnsᵀ; LinAlgError unless that is definite."""
    inverse_root: Floats = lapack.dtrtri(np.linalg.cholesky(matrix), lower=True)[0]
    return columns @ inverse_root.T


def _chosen(slopes: Slopes, terms: Flags) -> Slopes:
    return Slopes(slopes.rows[terms], slopes.nodes[terms], slopes.entries[terms])


def _stand_ins(wide: Slopes) -> Slopes:
    """The terms a quarter and three quarters along each gap, as gaps of their own."""
    _, firsts, counts = np.unique(wide.rows, return_index=True, return_counts=True)
    terms = np.concatenate([firsts + counts // 4, firsts + 3 * counts // 4])
    entries = wide.entries[terms] * np.tile(counts, 2)[:, None]
    return Slopes(np.arange(len(terms)), wide.nodes[terms], entries)


def _columns(slopes: Slopes, nodes: int) -> Floats:
    """(6·nodes, gaps): Gᵀ, for the gaps that have terms."""
    gaps, numbers = np.unique(slopes.rows, return_inverse=True)
    rows = np.zeros((len(gaps), nodes, 6))
    np.add.at(rows, (numbers, slopes.nodes), slopes.entries)
    return rows.reshape(len(gaps), -1).T


def _squared(slopes: Slopes, nodes: int) -> SymmetricBlocks:
    """Gᵀ G of narrow gaps: a block for each pair of terms in one gap."""
    terms = np.arange(len(slopes.rows))
    later = terms[:, None] + np.arange(_MOST_NARROW_TERMS)
    ends = np.searchsorted(slopes.rows, slopes.rows, side="right")
    first, ahead = np.nonzero(later < ends[:, None])
    second = first + ahead
    weights = np.where(ahead == 0, 0.5, 1.0)[:, None]
    blocks = np.einsum("pi,pj->pij", weights * slopes.entries[first], slopes.entries[second])
    return SymmetricBlocks(nodes, slopes.nodes[first], slopes.nodes[second], blocks)
