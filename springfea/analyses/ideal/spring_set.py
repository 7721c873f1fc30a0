"""Springs that share a load. Each is solved alone, and then scaled to its share."""

from dataclasses import replace

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.curves import Axis, Curve, Series, against
from springfea.analyses.ideal import swept
from springfea.arrays import Floats
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.descriptions.stacks import MEMBER_LISTS, SpringSet
from springfea.descriptions.swept import ALONG_Z
from springfea.errors import InputError
from springfea.fem.bodies import Body
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.members import LinearMember, Shares, in_series, side_by_side, totals
from springfea.inputs.quantities import (
    DEFLECTION,
    FORCE,
    MEMBER_HOOK_STRESSES,
    RATE,
    SHEAR_STRESS,
    TWISTED_STRESSES,
    Values,
)

_AXIS_OF_ROW = {"series": 2, "parallel": 0}
"""Along which the members stand in a picture; concentric ones share a place."""


def measure(problem: Problem[SpringSet], resolution: Resolution) -> Measurements:
    """On one mesh for all members."""
    springs = problem.spring
    alone = [swept.measure(member.solid, resolution) for member in springs.members]
    own_values = [Values(found.values) for found in alone]
    members = [
        LinearMember(member.shape, member.slack, own[RATE], own[SHEAR_STRESS] / own[FORCE])
        for member, own in zip(springs.members, own_values)
    ]
    shares, values = totals(members, springs.arrangement == "series", problem.load)
    if not shares.rate:
        pulled = springs.members[0].shape.pulled
        cause = "does not overcome the initial tension" if pulled else "takes every member to solid"
        raise InputError(f"[load] {cause}, so the assembly has no rate there.\nCheck the load.")
    factors = [force / own[FORCE] for force, own in zip(shares.forces, own_values)]
    bodies = _placed(springs, [_only_body(found) for found in alone], factors, shares)
    for stress, listed in MEMBER_HOOK_STRESSES.items():
        if all(stress in own for own in own_values):
            values[listed] = [factor * own[stress] for factor, own in zip(factors, own_values)]
    places = {}
    for stress in TWISTED_STRESSES:
        peaks = [factor * own[stress] for factor, own in zip(factors, own_values)]
        worst = max(reversed(range(len(peaks))), key=peaks.__getitem__)
        place = alone[worst].places[stress]
        position = np.array(place.position) + bodies[worst].offset
        values[stress] = peaks[worst]
        places[stress] = Place(f"{place.words} of spring {worst + 1}", position.tolist())
    return Measurements(
        values=values,
        dofs=sum(found.dofs for found in alone),
        places=places,
        parts=tuple(
            Values({**found.values, FORCE: force, DEFLECTION: travel})
            for found, force, travel in zip(alone, shares.forces, shares.deflections)
        ),
        bodies=bodies,
        curves={"assembly": _load_path(members, springs.arrangement == "series", shares)},
    )


def _load_path(members: list[LinearMember], series: bool, at_load: Shares) -> Curve:
    """Up to the load. It is straight between the states at which a member starts or stops."""
    if series:
        end = at_load.force
        kinks = [one.shape.preload for one in members]
        kinks += [one.shape.preload + one.rate * one.shape.stroke for one in members]
    else:
        end = at_load.deflection
        kinks = [one.slack for one in members]
    # Initial tension makes the force leap, so each kink is taken from both sides.
    places = [0.0, end, *kinks, *(kink + 1e-9 * end for kink in kinks)]
    state_at = in_series if series else side_by_side
    states = [state_at(members, place) for place in sorted(set(places)) if place <= end]
    path = Series("FE", [state.deflection for state in states], [state.force for state in states])
    return against(Axis("force", FORCE.dimension), Axis("deflection", DEFLECTION.dimension), path)


def _only_body(found: Measurements) -> Body:
    (body,) = found.bodies
    assert isinstance(body, Body)
    return body


def _extent(body: Body, axis: int) -> Floats:
    """About the least and the largest coordinate of its surface."""
    solid = body.model.solid
    steps = np.linspace(0, solid.distances[-1], 2 + int(4 * solid.turning.sum()))
    centres = solid.line.at(solid.place_at(steps)).origins[:, axis]
    return np.array([centres.min() - solid.wire.size / 2, centres.max() + solid.wire.size / 2])


def _placed(
    springs: SpringSet, bodies: list[Body], factors: list[float], shares: Shares
) -> tuple[Body, ...]:
    """Each body under its share of the load, at its place in the row of members."""
    axis = _AXIS_OF_ROW.get(springs.arrangement)
    placed, row_end = [], 0.0
    for number, (member, body, factor) in enumerate(zip(springs.members, bodies, factors)):
        offset = np.zeros(3)
        if axis is not None:
            places = _extent(body, axis)
            offset[axis] = row_end - places.min()
            row_end += float(np.ptp(places)) + member.shape.coil.wire.size
        solution, moving = body.solution.scaled(factor), 0.0
        if shares.deflections[number]:
            moving = 1 - member.shape.preload / shares.forces[number]
        if moving and springs.arrangement == "series":  # it rides on the members below it
            carried = sum(shares.deflections[:number]) * (1 if member.shape.pulled else -1)
            solution = solution.moved(ALONG_Z * carried / moving)
        peaks = {own: replace(peak, value=factor * peak.value) for own, peak in body.peaks.items()}
        loaded = replace(body, model=body.model.scaled(factor), solution=solution, peaks=peaks)
        placed.append(replace(loaded, share=moving, offset=offset))
    return tuple(placed)


_SUMMARY = (
    "Each member by the ideal model of its kind, joined by rigid seats. "
    "The rate is the slope at the load."
)
_PLAN = Plan(
    passengers=MEMBER_LISTS,  # a member that has only just taken up load has next to none
    stress_scatter=PEAK_SCATTER,  # for its cones and hooks
)
ANALYSIS = Analysis(
    solves=SpringSet,
    name="ideal",
    model="ideal",
    summary=lambda _: _SUMMARY,
    plan=lambda _: _PLAN,
    solve=measure,
)
