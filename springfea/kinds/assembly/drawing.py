"""The drawing of an assembly: its members as they are arranged, and a list of their sizes."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from springfea.descriptions.drawing.coil_sizes import wire_label
from springfea.descriptions.drawing.figures import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Distance,
    Drawing,
    Label,
    Leader,
    MemberDrawing,
    Shape,
    Style,
    View,
    line,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.inputs.case import Case
from springfea.kinds import load_optional
from springfea.kinds.assembly.spec import NAME, Assembly, Member

_ARRANGEMENTS = {"series": "In series", "parallel": "In parallel", "concentric": "Concentric"}
_HEADINGS = ("No.", "Wire", "Coil Ø", "Coils", "Length", "Hand")


def draw(case: Case[Assembly]) -> Drawing | None:
    """Concentric springs are in section. None if a member's kind cannot be drawn."""
    assembly = case.spring
    painters = [load_optional(one.case.kind, "drawing", "draw_member") for one in assembly.members]
    if None in painters:
        return None
    is_nested = assembly.arrangement == "concentric"
    drawn = [paint(one.case, cut=is_nested) for paint, one in zip(painters, assembly.members)]
    rows = [
        _row(number, member, own)
        for number, (member, own) in enumerate(zip(assembly.members, drawn), start=1)
    ]
    wires = [member.shape.coil.wire for member in assembly.members]
    return Drawing(
        title="Assembly of springs",
        views=(_view(assembly, drawn, numbers=[row[0] for row in rows]),),
        finest=min(min(wire.width, wire.height) for wire in wires),
        table=(tuple(map(Label, _HEADINGS)), *rows),
        notes=tuple(_notes(case, drawn)),
    )


def _outer_diameter(member: Member) -> float:
    return member.shape.coil.mean_diameter + member.shape.coil.wire.width


def _origins(assembly: Assembly, drawn: list[MemberDrawing]) -> list[complex]:
    """Of each member: end to end, one under another, or all on one axis."""
    if assembly.in_series:
        return [0, *accumulate(own.length for own in drawn[:-1])]
    if assembly.arrangement == "concentric":
        return [0] * len(drawn)
    diameters = [_outer_diameter(member) for member in assembly.members]
    steps = [0.6 * (upper + lower) for upper, lower in pairwise(diameters)]
    return [-1j * depth for depth in (0, *accumulate(steps))]


def _view(assembly: Assembly, drawn: list[MemberDrawing], numbers: list[Label]) -> View:
    members, origins = assembly.members, _origins(assembly, drawn)
    placed = list(zip(members, drawn, origins))
    shapes: list[Shape] = []
    for _, own, origin in sorted(placed, key=lambda one: -_outer_diameter(one[0])):
        shapes += [shape.moved(origin) for shape in own.shapes]
    end = max(origin.real + own.length for _, own, origin in placed)
    shapes += [line(1j * level, end + 1j * level) for level in {one.imag for one in origins}]
    radii = [0.55j * _outer_diameter(member) for member in members]
    top = 1j * max((origin + radius).imag for origin, radius in zip(origins, radii))
    bottom = 1j * min((origin - radius).imag for origin, radius in zip(origins, radii))
    if not members[0].shape.pulled:
        plates = {end, *(origin.real for origin in origins)}
        shapes += [line(place + top, place + bottom, style=Style.NEIGHBOUR) for place in plates]

    keys = tuple(f"{number}.free_length" for number in range(1, len(members) + 1))
    label = Label(f"({Labels(members[0].case).number(end)})", keys)
    _, _, longest = max(placed, key=lambda one: one[2].real + one[1].length)
    level = 1j * longest.imag if members[0].shape.pulled else bottom
    overall = Distance(label, level, end + level, BELOW)
    leaders = []
    for order, (own, origin) in enumerate(zip(drawn, origins)):
        share = 0.5 if assembly.in_series else (order + 1) / (len(drawn) + 1)
        point, toward = own.crests[int(share * len(own.crests))], ABOVE + 0.3 * RIGHT
        if assembly.arrangement == "parallel":
            point, toward = own.left_end, LEFT + 0.3 * BELOW
        leaders.append(Leader(numbers[order], origin + point, toward))
    return View(tuple(shapes), (overall,), tuple(leaders))


def _row(number: int, member: Member, drawn: MemberDrawing) -> tuple[Label, ...]:
    """Its number stands for all the keys that the other cells do not show."""
    case, coil = member.case, member.shape.coil
    labels = Labels(case)
    cells = (
        wire_label(labels, coil.wire),
        drawn.diameter,
        drawn.coils,
        labels.size("free_length", case.spring.free_length),
        Label("Left" if coil.left_hand else "Right", ("winding",)),
    )
    shown = {key for cell in cells for key in cell.keys}
    others = tuple(key for key in case.inputs["spring"] if key not in shown)
    return tuple(
        replace(cell, keys=tuple(f"{number}.{key}" for key in cell.keys))
        for cell in (Label(str(number), others), *cells)
    )


def _notes(case: Case[Assembly], drawn: list[MemberDrawing]) -> Iterator[Label]:
    assembly, labels = case.spring, Labels(case, NAME)
    yield Label(_ARRANGEMENTS[assembly.arrangement], ("arrangement",))
    slacks = [member.slack for member in assembly.members]
    if any(slacks) or labels.is_stated("slacks"):
        yield labels.sizes("slacks", slacks, "Slacks {}")
    if any(own.is_broken for own in drawn):
        yield Label("Middle coils left out")
