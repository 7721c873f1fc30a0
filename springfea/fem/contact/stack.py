"""Frictionless contact in a stack of linear elastic bodies, without a penalty.

Each body is condensed onto its contact points, which leaves a complementarity problem in the
contact forces f:

    gaps = free gaps + opening under the load + C f ≥ 0,   f ≥ 0,   f·gaps = 0

A body touches only its two neighbours. So the compliance C is block-tridiagonal, with a block for
each interface, and the cost is linear in the number of bodies.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.contact.complementarity import complementary
from springfea.fem.contact.compliance import Compliance
from springfea.fem.solid.fibres import Fibres
from springfea.fem.solid.solution import Motions, Solution
from springfea.fem.solid.supported import Supported

PENETRATION = 1e-6
"""What is let pass, over the largest gap or overlap that the load would make without contact."""


@dataclass(frozen=True, eq=False)
class Contact:
    """`forces` and `gaps` (points,), interface by interface, and each body's solution."""

    forces: Floats
    gaps: Floats
    solutions: tuple[Solution, ...]


class Stack:
    """Bodies in contact. Interface i lies between the bodies i and i + 1, with its `free_gaps`.

    A body's `fibres` are the points of the interface above it, and then those of the one below.
    Their displacements open the gaps.
    """

    def __init__(
        self, bodies: Sequence[Supported], fibres: Sequence[Fibres], free_gaps: Sequence[Floats]
    ) -> None:
        self.bodies, self._fibres = bodies, fibres
        self.free_gaps = np.concatenate([[], *free_gaps])
        # There are no points above the first body, and none below the last.
        counts = np.array([0, *map(len, free_gaps), 0])
        starts = np.cumsum([0, *counts])
        self._points = [slice(start, stop) for start, stop in zip(starts, starts[2:])]
        self._compliance = _assemble(map(_flexibility, bodies, fibres), counts)
        without_contact = self._motions(factor=1.0, forces=np.zeros(len(self.free_gaps)))
        self._load_opening = self._opening(without_contact)

    def solve(self, factor: float) -> Contact:
        """Under `factor` times the models' loads.

        The gaps come from the solids and not from their condensed form, so they check it.
        """
        unhindered = self.free_gaps + factor * self._load_opening
        if self.free_gaps.any() or factor < 0:
            forces = complementary(self._compliance, unhindered)
        else:
            forces = factor * self._unit_forces if factor else np.zeros(len(unhindered))
        motions = self._motions(factor, forces)
        gaps = self.free_gaps + self._opening(motions)
        tolerance = PENETRATION * np.abs(unhindered).max(initial=0)
        overlapping = gaps.min(initial=0) < -tolerance
        pushing_across_gap = gaps[forces > 0].max(initial=0) > tolerance
        if overlapping or pushing_across_gap:
            raise AnalysisError(
                "The contact did not converge: round-off left the surfaces overlapping.\n"
                "Try a coarser --accuracy."
            )
        solutions = (own.case(0, body.model.material) for own, body in zip(motions, self.bodies))
        return Contact(forces, gaps, tuple(solutions))

    @cached_property
    def _unit_forces(self) -> Floats:
        """With no gaps at rest, all is in proportion to the load."""
        return complementary(self._compliance, self._load_opening)

    def _motions(self, factor: float, forces: Floats) -> list[Motions]:
        return [
            body.solve(body.loads.scaled(factor).plus(fibres.loads(forces[points])))
            for body, fibres, points in zip(self.bodies, self._fibres, self._points)
        ]

    def _opening(self, motions: Sequence[Motions]) -> Floats:
        """(points,): what the bodies' displacements add to the gaps."""
        gaps = np.zeros(len(self.free_gaps))
        for own, fibres, points in zip(motions, self._fibres, self._points):
            gaps[points] += fibres.displacements(own)[:, 0]
        return gaps


def _flexibility(body: Supported, fibres: Fibres) -> Floats:
    """(points, points), for the points above the body and then those below it."""
    if not fibres.count:
        return np.zeros((0, 0))
    return fibres.flexibility(body)


def _assemble(flexibilities: Iterable[Floats], counts_above: Ints) -> Compliance:
    """The compliance of the stack: each interface has the sum of the two bodies that meet there."""
    own: list[Floats] = []
    below = []
    for flexibility, above in zip(flexibilities, counts_above):
        if own:
            own[-1] += flexibility[:above, :above]
            below.append(flexibility[above:, :above].copy())
        own.append(flexibility[above:, above:].copy())
    return Compliance(own[:-1], below[:-1])
