"""What is read from a stack of conical rings. One ring is solved, all the way to flat."""

from collections.abc import Iterator

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.curves import Axis, Series, against
from springfea.analyses.ideal.ring_model import CORNERS, RingModel
from springfea.arrays import Floats
from springfea.descriptions.limits import Limit
from springfea.descriptions.plan import Plan
from springfea.descriptions.stacks import PressedRings
from springfea.fem.axisymmetric.ring import RingState
from springfea.fem.bodies import Revolved
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.load import Load
from springfea.inputs.quantities import (
    BENDING_STRESS,
    BENT_STRESSES,
    DEFLECTION,
    ENERGY,
    FLAT_FORCE,
    FLAT_STRESS,
    FORCE,
    HOOP_STRESS_RANGES,
    HOOP_STRESSES,
    RATE,
    SHEAR_STRESS,
    VON_MISES_STRESS,
    Quantity,
)


def measure(problem: Problem[PressedRings], resolution: Resolution) -> Measurements:
    """Where several deflections carry the force, the values are those of the first."""
    rings, load = problem.spring.rings, problem.load
    model = RingModel(rings, problem.material, resolution)
    failure = model.flatten()
    travels = np.array([rings.series * state.travel for state in model.path.states])
    forces = np.array([rings.parallel * state.effort for state in model.path.states])
    axes = Axis("force", FORCE.dimension), Axis("deflection", DEFLECTION.dimension)
    curves = {"disc": against(*axes, Series("FE", travels, forces), partial=bool(failure))}
    if failure:
        dofs = model.ring.section.points.size
        return Measurements(values={}, dofs=dofs, curves=curves, failure=failure)
    flat = model.path.states[-1]
    found = _states_under(model, load.effort, load.travel)
    state = found[0] if found else flat
    hoop = model.hoop_stresses(state)
    # An edge is stressed only round the ring, so all measures follow from its hoop stress.
    corner = max(CORNERS, key=lambda point: abs(hoop[point]))
    peak = abs(hoop[corner])
    values = {HOOP_STRESSES[point]: stress for point, stress in hoop.items()} | {
        BENDING_STRESS: peak,
        SHEAR_STRESS: peak / 2,
        VON_MISES_STRESS: peak,
        RATE: state.rate * rings.parallel / rings.series,
        FORCE: load.effort if found and load.effort else rings.parallel * state.effort,
        DEFLECTION: rings.series * state.travel,
        ENERGY: rings.series * rings.parallel * model.ring.energy(state),
        FLAT_FORCE: rings.parallel * flat.effort,
        FLAT_STRESS: model.hoop_stresses(flat)["OM"],
    }
    if load.cyclic:
        values |= _cycle_values(model, load, hoop)
    radius, height = model.corners[list(CORNERS).index(corner)] @ model.ring.section.points
    deflections = [rings.series * state.travel for state in found]
    return Measurements(
        values=values,
        dofs=state.displacements.size,
        places=dict.fromkeys(BENT_STRESSES, Place(CORNERS[corner], (0, radius, height))),
        bodies=(Revolved(model.ring, state),),
        curves=curves,
        details={"deflections": deflections},
        limits=tuple(map(Limit, _findings(problem, deflections, forces))),
    )


def _states_under(model: RingModel, force: float | None, travel: float | None) -> list[RingState]:
    """The states of one ring under the force or the travel of the stack.

    There are none if the ring lies flat first.
    """
    if force:
        return model.path.under(force / model.rings.parallel)
    flat = model.path.states[-1]
    return [model.path.at(min((travel or 0) / model.rings.series, flat.travel))]


def _cycle_values(model: RingModel, load: Load, high: dict[str, float]) -> dict[Quantity, float]:
    """`high` are the hoop stresses at the top of the cycle."""
    found = _states_under(model, load.min_effort, load.min_travel)
    least = found[0] if found else model.path.states[-1]
    force = load.min_effort or model.rings.parallel * least.effort
    travel = load.min_travel or model.rings.series * least.travel
    low = model.hoop_stresses(least)
    ranges = {swing: abs(high[point] - low[point]) for point, swing in HOOP_STRESS_RANGES.items()}
    return load.low_values(force, travel) | ranges


def _findings(
    problem: Problem[PressedRings], deflections: list[float], forces: Floats
) -> Iterator[str]:
    most = problem.show(FORCE, forces.max())
    if not deflections:
        yield (
            f"The disc carries at most {most}, so this force lays it flat. "
            "The values are those at flat."
        )
    if len(deflections) > 1:
        listed = " and ".join(problem.show(DEFLECTION, deflection) for deflection in deflections)
        yield f"Several deflections give this force: {listed}. The values are those of the first."
    if forces[-1] < forces.max():
        ending = ", and it stays flat." if forces[-1] <= 0 else "."
        yield (
            f"The force peaks at {most} and then falls: "
            f"under a dead weight the disc snaps through{ending}"
        )


_SUMMARY = (
    "One disc of rectangular section as an elastic solid in large deflection, pressed at its "
    "corners without friction. The rate is the slope at the load."
)
_PLAN = Plan(
    start=Resolution(2, 4),
    order=1.5,
    stress_scatter=1e-3,  # point OM lies anywhere within an element
    floor=1e-4,  # below this, the changes from mesh to mesh no longer fall steadily
    # Each of these may pass through zero.
    passengers=(RATE, HOOP_STRESSES["II"], HOOP_STRESSES["IV"], HOOP_STRESS_RANGES["II"]),
)
ANALYSIS = Analysis(
    solves=PressedRings,
    name="ideal",
    model="axisymmetric",
    summary=lambda _: _SUMMARY,
    plan=lambda _: _PLAN,
    solve=measure,
)
