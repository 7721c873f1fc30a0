"""The linear complementarity problem of contact, by a primal-dual interior-point method.

With the compliance C and the gaps g₀ without contact, it finds forces f and gaps (slacks) s:

    s = g₀ + C f,   f ≥ 0,   s ≥ 0,   f·s = 0

Each Newton step aims at target products p for f s, and is cut short to keep both positive:

    (C + diag(s/f)) Δf = p/f - s - r,   Δs = r + C Δf,   where r = g₀ + C f - s

Leaves that bend alike lie against each other over wide areas with almost no force. An active-set
method takes hundreds of steps over those; this takes about 30, whatever the number of points.
"""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.errors import AnalysisError
from springfea.fem.contact.compliance import Compliance

MOST_STEPS = 120
_CLOSED = 1e-20
"""Of force times gap, with the deepest overlap and the largest compliance scaled to 1."""
_DAMPING = 1e-14
"""Keeps round-off from making a step's matrix indefinite.

The residual does not have it, so the answer does not.
"""
_TO_BOUNDARY = 0.995
"""How much of the way to a zero force or gap a step may go."""


def complementary(compliance: Compliance, gaps: Floats) -> Floats:
    """Forces f ≥ 0 (points,) with g = gaps + compliance·f ≥ 0 and f·g = 0."""
    if gaps.min(initial=0) >= 0:
        return np.zeros(len(gaps))
    overlap = -gaps.min()
    softest = max(block.diagonal().max() for block in compliance.own)
    matrix = Compliance(
        own=[block / softest for block in compliance.own],
        below=[block / softest for block in compliance.below],
    )
    forces: Floats = np.full(len(gaps), 1e-2)
    slack: Floats = np.full(len(gaps), 1e-3)
    for number in range(MOST_STEPS):
        residual = gaps / overlap + matrix.times(forces) - slack
        if (forces * slack).max() < _CLOSED and np.abs(residual).max() < 1e-10:
            return np.where(forces > slack, forces, 0) * overlap / softest
        exact = number <= 2 or number >= MOST_STEPS / 2
        try:
            newton = _Newton(matrix, forces=forces, slack=slack, residual=residual, exact=exact)
        except AnalysisError:
            break
        step = _predict_and_correct(newton, forces, slack)
        forces, slack = step.taken(forces, slack, step.size)
    raise AnalysisError("The contact forces did not converge.\nTry a coarser --accuracy.")


@dataclass(frozen=True, eq=False)
class _Step:
    """Δf and Δs. `size` is as much of them as leaves every force and gap positive."""

    forces: Floats
    slack: Floats
    size: float

    def taken(self, forces: Floats, slack: Floats, size: float) -> tuple[Floats, Floats]:
        """The forces and gaps after `size` of this step."""
        return forces + size * self.forces, slack + size * self.slack


class _Newton:
    """The equations of one step. Unless `exact`, open points are left out of the factorisation."""

    def __init__(
        self, matrix: Compliance, forces: Floats, slack: Floats, residual: Floats, exact: bool
    ) -> None:
        self._matrix = matrix
        self._forces = forces
        self._slack = slack
        self._residual = residual
        self._ratios = slack / forces
        if exact:
            self._near = np.ones(len(forces), dtype=bool)
        else:  # every block keeps at least its closest point
            by_block = matrix.split(self._ratios)
            self._near = np.concatenate([ratios <= max(1, ratios.min()) for ratios in by_block])
        self._solve = matrix.among(self._near).solver(self._ratios[self._near] + _DAMPING)

    def toward(self, products: Floats | float) -> _Step:
        """The step after which each force times its gap would be `products`."""
        near = self._near
        wanted = products / self._forces - self._slack
        if near.all():
            force_step = self._solve(wanted - self._residual)
            slack_step = wanted - self._ratios * force_step
        else:
            force_step = np.where(near, 0, wanted / self._ratios)
            right_side = wanted - self._residual - self._matrix.times(force_step)
            force_step[near] = self._solve(right_side[near])
            opening = self._residual + self._matrix.times(force_step)
            slack_step = np.where(near, wanted - self._ratios * force_step, opening)
        force_drop = (-force_step / self._forces).max()
        slack_drop = (-slack_step / self._slack).max()
        size = _TO_BOUNDARY / max(_TO_BOUNDARY, force_drop, slack_drop)
        return _Step(force_step, slack_step, size)


def _predict_and_correct(newton: _Newton, forces: Floats, slack: Floats) -> _Step:
    """Mehrotra's predictor and corrector, then up to two of Gondzio's centrality corrections."""
    predictor = newton.toward(products=0.0)
    duality_gap = forces @ slack
    predicted_gap = np.dot(*predictor.taken(forces, slack, predictor.size))
    centre = (predicted_gap / duality_gap) ** 3 * duality_gap / len(forces)
    products = centre - predictor.size * predictor.forces * predictor.slack
    step = newton.toward(products)
    for _ in range(2):
        if step.size > 0.9:
            break
        # Try a longer step, and pull the products that hold it back to near the centre.
        trial_size = min(1, 1.5 * step.size + 0.1)
        trial = np.multiply(*step.taken(forces, slack, trial_size))
        correction = np.clip(trial, centre / 10, 10 * centre) - trial
        products = products + np.maximum(correction, -10 * centre)
        corrected = newton.toward(products)
        if corrected.size < 1.03 * step.size:
            break
        step = corrected
    return step
