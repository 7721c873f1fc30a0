"""Frictionless contact between linear elastic bodies, solved to complementarity without a penalty.

Each body is condensed onto the contact points that matter. The set starts small and takes in every point that
penetrates, so most points are never solved for.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.complementarity import complementary
from springfea.fem.solution import Solution
from springfea.fem.supported import Supported

PENETRATION = 1e-7
"""What is let pass, as a part of the largest gap or overlap that the load would make without contact."""
MOST_ROUNDS = 60
_NEW_POINTS, _BATCH = 24, 64


@dataclass(frozen=True, eq=False)
class Contact:
    """Forces and gaps at every contact point, and each body's solution."""

    forces: Floats
    gaps: Floats
    solutions: tuple[Solution, ...]


class Stack:
    """Gaps are `free_gaps` plus, for each body, a sparse `opening` (points, unknowns) times its displacement.

    `groups` numbers the surface that each point belongs to; `seeds` are points likely to touch.
    """

    def __init__(
        self, bodies: Sequence[Supported], openings: Sequence[Any], free_gaps: Floats, groups: Ints, seeds: Ints
    ) -> None:
        self.bodies, self._openings, self.free_gaps, self._groups = bodies, openings, free_gaps, groups
        self._loaded = self._gaps(self._solutions(1.0, np.zeros(len(free_gaps))))
        self._points, self._columns = np.zeros(0, dtype=int), sparse.csc_array((len(free_gaps), 0))
        self._take_in(seeds)

    def solve(self, factor: float) -> Contact:
        """Under `factor` times the models' loads."""
        unhindered = self.free_gaps + factor * self._loaded
        tolerance = PENETRATION * np.abs(unhindered).max(initial=0)
        working = self._points
        for _ in range(MOST_ROUNDS):
            forces, own = np.zeros(len(unhindered)), np.searchsorted(self._points, working)
            forces[working] = complementary(self._columns[:, own][working], unhindered[working])
            gaps = unhindered + self._columns @ forces[self._points]
            deep = np.setdiff1d(np.flatnonzero(gaps < -tolerance), working)
            if not len(deep):
                return self._checked(factor, forces, 10 * tolerance)
            new = np.setdiff1d(deep, self._points)
            new = new[np.argsort(gaps[new])]
            if len(new):
                self._take_in(
                    np.concatenate([new[self._groups[new] == g][:_NEW_POINTS] for g in np.unique(self._groups[new])])
                )
            # Points that stand well open are left out of the next round. Each round still raises the energy.
            working = self._points[(forces[self._points] > 0) | (gaps[self._points] < 3 * tolerance)]
        raise AnalysisError(f"The contact did not settle in {MOST_ROUNDS} rounds.\nTry a coarser --accuracy.")

    def _checked(self, factor: float, forces: Floats, tolerance: float) -> Contact:
        """The gaps again, from the solids themselves and not from their condensed form."""
        solutions = self._solutions(factor, forces)
        gaps = self.free_gaps + self._gaps(solutions)
        if gaps.min(initial=0) < -tolerance or gaps[forces > 0].max(initial=0) > tolerance:
            raise AnalysisError(
                "The contact did not converge: round-off left the surfaces overlapping.\nTry a coarser --accuracy."
            )
        return Contact(forces, gaps, solutions)

    def _solutions(self, factor: float, forces: Floats) -> tuple[Solution, ...]:
        pairs = zip(self.bodies, self._openings)
        return tuple(body.solve((factor * body.loads.ravel() + forces @ opening)[None])[0] for body, opening in pairs)

    def _gaps(self, solutions: Sequence[Solution]) -> Floats:
        return np.sum([opening @ s.displacements().ravel() for opening, s in zip(self._openings, solutions)], axis=0)

    def _take_in(self, points: Ints) -> None:
        """Add a column of the compliance for each point. Kept in the order of the points, the matrix is banded."""
        columns = sparse.csc_array((len(self.free_gaps), len(points)))
        for body, opening in zip(self.bodies, self._openings):
            touched, own = (np.flatnonzero(np.diff(opening.indptr)[rows]) for rows in (slice(None), points))
            for batch in np.split(own, range(_BATCH, len(own), _BATCH)) if len(own) else ():
                moved = [solution.displacements().ravel() for solution in body.solve(opening[points[batch]].toarray())]
                places = (np.repeat(touched, len(batch)), np.tile(batch, len(touched)))
                columns += sparse.csc_array(((opening[touched] @ np.transpose(moved)).ravel(), places), columns.shape)
        order = np.argsort(np.concatenate([self._points, points]))
        self._points = np.concatenate([self._points, points])[order]
        self._columns = sparse.hstack([self._columns, columns], format="csc")[:, order]
