"""A block-tridiagonal compliance: how far each contact point opens under a force at each other.

There is one diagonal block for each interface.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import TypeVar

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.fem.tridiagonal import Tridiagonal

Vector = TypeVar("Vector", Floats, Flags)


@dataclass(frozen=True, eq=False)
class Compliance:
    """A symmetric, positive semidefinite matrix.

    `own` has the blocks on its diagonal, and `below` those just below them.
    """

    own: Sequence[Floats]
    below: Sequence[Floats]

    def times(self, forces: Floats) -> Floats:
        """The openings (points,) under `forces` (points,)."""
        parts = self.split(forces)
        products = [block @ part for block, part in zip(self.own, parts)]
        for number, block in enumerate(self.below):
            products[number] += parts[number + 1] @ block
            products[number + 1] += block @ parts[number]
        return np.concatenate(products)

    def among(self, chosen: Flags) -> "Compliance":
        """Of the `chosen` (points,) only, of which every block must keep one."""
        if chosen.all():
            return self
        kept = [np.flatnonzero(part) for part in self.split(chosen)]
        own = [block.take(rows, axis=0).take(rows, axis=1) for block, rows in zip(self.own, kept)]
        below = [
            block.take(rows, axis=0).take(columns, axis=1)
            for block, columns, rows in zip(self.below, kept, kept[1:])
        ]
        return Compliance(own, below)

    def solver(self, diagonal: Floats) -> Callable[[Floats], Floats]:
        """A solver from gaps to forces, with `diagonal` added to the matrix. All are (points,)."""
        factors = Tridiagonal(self.own, self.below, added=self.split(diagonal))
        return lambda gaps: np.hstack(factors.solve([part[None] for part in self.split(gaps)]))[0]

    def split(self, vector: Vector) -> list[Vector]:
        """A `vector` (points,) in one part for each block."""
        starts = accumulate((len(block) for block in self.own), initial=0)
        return [vector[start:stop] for start, stop in pairwise(starts)]
