"""An assembly as it is made: each member as its own kind makes it, in its place."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from springfea.errors import InputError
from springfea.geometry.parts.clashes import overlap
from springfea.geometry.parts.shapes import Part, Piece, Placement, Swept
from springfea.geometry.paths import about_z
from springfea.inputs.case import Problem
from springfea.inputs.document import located
from springfea.kinds import load_optional
from springfea.kinds.assembly.spec import Assembly, Member, member_notes

_SPACING = 1.1
"""Between the axes of members side by side, over the distance at which they could touch."""


def part(problem: Problem[Assembly]) -> Part:
    """End to end from z = 0 upward, in a row along x, or one inside another."""
    assembly = problem.spring
    parts = []
    for number, member in enumerate(assembly.members, start=1):
        with located(f"spring {number}"):
            parts.append(_member_part(member))
    placements = _end_to_end(parts) if assembly.in_series else _side_by_side(assembly, parts)
    pieces = [
        Piece(f"spring {number}", _wire(own), (placement,))
        for number, (own, placement) in enumerate(zip(parts, placements), start=1)
    ]
    notes = [*member_notes(own.notes for own in parts)]
    # Pressed members in series meet at a plane, and members in a row stand apart.
    is_linked = assembly.in_series and assembly.members[0].shape.pulled
    if is_linked or assembly.arrangement == "concentric":
        notes += _overlaps(parts, placements)
    return Part(tuple(pieces), tuple(notes))


def _member_part(member: Member) -> Part:
    describe = load_optional(member.case.kind, "part", "part")
    if describe is None:
        raise InputError("this kind describes no part.\nExport the mesh as .stl instead.")
    return describe(member.case.problem)


def _wire(member: Part) -> Swept:
    shape = member.pieces[0].shape
    assert isinstance(shape, Swept), "a member is one swept piece"
    return shape


def _end_to_end(parts: list[Part]) -> list[Placement]:
    """Each sits on the one below, or hangs in it with the two hooks at right angles."""
    angle = 0.0
    placements = [Placement(shift=np.array([0.0, 0.0, -parts[0].seats[0].point[2]]))]
    for below, above in pairwise(parts):
        top, bottom = below.seats[1], above.seats[0]
        joint = placements[-1].turn @ top.point + placements[-1].shift
        angle += top.heading - bottom.heading + math.pi / 2
        placements.append(Placement(about_z(angle), joint - about_z(angle) @ bottom.point))
    return placements


def _side_by_side(assembly: Assembly, parts: list[Part]) -> list[Placement]:
    """With their lower seats on z = 0, unless their slacks put them higher."""
    lows, highs = np.array([[seat.point[2] for seat in own.seats] for own in parts]).T
    slacks = np.array([member.slack for member in assembly.members])
    lifts = np.zeros(len(parts))
    if slacks.any() and not assembly.members[0].shape.pulled:
        reaches = highs - lows + slacks
        lifts = reaches.max() - reaches
    along_x = np.zeros(len(parts))
    if assembly.arrangement == "parallel":
        radii = np.array([_wire(own).radius() for own in parts])
        along_x[1:] = np.cumsum(_SPACING * (radii[:-1] + radii[1:]))
    return [Placement(shift=np.array([x, 0.0, z])) for x, z in zip(along_x, lifts - lows)]


def _overlaps(parts: list[Part], placements: list[Placement]) -> Iterator[str]:
    wires = [
        replace(wire, line=wire.line.moved(placement.turn, placement.shift))
        for wire, placement in zip(map(_wire, parts), placements)
    ]
    for (first, one), (second, other) in combinations(enumerate(wires, start=1), 2):
        if overlap(one, other) or overlap(other, one):
            yield f"Springs {first} and {second} run through each other. Move one of them in CAD."
