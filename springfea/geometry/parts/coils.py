"""What the parts of all coils share: turns that clear each other, in either hand."""

import math
from dataclasses import replace

import numpy as np

from springfea.arrays import Floats
from springfea.errors import InputError
from springfea.geometry.centre_lines import CentreLine, coiled
from springfea.geometry.end_coils import tight_pitch
from springfea.geometry.parts.clashes import crosses_itself
from springfea.geometry.parts.shapes import CLEARANCE, Swept, excess_notes
from springfea.inputs.case import Problem, Spring
from springfea.inputs.coil import Coil


def half_turns(first: float, last: float) -> Floats:
    """Counts of turns that cut a stretch evenly into slices of at most half a turn.

    A face of a whole close-wound turn would all but meet itself.
    """
    return np.linspace(first, last, math.ceil(2 * (last - first) - 1e-9) + 1)


def clear_pitch(coil: Coil, diameter: float, growth: float = 0.0) -> float:
    """The least pitch that leaves CLEARANCE between turns whose radius gains `growth`."""
    wire, padding = coil.wire, 1 + CLEARANCE
    padded = replace(wire, width=padding * wire.width, height=padding * wire.height)
    # A flat face is steepest at its inner edge, and would touch there first.
    radius = (diameter if wire.round else diameter - wire.width) / 2
    sideways = growth / math.hypot(1, growth / (math.tau * radius))
    return tight_pitch(replace(coil, wire=padded), radius, sideways)


def body_line(coil: Coil) -> CentreLine:
    """Right-hand, from angle 0 and z = 0 upward."""
    return coiled(math.tau * half_turns(0, coil.turns), coil.mean_diameter / 2, coil.pitch)


def coiled_wire(coil: Coil, line: CentreLine, cure: str, ground: bool = False) -> Swept:
    """The coil's wire along a right-hand line, in the coil's own hand.

    One that runs through itself is refused, with the `cure`.
    """
    swept = Swept(line.mirrored() if coil.left_hand else line, coil.wire, ground=ground)
    if crosses_itself(swept):
        raise InputError(
            f"[spring] has no solid part, since its wire would run through itself.\n{cure}"
        )
    return swept


def diameter_notes(problem: Problem[Spring], coil: Coil, body: CentreLine) -> tuple[str, ...]:
    """A note, if a flat wire leans so far with the helix that it widens the coil."""
    if coil.wire.round:
        return ()
    return excess_notes(
        problem,
        "outer diameter",
        stated=coil.mean_diameter + coil.wire.width,
        made=2 * Swept(body, coil.wire).radius(),
        cause="over the corners of its tilted wire",
    )
