"""A flat spiral as it is made."""

import math

import numpy as np

from springfea.geometry.centre_lines import coiled
from springfea.geometry.parts.coils import half_turns
from springfea.geometry.parts.shapes import CLEARANCE, Part, Piece, Swept, excess_notes
from springfea.geometry.spirals import Spiral
from springfea.inputs.case import Problem
from springfea.inputs.coil import Wire


def part(problem: Problem[Spiral]) -> Part:
    """The strip, on edge on z = 0, without the tabs that hold its ends."""
    spiral = problem.spring
    growth = max(spiral.growth, _clear_growth(spiral))
    line = coiled(math.tau * half_turns(0, spiral.turns), spiral.inner_radius, 0, growth)
    line = line.moved(np.eye(3), np.array([0.0, 0.0, spiral.width / 2]))
    strip = Swept(line, Wire(spiral.thickness, spiral.width, round=False))
    outer_radius = spiral.inner_radius + growth * spiral.turns
    notes = excess_notes(problem, "outer radius", stated=spiral.outer_radius, made=outer_radius)
    return Part((Piece("strip", strip),), notes)


def _clear_growth(spiral: Spiral) -> float:
    """The least that leaves CLEARANCE at the inner end, where the strip slants most."""
    spacing = spiral.thickness * (1 + CLEARANCE)
    return spacing / math.sqrt(1 - (spacing / (math.tau * spiral.inner_radius)) ** 2)
