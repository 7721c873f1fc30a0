"""What is read from a stack of leaves in contact."""

from dataclasses import replace

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.curves import Axis, Curve, Series
from springfea.analyses.ideal.leaf_stack import LeafStack, State
from springfea.descriptions.plan import Plan
from springfea.descriptions.stacks import LeavesInContact
from springfea.fem.bodies import Body
from springfea.fem.solid.peaks import Gauge, Peak
from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.load import Load
from springfea.inputs.quantities import (
    BENDING_STRESS,
    BENDING_STRESS_RANGE,
    BENT_STRESSES,
    BOLT_LOAD,
    BOLTED_STRESSES,
    DEFLECTION,
    ENERGY,
    FORCE,
    FULL_LENGTH_SHARE,
    LEAF_STRESSES,
    RATE,
    SHEAR_STRESS,
    VON_MISES_STRESS,
    Quantity,
    Value,
)
from springfea.inputs.units import LENGTH, STRESS


def measure(problem: Problem[LeavesInContact], resolution: Resolution) -> Measurements:
    """Deflection and energy count from the bolted state, in which a nip has been closed."""
    leaves, load = problem.spring.leaves, problem.load
    stack = LeafStack(leaves.arm, problem.material, resolution)
    bolted = stack.under(0.0)
    state = _state_under(stack, leaves, load.effort, load.travel)
    force, deflection = leaves.arms * state.load, load.travel or state.travel - bolted.travel
    gauges = [stack.gauge(leaf, solution) for leaf, solution in enumerate(state.contact.solutions)]
    peaks = [{own: gauge.peak(own.measure or "") for own in BENT_STRESSES} for gauge in gauges]
    stresses, places = _peak_stresses(problem, stack, peaks)
    values: dict[Quantity, Value] = {
        RATE: force / deflection,
        FORCE: force,
        DEFLECTION: deflection,
        ENERGY: leaves.arms * (state.energy - bolted.energy),
        **stresses,
    }
    if all(leaves.groups):
        values[FULL_LENGTH_SHARE] = _full_length_share(stack, state)
    if leaves.arm.nip:
        values |= _nip_values(stack, leaves, bolted)
    if load.cyclic and (leaves.arm.nip or load.reports_low):
        values |= _cycle_values(stack, leaves, load, bolted=bolted, high=state)
    origin = "centre" if leaves.arms == 2 else "root"
    profiles = Curve(
        title="Stress along each leaf",
        x=Axis(f"distance from the {origin}", LENGTH),
        y=Axis("bending stress", STRESS),
        series=[_profile(stack, leaf, own) for leaf, own in enumerate(gauges)],
    )
    return Measurements(
        values=values,
        dofs=sum(model.solid.dofs for model in stack.models),
        places=places,
        bodies=tuple(_body(stack, leaves, state, leaf, own) for leaf, own in enumerate(peaks)),
        curves={"leaf_stress": profiles},
        details={
            "contacts": _contacts(stack, state),
            "arm": {"origin": origin, "lengths": leaves.arm.lengths},
        },
    )


def _state_under(
    stack: LeafStack, leaves: Leaves, force: float | None, travel: float | None
) -> State:
    return stack.deflected(travel) if travel else stack.under((force or 0) / leaves.arms)


def _peak_stresses(
    problem: Problem[LeavesInContact], stack: LeafStack, by_leaf: list[dict[Quantity, Peak]]
) -> tuple[dict[Quantity, Value], dict[Quantity, Place]]:
    """The largest of each measure in the stack, and the bending stress of each leaf."""
    values: dict[Quantity, Value] = {}
    places = {}
    for stress in BENT_STRESSES:
        peaks = [own[stress] for own in by_leaf]
        words = [_name_place(problem, stack, leaf, peak) for leaf, peak in enumerate(peaks)]
        positions = [peak.position.tolist() for peak in peaks]
        worst = int(np.argmax([peak.value for peak in peaks]))
        values[stress] = peaks[worst].value
        places[stress] = Place(f"{words[worst]} on leaf {worst + 1}", positions[worst])
        if stress is BENDING_STRESS:
            values[LEAF_STRESSES] = [peak.value for peak in peaks]
            places[LEAF_STRESSES] = Place(words, positions)
    return values, places


def _name_place(problem: Problem[LeavesInContact], stack: LeafStack, leaf: int, peak: Peak) -> str:
    leaves = problem.spring.leaves
    if peak.distance < 0.002 * leaves.arm.free_length:
        return "the clamp" if leaves.arm.clamp or leaves.arms == 1 else "the centre"
    place = float(stack.place(leaf, peak.distance))
    return f"{LENGTH.show(place, problem.units, digits=3)} out"


def _full_length_share(stack: LeafStack, state: State) -> float:
    """Of the moment at the clamp: what the full-length leaves do not pass on to the others."""
    arm = stack.arm
    lever_arms = (stack.interfaces == arm.full - 1) * (stack.places - arm.clamp) / arm.free_length
    return 1 - float(lever_arms @ state.contact.forces) / state.load


def _nip_values(stack: LeafStack, leaves: Leaves, bolted: State) -> dict[Quantity, Value]:
    arm = leaves.arm
    # Beside the clamp the two groups also press each other flat; that force closes no nip.
    is_outboard = stack.places > arm.clamp + arm.free_length / 2
    closing = (stack.interfaces == arm.full - 1) & is_outboard
    solutions = enumerate(bolted.contact.solutions)
    return {
        BOLT_LOAD: leaves.arms * float(bolted.contact.forces[closing].sum()),
        BOLTED_STRESSES: [stack.peak_in(leaf, solution).value for leaf, solution in solutions],
    }


def _cycle_values(
    stack: LeafStack, leaves: Leaves, load: Load, *, bolted: State, high: State
) -> dict[Quantity, float]:
    """With a nip, the largest change of stress is not in proportion to the peak."""
    low = _state_under(stack, leaves, load.min_effort, load.min_travel)
    values = load.low_values(leaves.arms * low.load, load.min_travel or low.travel - bolted.travel)
    if leaves.arm.nip:
        pairs = enumerate(zip(high.contact.solutions, low.contact.solutions))
        changes = [
            stack.peak_in(leaf, upper.plus(lower.scaled(-1))) for leaf, (upper, lower) in pairs
        ]
        values[BENDING_STRESS_RANGE] = max(peak.value for peak in changes)
    return values


def _profile(stack: LeafStack, leaf: int, gauge: Gauge) -> Series:
    """Short of the tip, where the stress is that of the load's own traction."""
    counted = gauge.distances <= stack.span(leaf)[1]
    stresses = gauge.profile("bending_stress")[counted]
    return Series(f"Leaf {leaf + 1}", stack.place(leaf, gauge.distances[counted]), stresses)


def _body(
    stack: LeafStack, leaves: Leaves, state: State, leaf: int, peaks: dict[Quantity, Peak]
) -> Body:
    model, solution = stack.with_clamp(leaf, state.contact.solutions[leaf], state.load)
    distances = model.solid.distances
    held = distances[model.grips[0].joint]
    root, tip = stack.span(leaf)
    contacts = stack.forces_on(leaf, state)
    return Body(
        model,
        solution,
        left_out=((0, held + root), (held + tip, distances[-1])),
        peaks={
            stress: replace(peak, distance=held + peak.distance, between=(held + root, held + tip))
            for stress, peak in peaks.items()
        },
        contacts=replace(contacts, distances=held + contacts.distances),
        recovery=stack.recovery,
        twin=leaves.arms == 2,
        rests_on_next=leaf < leaves.count - 1,
        bolted=bool(leaves.arm.nip),
    )


def _contacts(stack: LeafStack, state: State) -> list[dict[str, object]]:
    """Each patch where two leaves press on each other: its ends, and its force on one arm."""
    patches: list[dict[str, object]] = []
    for upper in range(len(stack.models) - 1):
        own = stack.interfaces == upper
        places, numbers = np.unique(stack.places[own], return_inverse=True)
        forces = np.bincount(numbers, state.contact.forces[own])
        touching = np.flatnonzero(forces > 0)
        for patch in np.split(touching, 1 + np.flatnonzero(np.diff(touching) > 2)):
            force = forces[patch].sum()
            if force > 1e-3 * state.load:
                ends = {"from": places[patch[0]], "to": places[patch[-1]]}
                patches.append({"leaves": [upper + 1, upper + 2], **ends, "force": force})
    return patches


def _plan(description: LeavesInContact) -> Plan:
    """In a stubby single leaf, the way that the root is held adds to the stress at its corners."""
    leaves = description.leaves
    if leaves.count == 1 and leaves.arm.free_length < _STUBBY * leaves.arm.thicknesses[0]:
        return replace(_PLAN, differences=(SHEAR_STRESS, VON_MISES_STRESS))
    return _PLAN


_STUBBY = 10
_SUMMARY = (
    "Each leaf a linear elastic solid, in frictionless contact; "
    "stress linearised through the thickness."
)
_PLAN = Plan(
    stress_scatter=2.5e-3,  # as the points of contact move
    floor=1e-4,  # the degree through the thickness rises at every other step
    passengers=(SHEAR_STRESS, VON_MISES_STRESS, BOLTED_STRESSES),
)
ANALYSIS = Analysis(
    solves=LeavesInContact,
    name="ideal",
    model="ideal",
    summary=lambda _: _SUMMARY,
    plan=_plan,
    solve=measure,
)
