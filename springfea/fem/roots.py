"""A root in a bracket, by Chandrupatla's method.

The first trial is the secant's. Each later one is from the inverse quadratic through the last three
points where that is monotonic over the bracket, and otherwise the bracket's middle.
"""

import math
from collections.abc import Callable
from typing import NamedTuple


class _Point(NamedTuple):
    x: float
    y: float


def root_between(
    function: Callable[[float], float], low: float, high: float, tolerance: float
) -> float:
    """A place within the absolute `tolerance` of where `function` changes sign.

    The function has been evaluated there. It may jump, but must not have the same sign at `low` and
    `high`, nor be NaN: either raises ValueError. scipy's `brentq` does the same job, but importing
    scipy.optimize takes a large part of a short run.
    """

    def point_at(x: float) -> _Point:
        y = function(x)
        if math.isnan(y):
            raise ValueError(f"The function is not a number at {x}.")
        return _Point(x, y)

    newest, opposite = point_at(low), point_at(high)
    if newest.y == 0 or opposite.y == 0:
        return float(low if newest.y == 0 else high)
    if (newest.y < 0) == (opposite.y < 0):
        raise ValueError(f"The function has the same sign at {low} and {high}.")

    part = newest.y / (newest.y - opposite.y) if math.isfinite(newest.y - opposite.y) else 0.5
    while newest.y != 0:
        span = opposite.x - newest.x
        narrowest = max(tolerance, 4 * math.ulp(newest.x), 4 * math.ulp(opposite.x))
        if abs(span) <= narrowest:
            break
        # A trial keeps clear of both ends, so that the bracket closes from both sides.
        margin = narrowest / 2 / abs(span)
        trial = point_at(newest.x + span * min(max(part, margin), 1 - margin))
        if (trial.y < 0) == (newest.y < 0):
            dropped = newest
        else:
            dropped, opposite = opposite, newest
        newest = trial
        part = _next_part(newest, opposite, dropped)
    return float(min(newest, opposite, key=lambda point: abs(point.y)).x)


def _next_part(a: _Point, b: _Point, c: _Point) -> float:
    """Where to try next, as a part of the way from `a` to `b`. `c` lies beyond `a`."""
    xi = (a.x - b.x) / (c.x - b.x)
    phi = (a.y - b.y) / (c.y - b.y)
    if not 1 - math.sqrt(1 - xi) < phi < math.sqrt(xi):
        return 0.5
    weight_of_b = a.y / (b.y - a.y) * c.y / (b.y - c.y)
    weight_of_c = a.y / (c.y - a.y) * b.y / (c.y - b.y)
    return weight_of_b + weight_of_c * (c.x - a.x) / (b.x - a.x)
