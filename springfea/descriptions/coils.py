"""The pieces of a solid model that all coils share."""

import math
from functools import partial

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.descriptions.swept import ALONG_Z, Layout, RunOn, end_grips, peak_probes
from springfea.fem.bodies import Body
from springfea.fem.scaling import scaled_to
from springfea.fem.solid.basis import wire_basis
from springfea.fem.solid.model import Model
from springfea.fem.solid.peaks import Gauge, Peak
from springfea.fem.solid.solid import DEGREE, Solid
from springfea.fem.solid.statics import solve
from springfea.geometry.centre_lines import CentreLine, coiled, join
from springfea.geometry.divisions import graded
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil, Wire
from springfea.inputs.material import Material
from springfea.inputs.quantities import DEFLECTION

LONGEST_SLICE = math.tau / 3
"""At density 1, where the section forces change in the course of a turn.

Under a load along the coil's axis they do not, and a slice can have any number of turns.
"""
RUN_ON = 5
"""Times the size of the wire."""


def coil_solid(
    coil: Coil,
    line: CentreLine,
    resolution: Resolution,
    degree: int = DEGREE,
    for_shear: bool = True,
) -> Solid:
    """The coil's wire along a right-hand line, or along its mirror image for a left-hand coil.

    `degree` is that of a `Solid`, and `for_shear` is as in `wire_basis`.
    """
    basis = wire_basis(coil.wire, resolution.across, for_shear)
    return Solid(line.mirrored() if coil.left_hand else line, coil.wire, basis, degree)


def coil_plan(wire: Wire, uniform: bool) -> Plan:
    """A `uniform` coil is a piece of an endless helix, and has no error along the wire."""
    return Plan(
        directions=("across",) if uniform else ("along", "across"),
        stress_scatter=0.0 if wire.round else PEAK_SCATTER,
    )


def wire_angle(coil: Coil) -> float:
    """The angle about the axis of a piece of wire that is as long as it is thick."""
    return math.tau * coil.wire.size / coil.turn_length


def uniform_model(coil: Coil, material: Material, resolution: Resolution, load: Floats) -> Model:
    """The active turns as a piece of an endless helix, under a wrench along its axis."""
    line = coiled(np.array([0, math.tau * coil.turns]), coil.mean_diameter / 2, coil.pitch)
    solid = coil_solid(coil, line, resolution, degree=0)
    return Model(solid, material, end_grips(solid, load), endless=True)


def reading_share(turns: float) -> float:
    """How far along to read a uniform coil: in the last turn, which a picture can look into."""
    return max(0.5, 1 - 0.5 / turns)


def uniform_place(solid: Solid, turns: float) -> tuple[float, float]:
    """That place, as a stretch of no length."""
    distance = solid.distances[-1] * reading_share(turns)
    return distance, distance


def uniform_gauge(body: Body, turns: float) -> Gauge:
    """For a body that is stressed alike all along."""
    return Gauge(body.solution, uniform_place(body.model.solid, turns))


def turn_closure(problem: Problem[Coil]) -> float:
    """Roughly how far one turn closes under the load, from a coarse solve."""
    coil = problem.spring
    model = uniform_model(coil, problem.material, Resolution(), ALONG_Z)
    values, _ = scaled_to(problem.load, model, solve(model))
    return values[DEFLECTION] / coil.turns


def pressed_layout(
    problem: Problem[Coil], resolution: Resolution, *, growth: float = 0.0, load_angle: float = 0.0
) -> Layout:
    """A coil whose radius gains `growth` in a turn, or that is pressed off its axis.

    That load lies `load_angle` round from x. The wire runs on for a few diameters past each end.
    Past the last, it keeps the radius that it has there.
    """
    coil, eccentricity = problem.spring, problem.load.eccentricity
    radius = coil.mean_diameter / 2
    end_radius = radius + growth * coil.turns

    def run_on(own_radius: float) -> Floats:
        thickness = coil.wire.size / own_radius
        return graded(min(RUN_ON * thickness, math.pi), thickness, 1, ends=(False, True))

    if eccentricity or not growth:
        longest = LONGEST_SLICE if eccentricity else math.inf
        angles = graded(
            math.tau * coil.turns, math.inf, resolution.along, (False, False), longest=longest
        )
    else:  # each slice has the same ratio of radii
        count = resolution.along * math.ceil(2 * abs(math.log(end_radius / radius)))
        angles = math.tau * (np.geomspace(radius, end_radius, count + 1) - radius) / growth
    head = coiled(-run_on(radius)[::-1], radius, coil.pitch, growth)
    active = coiled(angles, radius, coil.pitch, growth)
    line = join(head, active).then(coiled(run_on(end_radius), end_radius, coil.pitch))
    solid = coil_solid(coil, line, resolution)
    hand = -1 if coil.left_hand else 1
    offset = (eccentricity * math.cos(load_angle), eccentricity * math.sin(load_angle) * hand)
    grips = partial(end_grips, load=-ALONG_Z, offset=offset)
    return Layout(
        model=Model(solid, problem.material, grips(solid)),
        run_on=RunOn(range(head.slices, head.slices + active.slices), grips),
        probes=peak_probes(),
        name_place=partial(place_on_coil, coil.wire),
    )


def motion_over_a_turn(body: Body) -> tuple[Floats, Floats]:
    """How each place on a coil moves as seen from the one a turn before it, (places, 3).

    Also the frames (places, 3, 3) of those earlier places.
    """
    solid = body.model.solid
    turns = joint_turns(solid)
    # With steps that fit a turn, most places serve twice.
    counts = np.append(np.arange(0, turns[-1] - 1, 1 / 48), turns[-1] - 1)
    places = np.interp(np.append(counts, counts + 1).round(9), turns, np.arange(len(turns)))
    earlier, later = np.split(body.solution.twists(places), 2)
    path, twist = solid.line.at(places), later - earlier
    moved = twist[:, :3] + np.cross(twist[:, 3:], path.origins[len(counts) :])
    return moved, path.frames[: len(counts)]


def joint_turns(solid: Solid) -> Floats:
    """(joints,): the turns about z from the first joint to each, for a line that is a coil."""
    origins, tangents = solid.path.origins, solid.path.frames[:, :, 2]
    swept = origins[:, 0] * tangents[:, 1] - origins[:, 1] * tangents[:, 0]
    in_unit_length = np.abs(swept) / np.sum(origins[:, :2] ** 2, axis=1)
    angles = np.sum(in_unit_length.reshape(solid.places.shape) * solid.lengths, axis=1)
    return np.concatenate([[0], np.cumsum(angles)]) / math.tau


def side_of_coil(peak: Peak, wire: Wire) -> str:
    """Where on the rim a peak lies, for a section whose x points to the coil's axis."""
    angle = abs(math.degrees(math.atan2(peak.offset[1] / wire.height, peak.offset[0] / wire.width)))
    is_at_corner = not wire.round and abs(abs(angle - 90) - 45) < 5
    if is_at_corner:
        return "an inner edge" if angle < 90 else "an outer edge"
    if angle < 45:
        return "the inside"
    return "the outside" if angle > 135 else "the top or bottom"


def place_on_coil(wire: Wire, peak: Peak) -> str:
    """Such as "the inside of the coil"."""
    return f"{side_of_coil(peak, wire)} of the coil"
