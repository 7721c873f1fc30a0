"""B-splines that follow smooth functions.

A quintic spline interpolates the function. Each interval in whose middle it misses by more than the
tolerance is halved, until none does.
"""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

from springfea.arrays import Floats
from springfea.errors import AnalysisError

_DEGREE = 5
_FIRST_NODES = 9
_MOST_HALVINGS = 16
_MOST_NODES = 2000


def fitted(function: Callable[[Floats], Floats], tolerance: float) -> BSpline:
    """From 0 to 1. The function takes (points,) to (points, ..., 3). A linear one gets degree 1."""
    nodes = np.linspace(0.0, 1.0, _FIRST_NODES)
    values = function(nodes)
    chord = make_interp_spline(nodes[[0, -1]], values[[0, -1]], k=1)
    if _misses(chord(nodes), values).max() < 1e-3 * tolerance:
        return chord
    for _ in range(_MOST_HALVINGS):
        spline = make_interp_spline(nodes, values, k=_DEGREE)
        middles = (nodes[:-1] + nodes[1:]) / 2
        true = function(middles)
        missed = np.flatnonzero(_misses(spline(middles), true) > tolerance)
        if len(missed) == 0:
            return spline
        if len(nodes) > _MOST_NODES:
            break
        nodes = np.insert(nodes, missed + 1, middles[missed])
        values = np.insert(values, missed + 1, true[missed], axis=0)
    raise AnalysisError(
        "No smooth surface follows this spring closely enough, so no part is written.\n"
        "Export the mesh as .stl instead."
    )


def _misses(found: Floats, true: Floats) -> Floats:
    """(points,): the largest distance at each."""
    return np.linalg.norm(found - true, axis=-1).reshape(len(true), -1).max(axis=1)
