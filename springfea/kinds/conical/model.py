"""A conical spring, described for the analyses."""

from dataclasses import replace
from functools import partial

from springfea.descriptions import coils
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.descriptions.rods import (
    PRESSED_QUANTITIES,
    SOLID_QUANTITIES,
    ClosingCoils,
    PressedCoil,
)
from springfea.descriptions.swept import ALONG_Z, Derived, Layout, Solved, SweptSolid
from springfea.descriptions.vibration import VibratingSolid, vibrating_coil
from springfea.fem.bodies import Body
from springfea.fem.scaling import scaled_to
from springfea.fem.solid.peaks import Peak
from springfea.fem.solid.statics import solve
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Case, Problem
from springfea.inputs.load import PUSH, Load
from springfea.inputs.pressed import with_assumed_pitch
from springfea.inputs.quantities import (
    CONTACT_DEFLECTION,
    FORCE,
    RATE,
    SOLID_FORCE,
    SOLID_SHEAR_STRESS,
    TWISTED_STRESSES,
)
from springfea.kinds.conical.spec import CONTACT_FORCE, SPEC, Conical

QUANTITIES = (
    *TWISTED_STRESSES,
    *PUSH.quantities,
    CONTACT_FORCE,
    CONTACT_DEFLECTION,
    *SOLID_QUANTITIES,
)
MOUNTED_QUANTITIES = (*PRESSED_QUANTITIES, SOLID_SHEAR_STRESS)
_PLAN = Plan(
    passengers=SOLID_QUANTITIES,
    stress_scatter=PEAK_SCATTER,
)


def complete(case: Case[Conical]) -> Case[Conical]:
    """A spring of no stated length gets a pitch at which its largest turn clears the load."""
    spring = case.spring
    if spring.has_length:
        return case
    closure = coils.turn_closure(case.problem.of(spring.coil))
    if not case.load.effort:  # of a given deflection, it takes at most four times its share
        taper = spring.small_diameter / spring.coil.mean_diameter
        closure *= 4 / sum(taper**power for power in range(4))
    return with_assumed_pitch(case, closure, SPEC.keys)


def solid(problem: Problem[Conical]) -> SweptSolid:
    """Up to the first contact between its coils."""
    return SweptSolid(
        summary="The active coils as a linear elastic solid before any contact, the force on the "
        "axis, ends free to turn. The stress at solid is that of a uniform coil of the smallest "
        "diameter, closed as far, which is an upper bound.",
        lay_out=partial(_lay_out, problem),
        plan=_PLAN,
    )


def _lay_out(problem: Problem[Conical], resolution: Resolution) -> Layout:
    spring, coil = problem.spring, problem.spring.coil
    layout = coils.pressed_layout(problem.of(coil), resolution, growth=spring.growth)
    assert layout.run_on
    kept, distances = layout.run_on.kept, layout.model.solid.distances
    half_length = (distances[kept.stop] - distances[kept.start]) / 2

    def name_place(peak: Peak) -> str:
        end = "largest" if peak.distance < half_length else "smallest"
        return f"{coils.side_of_coil(peak, coil.wire)} of the {end} coil"

    return replace(layout, name_place=name_place, derive=partial(_contact, problem, resolution))


def _contact(problem: Problem[Conical], resolution: Resolution, solved: Solved) -> Derived:
    """A turn meets the next one, or the large end loses its slope and lies down on the seat."""
    spring, coil = problem.spring, problem.spring.coil
    if spring.clearance <= 1e-9 * coil.wire.height:
        return Derived()
    closing = -coils.motion_over_a_turn(solved.body)[0][:, 2].min()
    meeting = solved.values[FORCE] * spring.clearance / closing
    lying_down, _ = _closed_turn(problem, resolution, diameter=coil.mean_diameter, by=coil.pitch)
    force = min(meeting, lying_down)
    values = {CONTACT_FORCE: force, CONTACT_DEFLECTION: force / solved.values[RATE]}
    if spring.has_length:
        # At solid every turn has closed alike, which strains the smallest one most.
        values[SOLID_FORCE], smallest = _closed_turn(
            problem, resolution, diameter=spring.small_diameter, by=spring.clearance
        )
        values[SOLID_SHEAR_STRESS] = coils.uniform_gauge(smallest, 1.0).peak("shear_stress").value
    return Derived(values=values)


def _closed_turn(
    problem: Problem[Conical], resolution: Resolution, *, diameter: float, by: float
) -> tuple[float, Body]:
    """One turn of a uniform coil of this diameter, closed by so much; and the force for that."""
    turn = replace(problem.spring.coil, mean_diameter=diameter, turns=1.0)
    model = coils.uniform_model(turn, problem.material, resolution, -ALONG_Z)
    values, body = scaled_to(Load(PUSH, travel=by), model, solve(model))
    return values[FORCE], body


def vibrating(problem: Problem[Conical]) -> VibratingSolid:
    """Its active coils."""
    spring = problem.spring
    return vibrating_coil(
        spring.coil, problem.material, one_end_free=spring.one_end_free, growth=spring.growth
    )


def between_plates(problem: Problem[Conical]) -> PressedCoil:
    """With its end turns."""
    return PressedCoil(problem.spring)


def closing(problem: Problem[Conical]) -> ClosingCoils:
    """For the turns that close last."""
    return ClosingCoils(problem.spring, problem.spring.clearance)
