"""A flat spiral, described for the analyses."""

import math
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from springfea.descriptions.coils import LONGEST_SLICE, joint_turns, motion_over_a_turn
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.descriptions.rods import WoundSpiral
from springfea.descriptions.swept import ABOUT_Z, Derived, Layout, Solved, SweptSolid, peak_probes
from springfea.descriptions.vibration import MODE_DEGREE, VibratingSolid, clamped_at
from springfea.fem.solid.basis import strip_basis, wound_strip_basis
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.peaks import Peak
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import coiled
from springfea.geometry.divisions import graded
from springfea.geometry.resolution import Resolution
from springfea.geometry.spirals import Spiral
from springfea.inputs.case import Problem
from springfea.inputs.coil import Wire
from springfea.inputs.load import TURN
from springfea.inputs.material import Material
from springfea.inputs.quantities import BENT_STRESSES, ROTATION
from springfea.kinds.spiral.spec import TOUCH_ROTATION

if TYPE_CHECKING:
    from springfea.fem.solid.modes import Mode

QUANTITIES = (*BENT_STRESSES, *TURN.quantities, TOUCH_ROTATION)
_PLAN = Plan(
    stress_scatter=PEAK_SCATTER,
    passengers=(TOUCH_ROTATION,),
    # The touch is a ratio of two motions, whose errors can cancel between two meshes by chance.
    convergence_group=(TURN.rate, TOUCH_ROTATION),
)


def solid(problem: Problem[Spiral]) -> SweptSolid:
    """The whole strip."""
    return SweptSolid(
        summary=(
            "The strip as a linear elastic solid on an arbor of fixed axis, with no contact "
            "between its turns."
        ),
        lay_out=partial(_lay_out, problem),
        plan=_PLAN,
    )


def _strip(spiral: Spiral, resolution: Resolution, vibrates: bool = False) -> Solid:
    """Its slices are graded toward the ends, whose effect reaches about as far as it is wide."""
    wire = Wire(spiral.thickness, spiral.width, round=False)
    whole = math.tau * spiral.turns
    halves = [
        graded(
            whole / 2,
            wire.size / 2 / radius,
            resolution.along,
            (True, False),
            longest=LONGEST_SLICE,
        )
        for radius in (spiral.inner_radius, spiral.outer_radius)
    ]
    angles = np.concatenate([halves[0], whole - halves[1][-2::-1]])
    line = coiled(angles, spiral.inner_radius, 0, spiral.growth)
    if vibrates:
        return Solid(line, wire, strip_basis(wire, resolution.across, mirror=False), MODE_DEGREE)
    return Solid(line, wire, wound_strip_basis(wire, resolution.across, spiral.inner_radius))


def _unit_model(spiral: Spiral, material: Material, resolution: Resolution) -> Model:
    """The arbor turns on its axis under a unit torque that winds the strip up."""
    solid = _strip(spiral, resolution)
    arbor = Grip("arbor", 0, np.zeros(3), held=ALL[:5], load=-ABOUT_Z)
    held = (0, 1) if spiral.pinned else (0, 1, 5)
    outer_end = Grip("outer end", solid.slices, solid.origins(solid.slices)[0], held=held)
    return Model(solid, material, (arbor, outer_end))


def _lay_out(problem: Problem[Spiral], resolution: Resolution) -> Layout:
    spiral = problem.spring
    model = _unit_model(spiral, problem.material, resolution)
    distances = model.solid.distances
    reach = min(max(spiral.width, spiral.thickness), distances[-1] / 4)

    def name_place(peak: Peak) -> str:
        turns = spiral.turns - np.interp(peak.distance, distances, joint_turns(model.solid))
        side = "the edge" if abs(peak.offset[1]) > 0.45 * spiral.width else "the face"
        return f"{side} of the strip, {turns:.2f} turns from the outer end"

    return Layout(
        model=model,
        probes=peak_probes(between=(reach, distances[-1] - reach)),
        name_place=name_place,
        grip_reach=reach,
        derive=partial(_touching, problem),
    )


def _touching(problem: Problem[Spiral], solved: Solved) -> Derived:
    """The rotation at which the turns meet, or lie packed on the arbor."""
    spiral, rotation = problem.spring, solved.values[ROTATION]
    motions, frames = motion_over_a_turn(solved.body)
    closing = float(np.einsum("pi,pi->p", motions, frames[:, :, 0]).max())
    touch = spiral.packed_rotation
    if closing > 0:
        touch = min(touch, rotation * (spiral.growth - spiral.thickness) / closing)
    return Derived(values={TOUCH_ROTATION: touch})


def vibrating(problem: Problem[Spiral]) -> VibratingSolid:
    """The whole strip, free to leave its plane."""

    def model(resolution: Resolution) -> Model:
        solid = _strip(problem.spring, resolution, vibrates=True)
        outer_end = clamped_at(solid, solid.slices)
        if problem.spring.pinned:
            outer_end = replace(outer_end, held=ALL[:5], clamped=False)
        return Model(solid, problem.material, (clamped_at(solid, 0), outer_end))

    return VibratingSolid(
        supports="The strip, its arbor held still.", model=model, name_mode=_name_mode
    )


def _name_mode(mode: "Mode") -> str:
    """The section's y lies along the axis."""
    along_axis = mode.lengths @ (mode.centres[:, 2] ** 2 + mode.about_centres[:, 1])
    whole = mode.lengths @ (mode.centres**2 + mode.about_centres).sum(axis=1)
    return "out of plane" if along_axis > 0.1 * whole else "in plane"


def wound_up(problem: Problem[Spiral]) -> WoundSpiral:
    """By its arbor."""
    return WoundSpiral(problem.spring)
