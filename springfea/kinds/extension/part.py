"""An extension spring as it is made."""

import math
from dataclasses import replace

import numpy as np

from springfea.errors import InputError
from springfea.geometry.centre_lines import join
from springfea.geometry.parts.coils import body_line, clear_pitch, coiled_wire, diameter_notes
from springfea.geometry.parts.shapes import Part, Piece, Seat, excess_notes
from springfea.geometry.paths import Path
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil
from springfea.kinds.extension.hook_path import (
    Hook,
    at_both_ends,
    bend_turns,
    hook_line,
    least_height,
)
from springfea.kinds.extension.spec import Extension

_LEAST_BODY = 0.1
"""Turns."""


def part(problem: Problem[Extension]) -> Part:
    """The body, from z = 0 upward, with both hooks.

    The count of coils sets the angle between the loops, so the two bends are a part of that count.
    """
    spring = problem.spring
    coil = replace(spring.coil, pitch=clear_pitch(spring.coil, spring.coil.mean_diameter))
    in_bends = 2 * bend_turns(spring.hook, coil)
    if in_bends > coil.turns - _LEAST_BODY:
        raise InputError(
            f"[spring] the bends up to the hooks take {in_bends:.2g} of the {coil.turns:g} "
            "body_coils, so the part has no body.\nGive a smaller bend_radius."
        )
    coil = replace(coil, turns=coil.turns - in_bends)
    end = hook_line(_fitted_hook(spring, coil), coil, density=1)
    bottom, top = at_both_ends(end.line, coil)
    body = body_line(coil)
    line = join(bottom.uncut(), body, top.uncut())
    wire = coiled_wire(coil, line, "Give a larger bend_radius, hook_radius or hook_height.")

    crowns = join(bottom, top).at(np.array([-end.crown, end.crown]) + float(bottom.slices))
    depth = _depth_in_loop(spring)
    low, high = _seats(crowns.mirrored() if coil.left_hand else crowns, depth)
    length = high.point[2] - low.point[2]
    notes = excess_notes(problem, "free length", stated=spring.free_length, made=length)
    return Part(
        pieces=(Piece("wire", wire),),
        notes=notes + diameter_notes(problem, coil, body),
        seats=(low, high),
    )


def _depth_in_loop(spring: Extension) -> float:
    """The size of the wire in the plane of a loop."""
    return spring.coil.wire.height if spring.hook.style == "side" else spring.coil.wire.width


def _fitted_hook(spring: Extension, coil: Coil) -> Hook:
    """As high as keeps the free length on this `coil`, as far as its shank allows."""
    hook = spring.hook
    height = (spring.free_length - coil.turns * coil.pitch + _depth_in_loop(spring)) / 2
    least = least_height(hook.style, hook.radius, hook.bend_radius, coil)
    return replace(hook, height=max(height, least))


def _seats(crowns: Path, depth: float) -> list[Seat]:
    """Inside the lower crown and the upper one."""
    insides = crowns.origins + np.outer((1, -1), (0, 0, depth / 2))
    headings = [math.atan2(y, x) for x, y, _ in crowns.frames[:, :, 2]]
    return [Seat(point, heading) for point, heading in zip(insides, headings)]
