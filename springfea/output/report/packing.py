"""Arrays as short text for the browser. page/viewer-unpack.js does the reverse."""

import base64
import zlib
from typing import Any

import numpy as np

from springfea.arrays import Floats

_MOST_STEPS = 32_000
"""Either side of zero, so that a count of them fits in 16 bits."""


def in_steps(values: Floats, step: float = 0.0) -> dict[str, Any]:
    """Values (rows, ...) to the nearest `step`, or as finely as 16 bits allow.

    Each row is stored as its change from the one before, which compresses well.
    """
    step = max(step, float(np.abs(values).max(initial=0)) / _MOST_STEPS, 1e-30)
    counts = np.rint(values / step).astype("<i2")
    counts[1:] -= counts[:-1].copy()  # this may wrap round, and so does the sum that undoes it
    return {"step": step, "row": int(np.prod(values.shape[1:])), "changes": _text(counts)}


def plane_fit(values: Floats, section: Floats) -> Floats:
    """(planes, 3, size): the a, b and c of the a + bx + cy nearest to values (planes, nodes, size).

    `section` (nodes, 2) has the x and y of the nodes.
    """
    return np.linalg.pinv(_terms(section)) @ values


def over_planes(values: Floats, section: Floats, step: float) -> dict[str, Any]:
    """Values (planes, nodes, size) as their `plane_fit`, and the rest `in_steps`.

    Places, motions and stresses are all nearly linear over a section, so little is left.
    """
    fit = plane_fit(values, section)
    # Digits far below the step would only make the text longer.
    grain = 2.0 ** np.floor(np.log2(max(step, 1e-30) / 8))
    fit = (np.rint(fit / grain) * grain).astype("<f4")
    return {"fit": _text(fit), "rest": in_steps(values - _terms(section) @ fit, step)}


def _terms(section: Floats) -> Floats:
    return np.column_stack([np.ones(len(section)), section])


def _text(values: Any) -> str:
    return base64.b64encode(zlib.compress(values.tobytes(), 3)).decode()
