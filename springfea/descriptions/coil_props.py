"""The props that coils share: end coils and plates for pressed ones, and pins for pulled ones."""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.staging import (
    DOWN,
    UP,
    Attitude,
    Bar,
    Force,
    Motion,
    Staging,
    Subject,
    Track,
    vector,
)
from springfea.inputs.coil import Coil
from springfea.inputs.pressed import PressedSpring

END_COILS_NOTE = "Grey end coils are not solved."
_SLENDER = 5.0
"""The length over the diameter from which a pressed spring is drawn lying."""
_PLATE_WIDTH, _PLATE_THICKNESS = 1.2, 0.04
"""Times the outer diameter of the spring."""
_POINTS_IN_A_TURN = 48


@dataclass(frozen=True)
class Seat:
    """Where an end of a pressed spring meets its plate, and how it moves."""

    height: float
    motion: Motion


@dataclass(frozen=True)
class Seated:
    """A pressed spring's end coils, which its ideal model leaves out, and its two seats.

    The model holds the first section of the wire, so the spring leans as its helix angle changes.
    The `righting` stands it on its lower seat again.
    """

    end_coils: tuple[Bar, ...]
    bottom: Seat
    top: Seat
    righting: Motion


def between_plates(
    spring: PressedSpring, subject: Subject, load_at: tuple[float, float] = (0.0, 0.0)
) -> Staging:
    """A cylinder or a cone on its lower plate, with the force on the upper one at this x and y."""
    if subject.is_mounted:
        bottom, top = (Seat(height, Motion()) for height in subject.heights)
        ends = Seated((), bottom, top, righting=Motion())
    else:
        ends = seated(spring, subject.tracks[0])
    wire = spring.coil.wire
    diameter = spring.coil.mean_diameter + wire.width
    thickness = plate_thickness(diameter)
    force = Force(
        value=subject.effort,
        point=(*load_at, ends.top.height + thickness),
        direction=DOWN,
        motion=ends.top.motion,
    )
    plates = (
        plate(ends.bottom, diameter, -thickness),
        plate(ends.top, spring.small_diameter + wire.width, thickness),
    )
    notes: tuple[str, ...] = (END_COILS_NOTE,) if ends.end_coils else ()
    if spring.pitches and not subject.is_mounted:
        notes += ("This model has the mean pitch.",)
    return Staging(
        attitude=standing(ends.top.height - ends.bottom.height, diameter),
        props=(*ends.end_coils, *plates, force),
        rightings=(ends.righting,),
        notes=notes,
        largest_scale=scale_to_solid(spring, subject.tracks[0]),
    )


def scale_to_solid(spring: PressedSpring, track: Track) -> float | None:
    """The factor on its motion at which it would be solid. None if it does not move."""
    closing = float(track.motions[0, 2] - track.motions[-1, 2])
    return spring.stroke / closing if closing > 0 else None


def standing(length: float, width: float) -> Attitude:
    """Upright, unless it would then be too thin to see."""
    return Attitude(elevation=15, lying=length > _SLENDER * width)


def plate_thickness(diameter: float) -> float:
    """For a spring of this outer diameter."""
    return _PLATE_THICKNESS * diameter


def plate(seat: Seat, diameter: float, thickness: float, x: float = 0.0) -> Bar:
    """A round plate for a spring of this outer diameter. A negative `thickness` puts it below."""
    return Bar(
        role="support",
        path=((x, 0.0, seat.height), (x, 0.0, seat.height + thickness)),
        width=_PLATE_WIDTH * diameter,
        height=_PLATE_WIDTH * diameter,
        motion=seat.motion,
    )


def seated(spring: PressedSpring, solved: Track, lift: float = 0.0) -> Seated:
    """The ends that make up the free length, for active coils that are drawn `lift` higher."""
    coil, ends = spring.coil, spring.ends
    lean = _tilt(solved, 0, coil.turns)
    righting = Motion(vector(np.cross(lean, solved.centres[0])), vector(-lean))
    track = Track(
        solved.centres + lift * np.array(UP), solved.motions + righting.at(solved.centres)
    )
    beyond = (spring.free_length - coil.turns * coil.pitch) / 2
    heights = (float(track.centres[0, 2]) - beyond, float(track.centres[-1, 2]) + beyond)
    seats, end_coils = [], []
    for end, height in zip((0, -1), heights):
        spin = _tilt(track, end, coil.turns)
        motion = Motion(
            vector(track.motions[end] - np.cross(spin, track.centres[end])), vector(spin)
        )
        seats.append(Seat(height, motion))
        if ends.inactive:
            end_coil = Bar(
                role="unsolved",
                path=tuple(map(vector, track.centres[end] + _end_path(spring, end))),
                width=coil.wire.width,
                height=coil.wire.height,
                round=coil.wire.round,
                between=heights if ends.ground else None,
                motion=motion,
            )
            end_coils.append(end_coil)
    return Seated(tuple(end_coils), seats[0], seats[1], righting)


def _end_path(spring: PressedSpring, end: int) -> Floats:
    """The centre line (points, 3) of an end coil, from the end of the active coils as origin."""
    coil, turns = spring.coil, spring.ends.inactive / 2
    counts = np.linspace(0, turns, round(turns * _POINTS_IN_A_TURN) + 1)
    rise = coil.pitch * counts
    if spring.ends.squared:  # it leaves at the open pitch, and soon has the closed one
        opening = max(coil.pitch - coil.wire.height, 1e-9)
        ramp = min(0.06, 0.25 * coil.wire.height / opening)
        easing = ramp * (1 - np.exp(-counts / ramp)) * (1 - counts)
        rise = coil.wire.height * counts + opening * easing
    if end == 0:
        radius, angles, rise = coil.mean_diameter / 2, -math.tau * counts, -rise
    else:
        radius, angles = spring.small_diameter / 2, math.tau * (coil.turns + counts)
    hand = -1 if coil.left_hand else 1
    path = np.column_stack([radius * np.cos(angles), hand * radius * np.sin(angles), rise])
    return path - path[0]


def _tilt(track: Track, end: int, turns: float) -> Floats:
    """The rotation (3,) about x and y that best fits the turn at an end, whatever that closes."""
    if turns < 1:
        return np.zeros(3)
    count = math.ceil(len(track.centres) / turns)
    turn = slice(0, count) if end == 0 else slice(-count, None)
    x, y, _ = track.centres[turn].T
    along = np.cumsum(np.hypot(np.diff(x, prepend=x[0]), np.diff(y, prepend=y[0])))
    terms = np.column_stack([y, -x, along, np.ones_like(x)])
    return np.append(np.linalg.lstsq(terms, track.motions[turn, 2], rcond=None)[0][:2], 0)


@dataclass(frozen=True)
class Hooked:
    """A pin in each hook of a pulled spring, and the outside of the wire at each crown."""

    pins: tuple[Bar, ...]
    crowns: tuple[Floats, ...]

    def pull(self, value: float) -> Force:
        """The force on the upper hook."""
        direction = self.crowns[1] - self.crowns[0]
        return Force(
            value=value,
            point=vector(self.crowns[1]),
            direction=vector(direction / np.linalg.norm(direction)),
            pulls=True,
            motion=self.pins[1].motion,
        )


def hooked(coil: Coil, track: Track) -> Hooked:
    """For the lower and then the upper hook, whose crowns are the extremes of the track."""
    pins, crowns = [], []
    diameter = min(2 * coil.wire.size, coil.mean_diameter / 4)
    for outward in np.array([DOWN, UP]):
        crown = int((track.centres @ outward)[1:-1].argmax()) + 1
        centre = track.centres[crown]
        axis = np.cross(track.centres[crown + 1] - track.centres[crown - 1], outward)
        axis *= 0.35 * coil.mean_diameter / np.linalg.norm(axis)
        middle = centre - outward * (coil.wire.size + diameter) / 2
        pin = Bar(
            role="support",
            path=(vector(middle - axis), vector(middle + axis)),
            width=diameter,
            height=diameter,
            motion=track.following(crown),
        )
        pins.append(pin)
        crowns.append(centre + outward * coil.wire.size / 2)
    return Hooked(tuple(pins), tuple(crowns))
