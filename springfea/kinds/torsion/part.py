"""A torsion spring as it is made."""

import math
from dataclasses import replace

import numpy as np

from springfea.geometry.centre_lines import CentreLine, along, join
from springfea.geometry.parts.coils import body_line, clear_pitch, coiled_wire, diameter_notes
from springfea.geometry.parts.shapes import Part, Piece, excess_notes
from springfea.geometry.paths import straight
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil
from springfea.kinds.torsion.spec import Torsion


def part(problem: Problem[Torsion]) -> Part:
    """The body, from z = 0 upward, with straight legs that end where they are pushed."""
    stated, (first, second) = problem.spring.coil, problem.spring.legs
    least = clear_pitch(stated, stated.mean_diameter)
    if (first or second) and not stated.wire.round:
        least /= 1 - _leg_sag(stated)
    coil = replace(stated, pitch=max(stated.pitch, least))
    body = body_line(coil)
    line = join(_leg(body.backwards(), first).backwards(), body, _leg(body, second))
    wire = coiled_wire(coil, line, "Give a larger mean_diameter or pitch, or a lower wire.")
    notes = excess_notes(problem, "body length", stated=_length(stated), made=_length(coil))
    return Part((Piece("wire", wire),), notes + diameter_notes(problem, coil, body))


def _leg_sag(coil: Coil) -> float:
    """How far a flat leg dips toward the turn beside it, as a part of the pitch.

    The leg keeps the slope of the centre line, but the turn is steeper at its inner edge.
    """
    radius = coil.mean_diameter / 2
    inner = radius - coil.wire.width / 2
    deepest_at = math.sqrt(inner * (radius - inner))
    return (math.atan(deepest_at / inner) - deepest_at / radius) / math.tau


def _leg(body: CentreLine, length: float) -> CentreLine:
    return body.onward(along(straight, np.array([0.0, length]))) if length else join()


def _length(body: Coil) -> float:
    return body.turns * body.pitch + body.wire.height
