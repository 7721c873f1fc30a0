"""Sparse matrices factorised as bands, by LAPACK.

A Newton iteration on a few thousand unknowns would spend most of its time in building a matrix of
scipy.sparse and analysing its pattern. Here the entries are summed straight into a band, in an
order that keeps it narrow.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from springfea.arrays import Floats, Ints, Sparse


def narrow_places(rows: Ints, columns: Ints, count: int) -> Ints:
    """(count,): the place of each node, such that the pairs `rows` and `columns` lie close.

    It is the best of three orders: the given one, reverse Cuthill–McKee's, and one for coils.
    """
    apart = np.abs(rows - columns) > 1
    if not apart.any():
        return np.arange(count)
    links = np.sort(np.minimum(rows, columns)[apart] * count + np.maximum(rows, columns)[apart])
    distinct = links[np.diff(links, prepend=-1) > 0]
    return _places_for(distinct.astype(np.int64).tobytes(), count)


@lru_cache(maxsize=16)
def _places_for(links: bytes, count: int) -> Ints:
    """Each of the `links` is row · count + column. Every node is also linked to the next."""
    given = np.arange(count)
    rows, columns = np.divmod(np.frombuffer(links, dtype=np.int64), count)
    period = np.sort(columns - rows)[len(rows) // 2]
    rows, columns = np.append(rows, given[:-1]), np.append(columns, given[1:])
    orders = given, _cuthill_mckee_order(rows, columns, count), _folded_order(period, count)
    candidates = [np.argsort(order) for order in orders]
    return min(candidates, key=lambda places: np.abs(places[rows] - places[columns]).max())


def _cuthill_mckee_order(rows: Ints, columns: Ints, count: int) -> Ints:
    both_ways = np.sort(np.append(rows * count + columns, columns * count + rows))
    starts = np.searchsorted(both_ways, count * np.arange(count + 1))
    graph = sparse.csr_array((np.ones(len(both_ways)), both_ways % count, starts))
    order: Ints = reverse_cuthill_mckee(graph, symmetric_mode=True)
    return order


def _folded_order(period: int, count: int) -> Ints:
    """For a coil of `period` nodes to a turn: line by line along its axis, round both ways at once.

    The band is then two nodes wide for each turn, however many nodes a turn has.
    """
    phases = np.arange(count) % period
    return np.argsort(np.minimum(2 * phases, 2 * (period - phases) - 1), kind="stable")


@dataclass(frozen=True, eq=False)
class SymmetricBlocks:
    """The matrix T + Tᵀ on `count` nodes, where T is the sum of `blocks` (blocks, size, size).

    `rows` and `columns` (blocks,) are the nodes at which each stands. So a pair of nodes is given
    once, either way round, and a block on the diagonal is given at half its value.
    """

    count: int
    rows: Ints
    columns: Ints
    blocks: Floats

    def __add__(self, other: "SymmetricBlocks") -> "SymmetricBlocks":
        return SymmetricBlocks(
            self.count,
            rows=np.concatenate([self.rows, other.rows]),
            columns=np.concatenate([self.columns, other.columns]),
            blocks=np.concatenate([self.blocks, other.blocks]),
        )

    def quadratic_form(self, vector: Floats) -> float:
        """xᵀ A x, for x (nodes, size)."""
        products = np.einsum("bij,bj->bi", self.blocks, vector[self.columns])
        return 2 * float(np.vdot(vector[self.rows], products))

    def to_sparse(self) -> Sparse:
        """The whole matrix, (size·nodes, size·nodes)."""
        size = self.blocks.shape[1]
        rows, columns = np.broadcast_arrays(
            size * self.rows[:, None, None] + np.arange(size)[:, None],
            size * self.columns[:, None, None] + np.arange(size),
        )
        entries = self.blocks.ravel(), (rows.ravel(), columns.ravel())
        half = sparse.csc_array(entries, shape=(size * self.count, size * self.count))
        return half + half.T


class BandCholesky:
    """A = Pᵀ L Lᵀ P, where A is the sum of the `parts` and P reorders it.

    Raises LinAlgError unless A is positive definite.
    """

    def __init__(self, *parts: SymmetricBlocks) -> None:
        size = parts[0].blocks.shape[1]
        rows = np.concatenate([part.rows for part in parts])
        columns = np.concatenate([part.columns for part in parts])
        places = narrow_places(rows, columns, parts[0].count)
        self._places = (size * places[:, None] + np.arange(size)).ravel()
        band = _lower_band(parts, places)
        self._lower, failed = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
        if failed or not np.isfinite(self._lower[0]).all():
            raise np.linalg.LinAlgError("The matrix is not positive definite.")

    def forward(self, vectors: Floats) -> Floats:
        """L⁻¹ P x, for x (unknowns,) or (unknowns, cases)."""
        ordered = np.empty(vectors.shape, order="F")
        ordered[self._places] = vectors
        for case in ordered.reshape(len(ordered), -1).T:
            first = np.argmax(case != 0)  # the zeros ahead of it stay zero
            case[first:] = blas.dtbsv(
                len(self._lower) - 1, self._lower[:, first:], case[first:], lower=True
            )
        return ordered

    def backward(self, vectors: Floats) -> Floats:
        """Pᵀ L⁻ᵀ x, which after `forward` gives the solution."""
        solved: Floats = lapack.dtbtrs(self._lower, vectors, uplo="L", trans="T")[0]
        return solved[self._places]


def _lower_band(parts: Sequence[SymmetricBlocks], places: Ints) -> Floats:
    """(diagonals, unknowns), with the entry (i, j) at [i - j, j] as LAPACK has it.

    Each entry of T goes to its own place or to its mirror image, whichever is the lower.
    """
    size = parts[0].blocks.shape[1]
    pairs = [(places[part.rows], places[part.columns]) for part in parts]
    diagonals = size * (1 + max(np.abs(rows - columns).max(initial=0) for rows, columns in pairs))

    def address(row: Ints, column: Ints) -> Ints:
        return row + (diagonals - 1) * column

    i, j = np.divmod(np.arange(size**2), size)
    on_diagonal = address(np.maximum(i, j), np.minimum(i, j))
    within_block = np.array([address(j, i), on_diagonal, address(i, j)])
    sums = np.zeros(diagonals * size * len(places))
    for part, (rows, columns) in zip(parts, pairs):
        addresses = within_block.take(np.sign(rows - columns) + 1, axis=0)
        addresses += size * address(np.maximum(rows, columns), np.minimum(rows, columns))[:, None]
        np.add.at(sums, addresses.ravel(), part.blocks.ravel())
    band = sums.reshape(-1, diagonals).T
    band[0] *= 2
    return band


class BandPattern:
    """For matrices, definite or not, that all have their entries at `rows` and `columns`.

    That pattern must be symmetric. Entries in the same place are summed.
    """

    def __init__(self, rows: Ints, columns: Ints) -> None:
        graph = sparse.csr_array((np.ones(len(rows)), (rows, columns)))
        self._order: Ints = reverse_cuthill_mckee(graph, symmetric_mode=True)
        places = np.argsort(self._order)
        below_diagonal = places[rows] - places[columns]
        self._width = int(below_diagonal.max())
        self._height = 3 * self._width + 1  # pivoting needs a third of it
        self._addresses = self._height * places[columns] + 2 * self._width + below_diagonal

    def factorise(self, entries: Floats) -> "BandLU":
        """Raises LinAlgError if the matrix is exactly singular."""
        length = self._height * len(self._order)
        band = np.bincount(self._addresses, entries, length).reshape(-1, self._height).T
        factors, pivots, failed = lapack.dgbtrf(band, self._width, self._width, overwrite_ab=True)
        if failed:
            raise np.linalg.LinAlgError("The matrix is singular.")
        return BandLU(factors, pivots, self._width, self._order)


@dataclass(frozen=True, eq=False)
class BandLU:
    """LAPACK's factors of a matrix whose unknowns were put in this `order`."""

    factors: Floats
    pivots: Ints
    width: int
    order: Ints

    def solve(self, rhs: Floats) -> Floats:
        """The solution for right-hand sides (unknowns,) or (unknowns, cases)."""
        ordered, _ = lapack.dgbtrs(
            self.factors, self.width, self.width, rhs[self.order], self.pivots
        )
        solution = np.empty(rhs.shape)
        solution[self.order] = ordered
        return solution
