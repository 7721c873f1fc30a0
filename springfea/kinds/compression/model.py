"""A compression spring, described for the analyses."""

import math
from dataclasses import replace
from functools import partial

from springfea.descriptions import coils
from springfea.descriptions.rods import SOLID_QUANTITIES, ClosingCoils, Column, PressedCoil
from springfea.descriptions.swept import ALONG_Z, Derived, Layout, Solved, SweptSolid, peak_probes
from springfea.descriptions.vibration import VibratingSolid, vibrating_coil
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Case, Problem
from springfea.inputs.load import PUSH
from springfea.inputs.pressed import with_assumed_pitch
from springfea.inputs.quantities import (
    CONTACT_DEFLECTION,
    DEFLECTION,
    FORCE,
    SHEAR_STRESS,
    SOLID_FORCE,
    SOLID_SHEAR_STRESS,
    TWISTED_STRESSES,
)
from springfea.kinds.compression.spec import SPEC, Compression

QUANTITIES = (*TWISTED_STRESSES, *PUSH.quantities, CONTACT_DEFLECTION, *SOLID_QUANTITIES)


def complete(case: Case[Compression]) -> Case[Compression]:
    """A spring of no stated length gets a pitch that clears its load."""
    if case.spring.has_length:
        return case
    closure = coils.turn_closure(case.problem.of(case.spring.coil))
    return with_assumed_pitch(case, closure, SPEC.keys)


def solid(problem: Problem[Compression]) -> SweptSolid:
    """Under a force on its axis it is a piece of an endless helix."""
    return SweptSolid(
        summary=(
            "The active coils as a linear elastic solid, free of end effects, their ends free to "
            "turn."
        ),
        lay_out=partial(_off_axis if problem.load.eccentricity else _on_axis, problem),
        plan=replace(
            coils.coil_plan(problem.spring.coil.wire, uniform=not problem.load.eccentricity),
            passengers=(CONTACT_DEFLECTION, *SOLID_QUANTITIES),
        ),
    )


def _on_axis(problem: Problem[Compression], resolution: Resolution) -> Layout:
    coil = problem.spring.coil
    model = coils.uniform_model(coil, problem.material, resolution, -ALONG_Z)
    return Layout(
        model=model,
        probes=peak_probes(coils.uniform_place(model.solid, coil.turns)),
        name_place=partial(coils.place_on_coil, coil.wire),
        derive=partial(_at_solid, problem),
    )


def _off_axis(problem: Problem[Compression], resolution: Resolution) -> Layout:
    """The wire is worst off opposite the load. That place is put in the middle of the spring."""
    coil = problem.spring.coil
    layout = coils.pressed_layout(
        problem.of(coil), resolution, load_angle=math.pi * (coil.turns + 1)
    )
    return replace(layout, derive=partial(_at_solid, problem))


def _at_solid(problem: Problem[Compression], solved: Solved) -> Derived:
    """In proportion. Under a load off the axis, the coils touch sooner on its side."""
    spring, deflection = problem.spring, solved.values[DEFLECTION]
    if not spring.has_stroke:
        return Derived()
    values, stroke = {}, spring.stroke
    if problem.load.eccentricity and spring.coil.turns >= 1:
        closing = -coils.motion_over_a_turn(solved.body)[0][:, 2].min()
        stroke = min(stroke, deflection * spring.stroke / spring.coil.turns / closing)
        values[CONTACT_DEFLECTION] = stroke
    values[SOLID_FORCE] = solved.values[FORCE] * stroke / deflection
    values[SOLID_SHEAR_STRESS] = solved.peaks[SHEAR_STRESS].value * stroke / deflection
    return Derived(values=values)


def closing(problem: Problem[Compression]) -> ClosingCoils:
    """Its active coils share the whole stroke."""
    return ClosingCoils(problem.spring, problem.spring.stroke / problem.spring.coil.turns)


def vibrating(problem: Problem[Compression]) -> VibratingSolid:
    """Its active coils."""
    spring = problem.spring
    return vibrating_coil(spring.coil, problem.material, one_end_free=spring.one_end_free)


def column(problem: Problem[Compression]) -> Column:
    """On its two seats."""
    return Column(problem.spring, seats=tuple(problem.spring.seating.split("-")))


def between_plates(problem: Problem[Compression]) -> PressedCoil:
    """With its end turns."""
    return PressedCoil(problem.spring)
