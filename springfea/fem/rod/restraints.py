"""What holds a rod: penalty springs on linear combinations of point coordinates.

With the position x and the frame R of a node:

    gap = constant + Σ vector · (x + R offset),   energy = stiffness · gap² / 2

A restraint that only pushes is a contact: it has that energy only while its gap is negative.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from springfea.arrays import Flags, Floats, Ints, Sparse, Strings
from springfea.fem.bands import SymmetricBlocks
from springfea.fem.poses import blocks, cross, cross_matrix


@dataclass(frozen=True, eq=False)
class Slopes:
    """G, the derivative of some gaps by the rod's unknowns, term by term.

    `entries` (terms, 6) stand in the gap `rows` (terms,), which never fall, and at `nodes`.
    """

    rows: Ints
    nodes: Ints
    entries: Floats

    def to_nodes(self, forces: Floats, nodes: int) -> Floats:
        """Gᵀ · forces (nodes, 6), for `forces` (gaps,)."""
        total = np.zeros((nodes, 6))
        np.add.at(total, self.nodes, self.entries * forces[self.rows, None])
        return total

    def to_sparse(self, gaps: int, nodes: int) -> Sparse:
        """(gaps, 6·nodes)."""
        rows = np.repeat(self.rows, 6)
        columns = (6 * self.nodes[:, None] + np.arange(6)).ravel()
        return sparse.csr_array((self.entries.ravel(), (rows, columns)), shape=(gaps, 6 * nodes))


@dataclass(frozen=True, eq=False)
class Restraints:
    """Some gaps, and the terms of their sums. The methods take the rod's `poses` (nodes, 4, 4).

    Attributes:
        constants, stiffness: (gaps,).
        pulls: (gaps,), whether it also resists opening.
        groups: (gaps,), the name of the group that it came in.
        rows: (terms,), the gap that the term belongs to, in rising order.
        nodes: (terms,), the node that its point is fixed to.
        vectors: (terms, 3), in space.
        offsets: (terms, 3), in the node's frame.
    """

    constants: Floats
    stiffness: Floats
    pulls: Flags
    groups: Strings
    rows: Ints
    nodes: Ints
    vectors: Floats
    offsets: Floats

    def narrowed(self, by: Floats) -> "Restraints":
        """With each gap less `by` (gaps,)."""
        moved = replace(self, constants=self.constants - by)
        vars(moved)["_matrix"] = self._matrix  # the terms are the same, so it is not built again
        return moved

    def points(self, poses: Floats) -> Floats:
        """(terms, 3): where each term's point is."""
        arms = np.einsum("tij,tj->ti", poses[self.nodes, :3, :3], self.offsets)
        return poses[self.nodes, :3, 3] + arms

    def gaps(self, poses: Floats) -> Floats:
        """(gaps,), negative where a contact is pressed in."""
        return self.constants + self._sums(poses[:, :3])

    def gap_changes(self, poses: Floats, change: Floats) -> Floats:
        """(gaps,): to first order in a `change` (nodes, 6) of the rod's unknowns."""
        motions = np.concatenate([cross_matrix(change[:, 3:]), change[:, :3, None]], axis=2)
        return self._sums(poses[:, :3, :3] @ motions)

    def closed(self, gaps: Floats) -> Flags:
        """(gaps,): which springs act at these `gaps`."""
        return self.pulls | (gaps < 0)

    def slopes(self, poses: Floats, chosen: Flags) -> Slopes:
        """Those of the `chosen` (gaps,)."""
        terms = np.flatnonzero(chosen[self.rows])
        vectors = self._local_vectors(poses, terms)
        entries = np.hstack([vectors, cross(self.offsets[terms], vectors)])
        return Slopes(self.rows[terms], self.nodes[terms], entries)

    def curvature(self, poses: Floats, forces: Floats) -> SymmetricBlocks:
        """The geometric stiffness of `forces` (gaps,), which are positive where they push.

        It arises because a turning node carries their points along arcs.
        """
        terms = np.flatnonzero((forces != 0)[self.rows])
        pull = self._local_vectors(poses, terms) * -forces[self.rows[terms], None]
        half_pull = cross_matrix(pull / 2)
        turning = half_pull @ cross_matrix(self.offsets[terms])
        halves = blocks(top_left=0, top_right=half_pull, bottom_left=0, bottom_right=turning)
        return SymmetricBlocks(len(poses), self.nodes[terms], self.nodes[terms], halves)

    @cached_property
    def _matrix(self) -> Sparse:
        """A term is linear in the upper three rows of its node's pose: 12 columns to a node."""
        points = np.column_stack([self.offsets, np.ones(len(self.offsets))])
        weights = np.einsum("ti,tj->tij", self.vectors, points).reshape(-1, 12)
        terms, entries = np.nonzero(weights)
        places = self.rows[terms], 12 * self.nodes[terms] + entries
        shape = len(self.constants), 12 * (self.nodes.max() + 1)
        return sparse.csr_array((weights[terms, entries], places), shape=shape)

    def _sums(self, upper_rows: Floats) -> Floats:
        """(gaps,): the sums of the terms, from the poses' `upper_rows` (nodes, 3, 4)."""
        return self._matrix @ upper_rows.ravel()[: self._matrix.shape[1]]

    def _local_vectors(self, poses: Floats, terms: Ints) -> Floats:
        return np.einsum("tij,ti->tj", poses[self.nodes[terms], :3, :3], self.vectors[terms])


def restrain(
    group: str,
    nodes: Ints,
    vectors: ArrayLike,
    constants: ArrayLike,
    stiffness: ArrayLike,
    offsets: ArrayLike = 0.0,
    pulls: bool = False,
) -> Restraints:
    """A group of gaps with equally many terms.

    `nodes` is (gaps, terms). `vectors` and `offsets` broadcast to (gaps, terms, 3), and `constants`
    and `stiffness` to (gaps,).
    """
    gaps, terms = nodes.shape
    return Restraints(
        constants=np.broadcast_to(constants, gaps),
        stiffness=np.broadcast_to(stiffness, gaps),
        pulls=np.broadcast_to(pulls, gaps),
        groups=np.broadcast_to(group, gaps),
        rows=np.repeat(np.arange(gaps), terms),
        nodes=nodes.ravel(),
        vectors=np.broadcast_to(vectors, (gaps, terms, 3)).reshape(-1, 3),
        offsets=np.broadcast_to(offsets, (gaps, terms, 3)).reshape(-1, 3),
    )


def together(parts: Sequence[Restraints]) -> Restraints:
    """Several sets of restraints as one, with their gaps in the order given."""
    joined = {
        entry.name: np.concatenate([getattr(part, entry.name) for part in parts])
        for entry in fields(Restraints)
    }
    first_rows = np.cumsum([0, *(len(part.constants) for part in parts)])
    joined["rows"] = np.concatenate([part.rows + first for part, first in zip(parts, first_rows)])
    return Restraints(**joined)
