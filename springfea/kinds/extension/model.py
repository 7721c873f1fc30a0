"""An extension spring, described for the analyses."""

import math
from functools import partial

import numpy as np

from springfea.descriptions import coils
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.descriptions.swept import Derived, Layout, Probe, Solved, SweptSolid
from springfea.descriptions.vibration import VibratingSolid, vibrating_coil
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.peaks import Peak
from springfea.geometry.centre_lines import coiled, join
from springfea.geometry.divisions import graded
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.load import PUSH
from springfea.inputs.quantities import (
    BENDING_STRESS,
    HOOK_BENDING_STRESS,
    HOOK_SHEAR_STRESS,
    SHEAR_STRESS,
    VON_MISES_STRESS,
)
from springfea.kinds.extension.hook_path import at_both_ends, hook_line
from springfea.kinds.extension.spec import Extension

QUANTITIES = (
    SHEAR_STRESS,
    HOOK_BENDING_STRESS,
    HOOK_SHEAR_STRESS,
    BENDING_STRESS,
    VON_MISES_STRESS,
    *PUSH.quantities,
)


def solid(problem: Problem[Extension]) -> SweptSolid:
    """The body with both hooks."""
    return SweptSolid(
        summary=(
            "Body and hooks as one linear elastic solid with its coils open, pulled at the "
            "crowns as by pins."
        ),
        lay_out=partial(_lay_out, problem),
        plan=Plan(stress_scatter=PEAK_SCATTER),
    )


def _unit_model(problem: Problem[Extension], resolution: Resolution) -> tuple[Model, list[int]]:
    """Under a unit pull; and the joints where the top hook starts, ends its bend, and crowns."""
    coil, hook = problem.spring.coil, problem.spring.hook
    longest = coils.LONGEST_SLICE if hook.style == "side" else math.inf
    angles = graded(
        math.tau * coil.turns, coils.wire_angle(coil), resolution.along, longest=longest
    )
    body = coiled(angles, coil.mean_diameter / 2, coil.pitch)
    end = hook_line(hook, coil, resolution.along)
    bottom, top = at_both_ends(end.line, coil)
    solid = coils.coil_solid(coil, join(bottom, body, top), resolution)
    marks = [bottom.slices + body.slices + joint for joint in (0, end.bend, end.crown)]
    low_crown, high_crown = bottom.slices - end.crown, marks[2]
    low, high = solid.origins(low_crown, high_crown)
    pull = np.concatenate([(high - low) / np.linalg.norm(high - low), np.zeros(3)])
    grips = (Grip("held", low_crown, low, ALL), Grip("loaded", high_crown, high, load=pull))
    return Model(solid, problem.material, grips), marks


def _lay_out(problem: Problem[Extension], resolution: Resolution) -> Layout:
    """The spring is its own image under a half turn, so only the upper half is read."""
    spring, wire = problem.spring, problem.spring.coil.wire
    model, marks = _unit_model(problem, resolution)
    distances = model.solid.distances
    hook_start, bend_end, crown = distances[marks]
    middle = distances[-1] / 2
    body_end = max(hook_start - 2 * wire.size, (middle + hook_start) / 2)
    reach = min(wire.size, spring.hook.radius * math.pi / 4)
    stretches = {
        SHEAR_STRESS: (middle, body_end),
        HOOK_SHEAR_STRESS: (body_end, bend_end),
        HOOK_BENDING_STRESS: (bend_end, crown - reach),
        BENDING_STRESS: (middle, crown - reach),
        VON_MISES_STRESS: (middle, crown - reach),
    }

    def name_place(peak: Peak) -> str:
        if peak.distance <= body_end:
            return f"{coils.side_of_coil(peak, wire)} of the body's coils"
        return "the bend from body to hook" if peak.distance < bend_end else "the side of the hook"

    def governing_place(solved: Solved) -> Derived:
        place = name_place(solved.peaks[VON_MISES_STRESS])
        return Derived(
            details={"governs": place}, notes=(f"By von Mises stress, {place} governs.",)
        )

    return Layout(
        model=model,
        probes=[Probe(quantity=stress, between=between) for stress, between in stretches.items()],
        name_place=name_place,
        preload=spring.initial_tension,
        grip_reach=reach,
        derive=governing_place,
    )


def vibrating(problem: Problem[Extension]) -> VibratingSolid:
    """Its body."""
    spring = problem.spring
    return vibrating_coil(spring.coil, problem.material, one_end_free=spring.one_end_free)
