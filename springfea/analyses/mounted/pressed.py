"""`--with mounted` for a coil between two plates: what is read from its path to solid."""

from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.coil_rods import obstacle_to_pressing
from springfea.analyses.curves import Axis, Series, against
from springfea.arrays import Floats
from springfea.descriptions.coils import place_on_coil
from springfea.descriptions.limits import Limit
from springfea.descriptions.plan import Plan
from springfea.descriptions.rods import PressedCoil
from springfea.fem.bodies import Body
from springfea.fem.solid.model import MeshTooLargeError
from springfea.geometry.end_coils import tight_pitch, wound_wire
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.load import Load
from springfea.inputs.material import Material
from springfea.inputs.pressed import PressedSpring
from springfea.inputs.quantities import (
    DEFLECTION,
    DIAMETER_GROWTH,
    EFFECTIVE_COILS,
    ENERGY,
    FORCE,
    LOAD_ECCENTRICITY,
    RATE,
    SHEAR_STRESS,
    SIDE_FORCE,
    SOLID_LENGTH,
    SOLID_SHEAR_STRESS,
    Quantity,
    Value,
)

if TYPE_CHECKING:
    from springfea.analyses.mounted.press import Press
    from springfea.fem.rod.statics import RodState

FEWEST_TURNS, MOST_TURNS = 2, 40
_NODES_PER_TURN, _FINEST, _MOST_NODES = 12, 6, 2000
_GOES_SOLID = Limit("The mounted spring goes solid before the load: its values are those at solid.")


def measure(problem: Problem[PressedCoil], resolution: Resolution) -> Measurements:
    """At the load; or at solid, if that comes first."""
    spring, load = problem.spring.spring, problem.load
    press = _pressed_to_solid(spring, problem.material, resolution.along)
    solid = press.solid
    end = solid or press.path.states[-1]
    working = _working_state(press, load, end.travel)
    values: dict[Quantity, Value] = {}
    stopped_at = None
    if solid:
        values[SOLID_LENGTH] = spring.free_length - solid.travel
        if spring.is_cylinder:
            values[DIAMETER_GROWTH] = _diameter(press, solid.poses) - _diameter(
                press, press.rod.rest
            )
        if not working or working.travel > solid.travel:
            working, stopped_at = solid, solid.travel
    found = Measurements(values={}, dofs=0)
    if working:
        found = _at_state(spring, press, working, resolution.across)
        if load.effort and not stopped_at:
            values[FORCE] = load.effort
        if load.reports_low:
            low = _working_state(press, load.at_low_end, working.travel) or working
            values |= load.low_values(load.min_effort or low.effort, low.travel)
    if solid and not spring.is_cylinder:
        values[SOLID_SHEAR_STRESS] = (
            found.values[SHEAR_STRESS]
            if stopped_at
            else _peak_at_solid(press, solid, resolution.across)
        )
    states = [state for state in press.path.states if state.travel <= end.travel]
    path = Series("Mounted", [state.travel for state in states], [state.effort for state in states])
    axes = Axis("force", FORCE.dimension), Axis("deflection", DEFLECTION.dimension)
    reached = problem.show(DEFLECTION, end.travel)
    failure = f"The mounted path broke off at a deflection of {reached}: {press.failure}."
    return replace(
        found,
        values={**found.values, **values},
        dofs=6 * len(press.ground),
        curves={"mounted": against(*axes, path, partial=not solid)},
        limits=(_GOES_SOLID,) if stopped_at else (),
        failure="" if solid else failure,
        stopped_at=stopped_at,
    )


@lru_cache(maxsize=1)
def _pressed_to_solid(spring: PressedSpring, material: Material, along: int) -> "Press":
    """Kept, since refining the section of the solid leaves the rod as it is."""
    from springfea.analyses.mounted.press import Press

    wound = wound_wire(
        spring.coil,
        spring.ends,
        pitches=spring.pitches or (spring.coil.pitch,),
        small_diameter=spring.small_diameter,
        per_turn=_NODES_PER_TURN * along,
    )
    if along > _FINEST or len(wound.turns) > _MOST_NODES:
        raise MeshTooLargeError("The rod has too many nodes.\nGive fewer coils.")
    press = Press(wound, spring.coil, spring.ends, material)
    press.close(spring.stroke)
    return press


def _working_state(press: "Press", load: Load, farthest: float) -> "RodState | None":
    """None if the path ends short of the load."""
    if load.effort:
        return next(iter(press.path.under(load.effort, precision=1e-7)), None)
    travel = load.travel or 0
    return press.path.at(travel) if travel <= farthest else None


def _at_state(
    spring: PressedSpring, press: "Press", state: "RodState", across: int
) -> Measurements:
    from springfea.analyses.mounted.recovery import peak_shear, whole_solid

    coil, total_turns = spring.coil, press.wound.turns[-1]
    low, high = (press.path.at(share * state.travel) for share in (0.2, 0.8))
    rate = (high.effort - low.effort) / (0.6 * state.travel)
    peak, turns = peak_shear(press, state, across=across, left_hand=coil.left_hand)
    if spring.is_cylinder:
        one_turn = press.axial_compliance(total_turns / 2 - 0.5, total_turns / 2 + 0.5)
    else:
        idle = spring.ends.inactive / 2
        one_turn = press.axial_compliance(idle, idle + coil.turns) / coil.turns
    if spring.is_cylinder and not spring.pitches:  # it is its own image under a half turn
        along = f"{min(turns, total_turns - turns):.2f} turns from a tip"
    else:
        along = f"{turns:.2f} turns from the lower tip"

    def draw() -> tuple[Body, ...]:
        return (whole_solid(press, state, coil.left_hand),)

    place = Place(f"{place_on_coil(coil.wire, peak)}, {along}", peak.position.tolist())
    values = {
        SHEAR_STRESS: peak.value,
        RATE: rate,
        EFFECTIVE_COILS: 1 / rate / one_turn,
        FORCE: state.effort,
        DEFLECTION: state.travel,
        ENERGY: state.energy,
        SIDE_FORCE: press.side_force(state),
        LOAD_ECCENTRICITY: press.eccentricity(state),
    }
    return Measurements(values=values, dofs=0, places={SHEAR_STRESS: place}, draw=draw)


def _peak_at_solid(press: "Press", solid: "RodState", across: int) -> float:
    """The stress has levelled off there. The force has not, so none is given for solid."""
    from springfea.analyses.mounted.recovery import peak_shear

    peak, _ = peak_shear(press, solid, across=across, left_hand=False)
    return peak.value


def _diameter(press: "Press", poses: Floats) -> float:
    """Of the middle turn: the mean over its elements of the helix that each is a piece of."""
    middle, half_turn = len(poses) // 2, press.wound.per_turn // 2
    twists = press.rod.wrenches(poses)[0][middle - half_turn : middle + half_turn]
    spins = np.linalg.norm(twists[:, 3:], axis=1)
    radii_times_spins = np.linalg.norm(np.cross(twists[:, 3:], twists[:, :3]), axis=1) / spins
    return float(2 * np.sum(radii_times_spins) / spins.sum())


def _obstacle(problem: Problem[PressedCoil]) -> str | None:
    spring, travel = problem.spring.spring, problem.load.travel or 0
    if obstacle := obstacle_to_pressing(spring):
        return obstacle
    if not FEWEST_TURNS <= spring.coil.turns <= MOST_TURNS:
        return (
            f"[spring] the mounted model is limited to {FEWEST_TURNS} to {MOST_TURNS} active "
            "coils.\nLeave it out."
        )
    tight = tight_pitch(spring.coil, spring.small_diameter / 2, -spring.growth)
    if spring.stroke < 0.02 * spring.free_length or spring.coil.pitch < 1.01 * tight:
        return (
            "[spring] is all but solid when free, so it cannot be pressed.\n"
            "Give a larger free_length."
        )
    if travel > spring.stroke * (1 + 1e-9):
        return (
            f"[load] deflection {problem.show(DEFLECTION, travel)} is past solid, where a mounted "
            f"spring cannot go.\nGive at most {problem.show(DEFLECTION, spring.stroke)}."
        )
    return None


_SUMMARY = (
    "The whole wire as a geometrically exact rod between rigid plates, "
    "in contact without friction, "
    "its end turns kept centred. Stress is from a solid on the loaded shape, without the Hertz "
    "stress of contact. The rate is the slope from 20 to 80 % of the working deflection. The rod's "
    "side force and load eccentricity are a guide only: on one spring, a solid in contact gave up "
    "to 6 % more."
)
_PLAN = Plan(
    start=Resolution(1, 2),
    coupled=False,
    order=1.0,
    floor=1.5e-3,  # as the points of contact move, results scatter by this from mesh to mesh
    passengers=(SIDE_FORCE, LOAD_ECCENTRICITY, DIAMETER_GROWTH, SOLID_LENGTH, SOLID_SHEAR_STRESS),
    differences=(SIDE_FORCE, LOAD_ECCENTRICITY),
)
_OPEN_ENDS_PLAN = replace(_PLAN, floor=6e-3)
"""An open end lies down on its plate little by little, and scatters more."""
ANALYSIS = Analysis(
    solves=PressedCoil,
    name="mounted",
    model="mounted",
    summary=lambda _: _SUMMARY,
    plan=lambda coil: _PLAN if coil.spring.ends.squared else _OPEN_ENDS_PLAN,
    solve=measure,
    obstacle=_obstacle,
)
