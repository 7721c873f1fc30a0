"""The linear complementarity problem of contact, by an interior-point method on a banded compliance."""

from typing import Any

import numpy as np
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from springfea.arrays import Floats
from springfea.errors import AnalysisError

MOST_STEPS = 120
_CLOSED = 1e-20
"""Of force times gap, both scaled to about 1. Where both tend to zero, each is then under 1e-10."""


def complementary(compliance: Any, gaps: Floats) -> Floats:
    """Forces f ≥ 0 with g = gaps + compliance·f ≥ 0 and f·g = 0. The sparse `compliance` is positive definite."""
    if gaps.min(initial=0) >= 0:
        return np.zeros(len(gaps))
    length, softness = -gaps.min(), compliance.diagonal().max()
    matrix, free = (compliance + compliance.T) / (2 * softness), gaps / length
    band = _lower_band(matrix.tocoo())
    forces = slack = np.ones_like(free)
    for _ in range(MOST_STEPS):
        residual = free + matrix @ forces - slack
        if (forces * slack).max() < _CLOSED and np.abs(residual).max() < 1e-10:
            return np.where(forces > slack, forces, 0) * length / softness
        try:
            forces, slack = _mehrotra_step(band, forces, slack, residual)
        except LinAlgError:
            break
    raise AnalysisError("The contact forces did not converge.\nTry a coarser --accuracy.")


def _mehrotra_step(band: Floats, forces: Floats, slack: Floats, residual: Floats) -> tuple[Floats, Floats]:
    factor = cholesky_banded(np.vstack([band[0] + slack / forces, band[1:]]), lower=True, check_finite=False)

    def toward(products: Floats | float) -> tuple[Floats, Floats, float]:
        wanted = products / forces - slack
        step = cho_solve_banded((factor, True), wanted - residual, check_finite=False)
        opening = wanted - slack / forces * step
        return step, opening, 1 / max(1.0, (-step / forces).max() / 0.995, (-opening / slack).max() / 0.995)

    step, opening, size = toward(0.0)
    now, after = forces @ slack, (forces + size * step) @ (slack + size * opening)
    step, opening, size = toward((after / now) ** 3 * now / len(forces) - size * step * opening)
    return forces + size * step, slack + size * opening


def _lower_band(matrix: Any) -> Floats:
    below = matrix.row >= matrix.col
    band = np.zeros((1 + (matrix.row - matrix.col).max(), matrix.shape[0]))
    band[(matrix.row - matrix.col)[below], matrix.col[below]] = matrix.data[below]
    return band
