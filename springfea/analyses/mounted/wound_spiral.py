"""`--with mounted` for a flat spiral: a large wind-up, as far as the first touch."""

from springfea.analyses.base import Analysis, Bound, Measurements, Place
from springfea.analyses.mounted.winding import short_of_load, winding_curves, working_values
from springfea.descriptions.plan import Plan
from springfea.descriptions.rods import WoundSpiral
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import (
    BENDING_STRESS,
    CLOSING_ROTATION,
    GRIP_ROTATION,
    MOUNTED_DIAMETER,
    ROTATION,
    TORQUE,
)

_TOUCHES = {GRIP_ROTATION: "lies down on the arbor", CLOSING_ROTATION: "closes two of its turns"}
"""In the order of the winder's gaps."""


def measure(problem: Problem[WoundSpiral], resolution: Resolution) -> Measurements:
    """At the load; or at the first touch, if that comes first."""
    from springfea.analyses.mounted.winder import Winder

    load, winder = problem.load, Winder(problem.spring.spiral, problem.material, resolution)
    path, touch = winder.path, winder.wind()
    end, dofs = touch or path.states[-1], 6 * len(winder.rod.rest)
    reached = problem.show(ROTATION, end.travel)
    states = [state for state in path.states if state.travel <= end.travel]
    diameters = [winder.diameter(state) for state in states]
    curves = winding_curves(states, diameters, "outer diameter", partial=not touch)
    if not touch:
        failure = f"The mounted path broke off at a rotation of {reached}: {winder.failure}."
        return Measurements(values={}, dofs=dofs, curves=curves, failure=failure)
    gaps = dict(zip(_TOUCHES, winder.gaps(touch)))
    first, later = sorted(gaps, key=lambda event: gaps[event])
    reaches_load = (load.effort or 0) < touch.effort and (load.travel or 0) < touch.travel
    working, limits = touch, []
    if reaches_load:
        working = path.at(load.travel) if load.travel else path.under(load.effort or 0)[0]
    else:
        limits.append(short_of_load(f"The spiral {_TOUCHES[first]} at {reached}"))
    stress, position, turns = winder.peak(working)
    values = working_values(working, path.at) | {
        BENDING_STRESS: stress,
        MOUNTED_DIAMETER: winder.diameter(working),
        first: touch.travel,
    }
    if load.effort and reaches_load:
        values[TORQUE] = load.effort
    if load.reports_low and reaches_load:
        low = path.under(load.min_effort)[0] if load.min_effort else path.at(load.min_travel or 0)
        values |= load.low_values(load.min_effort or low.effort, low.travel)
    return Measurements(
        values=values,
        dofs=dofs,
        places={BENDING_STRESS: Place(f"{turns:.2f} turns from the outer end", position.tolist())},
        beyond={later: Bound(touch.travel, f"{_TOUCHES[first]} first")},
        draw=lambda: (winder.solid(working),),
        curves=curves,
        limits=tuple(limits),
        stopped_at=None if reaches_load else touch.travel,
    )


def _obstacle(problem: Problem[WoundSpiral]) -> str | None:
    spiral = problem.spring.spiral
    if spiral.growth < 1.05 * spiral.thickness:
        return (
            "[spring] has turns that all but touch when free.\n"
            "Give fewer turns, or leave out mounted."
        )
    return None


_SUMMARY = (
    "The strip as a geometrically exact rod, followed until it first touches itself or the arbor, "
    "so without friction. Stiffness and stress of its section are from solid rings of the free "
    "radii. The rate is the slope from 20 to 80 % of the rotation."
)
_PLAN = Plan(
    start=Resolution(1, 2),
    coupled=False,
    order=1.6,
    floor=1e-4,  # the place of first touch moves from node to node
    passengers=(GRIP_ROTATION, CLOSING_ROTATION),
)
ANALYSIS = Analysis(
    solves=WoundSpiral,
    name="mounted",
    model="mounted",
    summary=lambda _: _SUMMARY,
    plan=lambda _: _PLAN,
    solve=measure,
    obstacle=_obstacle,
)
