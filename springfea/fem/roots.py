"""A root in a bracket, by Brent's method.

Each trial is from the secant, or from the inverse quadratic through the last three points. The
bracket is halved instead where that would leave it, or where the steps do not shrink fast enough.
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

    last, best = point_at(low), point_at(high)
    if last.y == 0 or best.y == 0:
        return float(low if last.y == 0 else high)
    if (last.y < 0) == (best.y < 0):
        raise ValueError(f"The function has the same sign at {low} and {high}.")

    opposite = last
    step = step_before = high - low
    while True:
        if abs(opposite.y) < abs(best.y):
            last, best, opposite = best, opposite, best
        least_step = max(tolerance / 2, 2 * math.ulp(best.x))
        to_middle = (opposite.x - best.x) / 2
        if best.y == 0 or abs(to_middle) < least_step:
            return float(best.x)

        is_closing_in = abs(step_before) > least_step and abs(best.y) < abs(last.y)
        proposed = _interpolated_step(best, last, opposite) if is_closing_in else math.inf
        longest = min(abs(step_before), 3 * abs(to_middle) - least_step) / 2
        if abs(proposed) < longest and proposed * to_middle >= 0:
            step_before, step = step, proposed
        else:
            step_before = step = to_middle
        move = math.copysign(max(abs(step), least_step), to_middle)
        last, best = best, point_at(best.x + move)
        if (best.y < 0) != (last.y < 0):
            opposite = last
            step_before = step = best.x - last.x


def _interpolated_step(a: _Point, b: _Point, c: _Point) -> float:
    """From `a` to where x(y) through the points meets y = 0. It is a line if `b` is `c`."""
    if b is c:
        return a.y / (a.y - b.y) * (b.x - a.x)
    weight_of_b = a.y / (b.y - a.y) * c.y / (b.y - c.y)
    weight_of_c = a.y / (c.y - a.y) * b.y / (c.y - b.y)
    return weight_of_b * (b.x - a.x) + weight_of_c * (c.x - a.x)
