"""Where to cut a curve into slices. Each function gives the joints (slices + 1,), rising."""

import math

import numpy as np

from springfea.arrays import Floats


def divide(start: float, stop: float, slices: float) -> Floats:
    """At least so many equal slices."""
    return np.linspace(start, stop, max(1, math.ceil(slices - 1e-9)) + 1)


def graded(
    length: float,
    size: float,
    density: int,
    ends: tuple[bool, bool] = (True, True),
    *,
    longest: float = math.inf,
    growth: float = 6.0,
) -> Floats:
    """Slices that grow in geometric progression away from the marked `ends`.

    At density 1 the joints lie at `size` from an end, at `growth` times that, and so on. No slice
    is over `longest`. Each of those is then cut in `density` parts.
    """
    fine_start, fine_stop = ends
    near_ends = []
    reach = size
    while reach < min(longest, length / (1.5 * sum(ends) or math.inf)):
        near_ends.append(reach)
        reach *= growth
    first = [0.0, *near_ends] if fine_start else [0.0]
    last = [length - reach for reach in [*near_ends[::-1], 0.0]] if fine_stop else [length]
    between = divide(first[-1], last[0], (last[0] - first[-1]) / longest)
    return subdivided(np.concatenate([first[:-1], between, last[1:]]), density)


def subdivided(joints: Floats, parts: int) -> Floats:
    """With each slice cut into equal parts."""
    slices = len(joints) - 1
    return np.interp(np.arange(parts * slices + 1) / parts, np.arange(slices + 1), joints)
