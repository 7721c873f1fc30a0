"""The part of a compression or conical spring: it stands on z = 0, with its end turns."""

import numpy as np

from springfea.arrays import Floats
from springfea.errors import InputError
from springfea.geometry.centre_lines import along
from springfea.geometry.end_coils import RAMP, Winding
from springfea.geometry.parts.coils import clear_pitch, coiled_wire, diameter_notes, half_turns
from springfea.geometry.parts.shapes import Part, Piece, Seat, excess_notes
from springfea.inputs.case import Problem
from springfea.inputs.pressed import Pressed, PressedSpring

_PAST_RUN_OUT = 1 / 8
"""The part of a turn by which the slice of a ground end is longer than its ground face."""


def pressed_part(problem: Problem[Pressed], cure: str) -> Part:
    """`cure` is for a spring whose wire would run through itself."""
    spring = problem.spring
    winding = _winding(spring)
    under, over = _overhangs(spring, winding)
    length = under + winding.height + over
    joints = _ground_joints(spring, winding) if spring.ends.ground else half_turns(0, winding.total)
    line = along(winding.path, joints).moved(np.eye(3), np.array([0.0, 0.0, under]))
    notes = excess_notes(problem, "free length", stated=spring.free_length, made=length)
    return Part(
        pieces=(Piece("wire", coiled_wire(spring.coil, line, cure, spring.ends.ground)),),
        notes=notes + diameter_notes(problem, spring.coil, line),
        seats=(Seat(np.zeros(3)), Seat(np.array([0.0, 0.0, length]))),
    )


def _winding(spring: PressedSpring) -> Winding:
    """Of the free length, unless its open turns need more to clear each other."""
    coil, small = spring.coil, spring.small_diameter
    winding = Winding(
        total=coil.turns + spring.ends.inactive,
        squared=spring.ends.squared,
        diameters=(coil.mean_diameter, small),
        closed_pitches=(clear_pitch(coil, coil.mean_diameter), clear_pitch(coil, small)),
        pitches=spring.pitches or (coil.pitch,),
        ramp=min(RAMP, coil.turns / 2),
    )
    least = clear_pitch(coil, small, winding.growth) if winding.total >= 1 else 0.0
    for _ in range(8):  # the overhangs depend a little on the pitch
        fitting = winding.with_height(spring.free_length - sum(_overhangs(spring, winding)))
        factor = fitting.pitches[0] / winding.pitches[0]
        winding = winding.opened(max(factor, least / min(winding.pitches), 1e-3))
    return winding


def _overhangs(spring: PressedSpring, winding: Winding) -> Floats:
    """(2,): how far the wire reaches under the centre of the lower tip, and over the upper's."""
    if spring.ends.ground:
        return np.zeros(2)
    return _reaches(spring, winding, np.array([0.0, winding.total]))


def _reaches(spring: PressedSpring, winding: Winding, turns: Floats) -> Floats:
    """How far the tilted section reaches up and down from its centre."""
    return spring.coil.wire.height / 2 * winding.path(turns).frames[:, 2, 1]


def _ground_joints(spring: PressedSpring, winding: Winding) -> Floats:
    """Counts of turns, such that each ground face lies within one slice."""
    turns = np.linspace(0, winding.total, round(200 * winding.total))
    heights, reaches = winding.path(turns).origins[:, 2], _reaches(spring, winding, turns)
    lower = turns[heights < reaches].max() + turns[1]
    upper = turns[heights > winding.height - reaches].min() - turns[1]
    if lower >= upper:
        raise InputError(
            "[spring] is so short that its two ground faces would lie over each other on the wire."
            "\nGive a longer free_length, or ends that are not ground."
        )
    if upper - lower < 3 * _PAST_RUN_OUT:
        return np.array([0, (lower + upper) / 2, winding.total])
    between = half_turns(lower + _PAST_RUN_OUT, upper - _PAST_RUN_OUT)
    return np.array([0, *between, winding.total])
