"""A torsion spring, described for the analyses."""

import math
from functools import partial

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions import coils
from springfea.descriptions.rods import WoundCoil
from springfea.descriptions.swept import (
    ABOUT_Z,
    Derived,
    Layout,
    Probe,
    Solved,
    SweptSolid,
    peak_probes,
)
from springfea.descriptions.vibration import VibratingSolid, vibrating_coil
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.rigid import shift
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import CentreLine, along, coiled, join
from springfea.geometry.divisions import graded
from springfea.geometry.paths import straight
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil
from springfea.inputs.load import TURN
from springfea.inputs.quantities import BENDING_STRESS, SHEAR_STRESS, VON_MISES_STRESS
from springfea.kinds.torsion.spec import OUTER_BENDING_STRESS, WOUND_DIAMETER, Torsion

QUANTITIES = (
    BENDING_STRESS,
    OUTER_BENDING_STRESS,
    SHEAR_STRESS,
    VON_MISES_STRESS,
    *TURN.quantities,
    WOUND_DIAMETER,
)


def solid(problem: Problem[Torsion]) -> SweptSolid:
    """The body with any legs."""
    return SweptSolid(
        summary=(
            "A linear elastic solid without friction, its body under a pure couple about the axis."
        ),
        lay_out=partial(_lay_out, problem),
        plan=coils.coil_plan(problem.spring.coil.wire, uniform=not any(problem.spring.legs)),
    )


def _lay_out(problem: Problem[Torsion], resolution: Resolution) -> Layout:
    coil = problem.spring.coil
    model, body = _unit_model(problem, resolution)
    start, stop = model.solid.distances[[body.start, body.stop]]
    place = start + (stop - start) * coils.reading_share(coil.turns)

    def wound_diameter(solved: Solved) -> Derived:
        """The wire keeps its length, so the diameter falls as the turns grow."""
        first, last = solved.body.solution.joint_twists()[[body.start, body.stop], 5]
        gain = abs(last - first) / (math.tau * coil.turns)
        return Derived(values={WOUND_DIAMETER: coil.mean_diameter / (1 + gain)})

    outside = Probe(quantity=OUTER_BENDING_STRESS, between=(place, place), outside=True)
    return Layout(
        model=model,
        probes=[*peak_probes((place, place)), outside],
        name_place=partial(coils.place_on_coil, coil.wire),
        grip_reach=None if model.endless else 2 * coil.wire.size,
        derive=wound_diameter,
    )


def _unit_model(problem: Problem[Torsion], resolution: Resolution) -> tuple[Model, range]:
    """Under a unit torque that winds it up; and the slices of its body."""
    coil, legs = problem.spring.coil, problem.spring.legs
    torque = -ABOUT_Z if coil.left_hand else ABOUT_Z
    if not any(legs):
        model = coils.uniform_model(coil, problem.material, resolution, torque)
        return model, range(1)
    angles = graded(math.tau * coil.turns, coils.wire_angle(coil), resolution.along)
    body = coiled(angles, coil.mean_diameter / 2, coil.pitch)
    first = _leg(coil, body.backwards(), legs[0], resolution)
    second = _leg(coil, body, legs[1], resolution)
    line = join(first.backwards(), body, second)
    # The body is bent, and twisted only by the sine of its helix angle.
    solid = coils.coil_solid(coil, line, resolution, for_shear=coil.helix_angle > math.radians(5))
    slices = range(first.slices, first.slices + body.slices)
    grips = (
        *_leg_grips(solid, "first", -torque, root=slices.start, tip=0, held=ALL),
        *_leg_grips(solid, "second", torque, root=slices.stop, tip=solid.slices, held=()),
    )
    return Model(solid, problem.material, grips), slices


def _leg(coil: Coil, body: CentreLine, length: float, resolution: Resolution) -> CentreLine:
    if not length:
        return join()
    joints = graded(length, coil.wire.size, resolution.along, ends=(True, False))
    return body.onward(along(straight, joints))


def _leg_grips(
    solid: Solid, name: str, torque: Floats, *, root: int, tip: int, held: tuple[int, ...]
) -> list[Grip]:
    """The leg is pushed square at its tip and the arbor pushes back at its root: a pure couple."""
    ends = solid.line.at(np.array([root, tip], dtype=float))
    at_root, at_tip = ends.origins
    if tip == root:
        return [Grip(f"{name} arbor", root, at_root, held, torque)]
    inward = ends.frames[1, :, 0]
    lever_arm = np.cross(at_tip - at_root, inward)[2]
    push = np.concatenate([inward, np.zeros(3)]) * torque[5] / lever_arm
    reaction = torque - push @ shift(at_tip - at_root)
    return [
        Grip(f"{name} leg", tip, at_tip, load=push),
        Grip(f"{name} arbor", root, at_root, held, reaction),
    ]


def vibrating(problem: Problem[Torsion]) -> VibratingSolid:
    """Its body."""
    spring = problem.spring
    return vibrating_coil(spring.coil, problem.material, one_end_free=spring.one_end_free)


def wound_up(problem: Problem[Torsion]) -> WoundCoil:
    """On its arbor, if it has one."""
    return WoundCoil(problem.spring.coil, problem.spring.legs, problem.spring.arbor_diameter)
