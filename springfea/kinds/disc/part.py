"""A disc spring, or a stack of them, as it is made."""

import math

import numpy as np

from springfea.arrays import Floats
from springfea.errors import InputError
from springfea.geometry.parts.shapes import (
    MOST_SOLIDS,
    Part,
    Piece,
    Placement,
    Revolved,
    excess_notes,
)
from springfea.geometry.rings import ConicalRings
from springfea.inputs.case import Problem

_UPSIDE_DOWN = np.diag([1.0, -1.0, -1.0])


def part(problem: Problem[ConicalRings]) -> Part:
    """With sharp corners. The lowest disc stands on its rim, on z = 0."""
    rings = problem.spring
    if rings.series * rings.parallel > MOST_SOLIDS:
        raise InputError(
            f"[spring] has {rings.series * rings.parallel} discs, and a part holds at most "
            f"{MOST_SOLIDS}.\nExport it with series = 2, and repeat those two packets in CAD."
        )
    nesting = rings.thickness / math.cos(rings.cone_angle)
    packet_height = rings.free_height + (rings.parallel - 1) * nesting
    placements = []
    for packet in range(rings.series):
        for disc in range(rings.parallel):
            foot = packet * packet_height + disc * nesting
            if packet % 2:
                placements.append(Placement(_UPSIDE_DOWN, _up(foot + rings.free_height)))
            else:
                placements.append(Placement(shift=_up(foot)))
    made = rings.series * packet_height
    notes = excess_notes(problem, "stack length", stated=rings.stack_length, made=made)
    return Part((Piece("disc", _disc(rings), tuple(placements)),), notes)


def _up(height: float) -> Floats:
    return np.array([0.0, 0.0, height])


def _disc(rings: ConicalRings) -> Revolved:
    """Its section is the tilted rectangle that reaches both diameters and the free height."""
    lean = rings.thickness * math.sin(rings.cone_angle)
    rise = rings.thickness * math.cos(rings.cone_angle)
    inner, outer, top = rings.inner_diameter / 2, rings.outer_diameter / 2, rings.free_height
    corners = [(inner, top - rise), (outer - lean, 0.0), (outer, rise), (inner + lean, top)]
    return Revolved(np.array(corners))
