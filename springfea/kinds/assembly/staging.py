"""An assembly in a picture: its members with their ends, and the rigid seats that join them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from springfea.descriptions.coil_props import (
    END_COILS_NOTE,
    Seat,
    Seated,
    hooked,
    plate,
    plate_thickness,
    scale_to_solid,
    seated,
    standing,
)
from springfea.descriptions.staging import (
    DOWN,
    UP,
    Attitude,
    Bar,
    Force,
    Motion,
    Prop,
    Staging,
    Subject,
    Track,
    vector,
)
from springfea.inputs.case import Problem
from springfea.inputs.pressed import PressedSpring
from springfea.kinds.assembly.spec import Assembly, Member

_FROM_THE_FRONT = Attitude(elevation=15, azimuth=-90, leeway=25)


def stage(problem: Problem[Assembly], subject: Subject) -> Staging:
    """Members of a kind that is neither pulled by hooks nor pressed get a plain picture."""
    assembly = problem.spring
    if all(member.shape.pulled for member in assembly.members):
        return _pulled(assembly, subject)
    if not all(isinstance(member.case.spring, PressedSpring) for member in assembly.members):
        return Staging()
    arrange = _stacked if assembly.in_series else _on_one_plate
    pairs = zip(assembly.members, subject.tracks)
    scales = [scale_to_solid(member.case.spring, track) for member, track in pairs]
    return replace(
        arrange(assembly, subject), largest_scale=min(filter(None, scales), default=None)
    )


def _stacked(assembly: Assembly, subject: Subject) -> Staging:
    """Each member stands on the plate that lies on the one before."""
    diameter = max(map(_outer_diameter, assembly.members))
    thickness = plate_thickness(diameter)
    floor, lifts, ends = 0.0, [], []
    for member, track in zip(assembly.members, subject.tracks):
        lift, own = _standing_on(floor, member, track)
        floor = own.top.height + thickness
        lifts.append(lift)
        ends.append(own)
    props: list[Prop] = [plate(ends[0].bottom, diameter, -thickness)]
    props += [plate(own.top, diameter, thickness) for own in ends]
    motion = ends[-1].top.motion
    props.append(Force(value=subject.effort, point=(0, 0, floor), direction=DOWN, motion=motion))
    return _pressed(standing(floor, diameter), props, lifts, ends)


def _on_one_plate(assembly: Assembly, subject: Subject) -> Staging:
    """Side by side or nested. A member that is short, yet has no slack, gets a spacer."""
    members = assembly.members
    lifts, ends = zip(*(_standing_on(0.0, *pair) for pair in zip(members, subject.tracks)))
    diameters = np.array([_outer_diameter(member) for member in members])
    axes = np.array([_axis(*pair) for pair in zip(members, subject.tracks)])
    thickness = plate_thickness(float(diameters.max()))
    height = max(own.top.height + member.slack for member, own in zip(members, ends))
    bottom, top = Seat(0.0, Motion()), Seat(height, Motion((0.0, 0.0, -subject.travel)))
    props: list[Prop] = []
    for member, own, x in zip(members, ends, axes):
        spacer = height - member.slack - own.top.height
        if spacer > 0.1 * thickness:
            props.append(plate(top, _outer_diameter(member), -spacer, float(x)))
    left, right = float(min(axes - 0.6 * diameters)), float(max(axes + 0.6 * diameters))
    for seat, outward in ((bottom, -thickness), (top, thickness)):
        if assembly.arrangement == "concentric":
            props.append(plate(seat, float(diameters.max()), outward))
        else:
            props.append(_slab(seat, (left, right), 1.2 * float(diameters.max()), outward))
    point = ((left + right) / 2, 0.0, height + thickness)
    props.append(Force(value=subject.effort, point=point, direction=DOWN, motion=top.motion))
    if assembly.arrangement == "concentric":
        return _pressed(standing(height, right - left), props, list(lifts), list(ends))
    return _pressed(_FROM_THE_FRONT, props, list(lifts), list(ends))


def _pressed(
    attitude: Attitude, supports: list[Prop], lifts: list[float], ends: list[Seated]
) -> Staging:
    end_coils = [coil for own in ends for coil in own.end_coils]
    return Staging(
        attitude=attitude,
        props=(*end_coils, *supports),
        shifts=tuple((0.0, 0.0, lift) for lift in lifts),
        rightings=tuple(own.righting for own in ends),
        notes=(END_COILS_NOTE,) if end_coils else (),
    )


def _standing_on(floor: float, member: Member, track: Track) -> tuple[float, Seated]:
    """How far to lift a member so that it stands at this height, and its ends there."""
    lift = floor - seated(member.case.spring, track).bottom.height
    return lift, seated(member.case.spring, track, lift)


def _outer_diameter(member: Member) -> float:
    return member.shape.coil.mean_diameter + member.shape.coil.wire.width


def _axis(member: Member, track: Track) -> float:
    """The x of a pressed member's axis. Its wire starts one radius along x from there."""
    return float(track.centres[0, 0]) - member.shape.coil.mean_diameter / 2


def _slab(seat: Seat, span: tuple[float, float], depth: float, thickness: float) -> Bar:
    """A rectangular plate between two values of x. A negative `thickness` puts it below."""
    return Bar(
        role="support",
        path=tuple((x, 0.0, seat.height + thickness / 2) for x in span),
        width=depth,
        height=abs(thickness),
        round=False,
        motion=seat.motion,
    )


def _pulled(assembly: Assembly, subject: Subject) -> Staging:
    """A pin in each hook. Links join them end to end, or to a yoke at each end of the row."""
    coils = [member.shape.coil for member in assembly.members]
    hooks = [hooked(coil, track) for coil, track in zip(coils, subject.tracks)]
    props: list[Prop] = [pin for own in hooks for pin in own.pins]
    size = min(pin.width for own in hooks for pin in own.pins)
    if assembly.in_series:
        for lower, upper in pairwise(hooks):
            props.append(_link(lower.pins[1], np.mean(upper.pins[0].path, axis=0)[2], size))
        props.append(hooks[-1].pull(subject.effort))
        return Staging(attitude=Attitude(elevation=20, lying=True), props=tuple(props))
    crowns = np.array([own.crowns for own in hooks])
    span = (float(crowns[..., 0].min()) - 2 * size, float(crowns[..., 0].max()) + 2 * size)
    bottom = Seat(float(crowns[..., 2].min()) - size, Motion())
    top = Seat(float(crowns[..., 2].max()) + size, Motion((0.0, 0.0, subject.travel)))
    for own in hooks:
        props += [_link(pin, seat.height, size) for pin, seat in zip(own.pins, (bottom, top))]
    props += [_slab(bottom, span, 2 * size, -size), _slab(top, span, 2 * size, size)]
    point = (sum(span) / 2, 0.0, top.height + size)
    pull = Force(value=subject.effort, point=point, direction=UP, pulls=True, motion=top.motion)
    return Staging(attitude=_FROM_THE_FRONT, props=(*props, pull))


def _link(pin: Bar, height: float, size: float) -> Bar:
    """A rod along z from the middle of a pin to this height, which moves with the pin."""
    start = np.mean(pin.path, axis=0)
    path = (vector(start), vector(np.append(start[:2], height)))
    return Bar(role="support", path=path, width=size / 2, height=size / 2, motion=pin.motion)
