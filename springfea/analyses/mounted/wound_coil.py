"""`--with mounted` for a coil that is wound up far, until it grips its arbor."""

import math

import numpy as np

from springfea.analyses.base import Analysis, Bound, Measurements, Place
from springfea.analyses.mounted.coil_winder import CoilState, CoilWinder
from springfea.analyses.mounted.winding import short_of_load, winding_curves, working_values
from springfea.descriptions.coils import coil_plan, place_on_coil, uniform_gauge, uniform_model
from springfea.descriptions.rods import WoundCoil
from springfea.fem.bodies import Body
from springfea.fem.solid.statics import solve
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil
from springfea.inputs.material import Material
from springfea.inputs.quantities import (
    BENDING_STRESS,
    CLOSING_ROTATION,
    GRIP_ROTATION,
    MOUNTED_DIAMETER,
    ROTATION,
)

_CURVE_POINTS = 17
_CURVE_REACH = 1.5
"""Times the working torque."""


def measure(problem: Problem[WoundCoil], resolution: Resolution) -> Measurements:
    """At the load; or where the coil grips the arbor or has halved its diameter, if sooner."""
    load, free, arbor = problem.load, problem.spring.coil, problem.spring.arbor_diameter
    winder = CoilWinder(problem.spring, problem.material, order=min(3 + resolution.across, 9))
    tightest = free.wire.width + (arbor or 0.1 * (free.mean_diameter - free.wire.width))
    least_diameter = max(tightest, free.mean_diameter / 2)
    end = winder.first(lambda state: least_diameter - state.coil.mean_diameter)
    grips = bool(arbor) and least_diameter == tightest
    event = "grips the arbor" if grips else "shrinks to the least diameter that is followed"
    values, beyond, notes, limits = {}, {}, [], []
    if grips:
        values[GRIP_ROTATION] = end.travel
    elif arbor:
        beyond[GRIP_ROTATION] = Bound(end.travel, f"{event} first")
    if winder.under(0.0).gap < 1e-6 * free.wire.height:
        notes.append("The coils touch from the start, and spread the spring as it winds up.")
    elif end.gap < 0:
        values[CLOSING_ROTATION] = winder.first(lambda state: -state.gap).travel
    else:
        beyond[CLOSING_ROTATION] = Bound(end.travel, f"{event} first")
    reaches_load = (load.effort or 0) < end.effort and (load.travel or 0) < end.travel
    if reaches_load:
        working = winder.under(load.effort) if load.effort else winder.at(load.travel or 0)
    else:
        working = end
        limits.append(short_of_load(f"The coil {event} at {problem.show(ROTATION, end.travel)}"))
    if load.reports_low and reaches_load:
        low = winder.at(load.min_travel) if load.min_travel else winder.under(load.min_effort or 0)
        values |= load.low_values(low.effort, load.min_travel or low.travel)
    # Fibres strain in proportion to their free length, so stress is read on the free shape.
    strained = _solid(free, problem.material, resolution, working)
    peak = uniform_gauge(strained, free.turns).peak("bending_stress")
    shown = _solid(working.coil, problem.material, resolution, working)
    position = uniform_gauge(shown, working.coil.turns).peak("bending_stress").position
    values |= working_values(working, winder.at)
    values |= {BENDING_STRESS: peak.value, MOUNTED_DIAMETER: working.coil.mean_diameter}
    if load.travel and reaches_load:
        values[ROTATION] = load.travel
    torques = np.linspace(0, min(end.effort, _CURVE_REACH * working.effort), _CURVE_POINTS)
    states = [winder.under(torque) for torque in torques]
    return Measurements(
        values=values,
        dofs=shown.model.solid.dofs,
        places={BENDING_STRESS: Place(place_on_coil(free.wire, peak), position.tolist())},
        beyond=beyond,
        bodies=(shown,),
        curves=winding_curves(states, [s.coil.mean_diameter for s in states], "mean diameter"),
        notes=tuple(notes),
        limits=tuple(limits),
        stopped_at=None if reaches_load else end.travel,
    )


def _solid(coil: Coil, material: Material, resolution: Resolution, state: CoilState) -> Body:
    """A uniform coil under the wrench that the wire carries in this state."""
    couple = state.effort - state.spread * state.coil.pitch / math.tau
    wrench = np.array([0, 0, state.spread, 0, 0, -couple if coil.left_hand else couple])
    model = uniform_model(coil, material, resolution, wrench)
    return Body(model, solve(model), share=0.0)


def _obstacle(problem: Problem[WoundCoil]) -> str | None:
    coil, arbor = problem.spring.coil, problem.spring.arbor_diameter or 0
    if arbor > (coil.mean_diameter - coil.wire.width) * (1 - 1e-4):
        return (
            "[spring] grips its arbor when free, so it cannot be wound up.\n"
            "Give a smaller arbor_diameter."
        )
    return None


_SUMMARY = (
    "The body as a geometrically exact rod under a pure couple, its coils in contact without "
    "friction, the legs as linear cantilevers. Stress is from the solid. "
    "The rate is the slope from "
    "20 to 80 % of the rotation."
)
ANALYSIS = Analysis(
    solves=WoundCoil,
    name="mounted",
    model="mounted",
    summary=lambda _: _SUMMARY,
    plan=lambda wound: coil_plan(wound.coil.wire, uniform=True),
    solve=measure,
    obstacle=_obstacle,
)
