"""Static condensation on dense blocks, in place. Of a symmetric block, only the upper triangle counts."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from springfea.arrays import Floats
from springfea.errors import AnalysisError


@dataclass(frozen=True, eq=False)
class Elimination:
    """The Cholesky `factor` L of some inner unknowns, and `half` (outer, inner): their coupling times L⁻ᵀ."""

    factor: Floats
    half: Floats

    def forward(self, loads: Floats) -> tuple[Floats, Floats]:
        """For inner loads (cases, inner): what `backward` needs of them, and what comes off the outer loads."""
        kept = lapack.dtrtrs(self.factor, loads.T, lower=1)[0].T
        return kept, kept @ self.half.T

    def backward(self, kept: Floats, outer: Floats) -> Floats:
        """The inner unknowns (cases, inner), once the `outer` ones are known."""
        return lapack.dtrtrs(self.factor, (kept - outer @ self.half).T, lower=1, trans=1, overwrite_b=1)[0].T


def eliminate(block: Floats) -> Elimination:
    """Uses up `block` (inner + outer, inner): the inner unknowns' own stiffness, and below it the coupling."""
    inner = block.shape[1]
    factor, failed = lapack.dpotrf(block[:inner].T, lower=1, clean=0, overwrite_a=1)
    if failed:
        raise AnalysisError("The stiffness matrix is singular: the section is too slender for its elements.")
    if len(block) == inner:
        return Elimination(factor, block[inner:])
    return Elimination(factor, blas.dtrsm(1.0, factor, block[inner:].T, lower=1, overwrite_b=1).T)


def add_square(block: Floats, weight: float, rows: Floats) -> None:
    """block += weight · rows rowsᵀ, for a symmetric block."""
    _in_place(block, blas.dsyrk(weight, rows.T, 1.0, block.T, trans=1, lower=1, overwrite_c=1))


def eliminate_between(block: Floats, ends: Floats) -> Elimination:
    """Condense onto two planes. `ends` (3, size, size) is the first plane's block, first by last, and the last's."""
    elimination = eliminate(block)
    first, last = elimination.half.reshape(2, ends.shape[1], -1)
    add_square(ends[0], -1.0, first)
    _in_place(ends[1], blas.dgemm(-1.0, last.T, first.T, 1.0, ends[1].T, trans_a=1, overwrite_c=1))
    add_square(ends[2], -1.0, last)
    return elimination


def _in_place(block: Floats, result: Floats) -> None:
    """BLAS works on a copy if the block is not contiguous."""
    if not np.may_share_memory(block, result):
        block[...] = result.T
