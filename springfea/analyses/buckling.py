"""`--with buckling`: where a coil's straight, compressed shape turns unstable; its lateral rate.

The compressed shape is a uniform helix, which the rod gives exactly. It is stable while the
tangent stiffness of the seated rod is positive definite.
"""

import math
from collections.abc import Callable

import numpy as np

from springfea.analyses.base import Analysis, Bound, Measurements
from springfea.analyses.coil_rods import helical_rod, obstacle_to_pressing
from springfea.descriptions.plan import Plan
from springfea.descriptions.rods import Column
from springfea.fem.solid.model import MeshTooLargeError
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import BUCKLING_DEFLECTION, BUCKLING_FORCE, LATERAL_RATE

FEWEST_TURNS, MOST_TURNS = 1, 100
_ELEMENTS_PER_TURN = 12
_SCAN_STEPS = 24
_FINEST = 12
"""Past this density, round-off has the upper hand in a lateral rate that is near zero."""


def measure(problem: Problem[Column], resolution: Resolution) -> Measurements:
    """The search ends at solid."""
    from springfea.fem.rod import helix
    from springfea.fem.rod.elements import factorise

    if resolution.along > _FINEST:
        raise MeshTooLargeError("The rod has too many elements.")
    spring, coil, load = problem.spring.spring, problem.spring.spring.coil, problem.load
    rod = helical_rod(coil, problem.material)
    elements = math.ceil(_ELEMENTS_PER_TURN * coil.turns) * resolution.along
    holds = {"fixed": helix.FIXED, "pinned": helix.PINNED, "free": helix.FREE}
    seats = tuple(holds[seat] for seat in problem.spring.seats)
    end_height = (spring.free_length - coil.turns * coil.pitch) / 2
    stroke = coil.turns * (coil.pitch - coil.wire.height)

    def deflection_under(force: float) -> float:
        return (rod.rest.rise - rod.under(-force).rise) * rod.length

    def force_at(travel: float) -> float:
        force = travel / (rod.compliance[5, 5] * rod.radius**2 * rod.length)
        for _ in range(25):
            force *= travel / deflection_under(force)
        return force

    def is_stable(force: float) -> bool:
        return factorise(rod.seated(rod.under(-force), elements, end_height, seats))[1]

    solid = force_at(stroke)
    working = min(solid, load.effort or force_at(min(load.travel or 0, stroke)))
    critical = _first_instability(is_stable, solid)
    values, beyond = {}, {}
    seated = f"Seated {'-'.join(problem.spring.seats)}, the spring"
    if critical is None:
        reason = "goes solid first"
        beyond = {BUCKLING_DEFLECTION: Bound(stroke, reason), BUCKLING_FORCE: Bound(solid, reason)}
        notes = [f"{seated} {reason}: it does not buckle."]
    else:
        values = {BUCKLING_DEFLECTION: deflection_under(critical), BUCKLING_FORCE: critical}
        when = f"at {critical / working:.3g} times the load"
        when = "so it must be guided at this load" if critical <= working else when
        shown = problem.show(BUCKLING_DEFLECTION, values[BUCKLING_DEFLECTION])
        notes = [f"{seated} buckles at a deflection of {shown}, {when}."]
    swaying = rod.seated(rod.under(-working), elements, end_height, (helix.FIXED, helix.SWAYING))
    rates = helix.sway_rates(swaying)
    if rates is not None:
        values[LATERAL_RATE] = float(rates.mean())
        notes += _lateral_notes(problem, least=rates[0], most=rates[1])
    return Measurements(
        values=values,
        dofs=6 * elements + 6,
        beyond=beyond,
        notes=tuple(notes),
        details={"buckles": critical is not None},
    )


def _first_instability(is_stable: Callable[[float], bool], most: float) -> float | None:
    """A scan, since a stout spring can turn stable again nearer to solid; then bisection."""
    forces = np.linspace(0, most, _SCAN_STEPS + 1)[1:]
    high = next((force for force in forces if not is_stable(force)), None)
    if high is None:
        return None
    low = high - most / _SCAN_STEPS
    while high - low > 1e-6 * high and high > 1e-9 * most:
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    return float(low + high) / 2


def _lateral_notes(problem: Problem[Column], *, least: float, most: float) -> list[str]:
    notes, mean = [], (least + most) / 2
    if abs(most - least) > 0.04 * abs(mean):
        low, high = (problem.show(LATERAL_RATE, rate) for rate in (least, most))
        notes.append(f"By direction, the lateral rate runs from {low} to {high}.")
    if mean < 0:
        notes.append(
            "The lateral rate is negative: at this load the seats must be held "
            "from moving sideways."
        )
    return notes


def _obstacle(problem: Problem[Column]) -> str | None:
    spring = problem.spring.spring
    if obstacle := obstacle_to_pressing(spring):
        return obstacle
    if not FEWEST_TURNS <= spring.coil.turns <= MOST_TURNS:
        return (
            f"[spring] buckling is limited to {FEWEST_TURNS} to {MOST_TURNS} active coils.\n"
            "Leave it out."
        )
    return None


_SUMMARY = (
    "The active coils as a geometrically exact rod with the section solver's stiffness, "
    "followed as "
    "they shorten, their ends on rigid seats. The lateral rate is the mean over all directions, "
    "between parallel seats."
)
ANALYSIS = Analysis(
    solves=Column,
    name="buckling",
    model="rod",
    summary=lambda _: _SUMMARY,
    plan=lambda _: Plan(start=Resolution(1, 2), order=1.6, directions=("along",)),
    solve=measure,
    obstacle=_obstacle,
)
