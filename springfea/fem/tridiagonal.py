"""Block Cholesky elimination of a symmetric, positive definite, block-tridiagonal matrix."""

from collections.abc import Sequence

import numpy as np

from springfea.arrays import Floats
from springfea.fem.elimination import Elimination, add_square, eliminate


class Tridiagonal:
    """The factors of the matrix with the blocks `own` on its diagonal, and `below` under them.

    Any vectors `added` go on the diagonals of the first.
    """

    def __init__(
        self, own: Sequence[Floats], below: Sequence[Floats], added: Sequence[Floats] = ()
    ) -> None:
        self._eliminations: list[Elimination] = []
        for number, (diagonal, coupling) in enumerate(zip(own, [*below, own[-1][:0]])):
            block = np.empty((len(diagonal) + len(coupling), len(diagonal)))
            block[: len(diagonal)] = diagonal
            block[len(diagonal) :] = coupling
            if added:
                block[np.diag_indices(len(diagonal))] += added[number]
            if self._eliminations:
                add_square(block[: len(diagonal)], weight=-1.0, rows=self._eliminations[-1].half)
            self._eliminations.append(eliminate(block))

    def solve(self, loads: Sequence[Floats] | Floats) -> list[Floats]:
        """The unknowns (cases, size) of each block, from its loads (cases, size)."""
        parts: list[Floats] = []
        passed: Floats = np.zeros((1, 1))
        for elimination, own in zip(self._eliminations, loads):
            kept, passed = elimination.forward(own - passed)
            parts.append(kept)
        following = passed  # empty, since no block follows the last
        for number in reversed(range(len(parts))):
            parts[number] = self._eliminations[number].backward(parts[number], following)
            following = parts[number]
        return parts
