"""The drawing of a disc spring or a stack, in section. The rim of the lowest disc is on y = 0."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from springfea.arrays import Complexes
from springfea.descriptions.drawing.figures import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Distance,
    Drawing,
    Label,
    Leader,
    Shape,
    Style,
    View,
    line,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.geometry.rings import ConicalRings
from springfea.inputs.case import Case

_TALLEST = 1.4
"""In outer diameters. A taller stack is drawn with its middle left out."""
_MOST_DISCS = 40


def draw(case: Case[ConicalRings]) -> Drawing:
    """The sizes of one disc are given on the lowest."""
    rings, labels = case.spring, Labels(case)
    section = _section(rings)
    bore_edge, top, rim, foot = section.tolist()
    packet = rings.free_height + (rings.parallel - 1) * rings.thickness
    levels = _levels(rings, packet)
    height = levels[-1][0] + packet
    sections = [one for level in levels for one in _packet(rings, section, packet, *level)]
    shapes = [shape for one in sections for shape in _behind(one)]
    shapes += [Shape(side, Style.CUT) for one in sections for side in (one, -one.conj())]
    shapes.append(line(0, 1j * height))

    last = sections[-1].tolist()
    highest = max(last, key=lambda corner: corner.imag)
    outer = labels.size("outer_diameter", rings.outer_diameter, "Ø{}")
    inner = labels.size("inner_diameter", rings.inner_diameter, "Ø{}")
    distances = [
        Distance(outer, -rim.conjugate(), rim, BELOW),
        Distance(inner, -last[0].conjugate(), last[0], ABOVE),
        Distance(labels.size("free_height", rings.free_height), foot, top, RIGHT),
    ]
    cone_height = labels.size("cone_height", rings.cone_height)
    distances.append(Distance(cone_height, -foot.conjugate(), -bore_edge.conjugate(), LEFT))
    if len(sections) > 1 or labels.is_stated("stack_length"):
        stack = labels.size("stack_length", rings.series * packet)
        distances.append(Distance(stack, -foot.conjugate(), -highest.conjugate(), LEFT))
    thickness = labels.size("thickness", rings.thickness, "{} thick", also=("reduced_thickness",))
    upper_face = max((last[0] + last[3]) / 2, (last[1] + last[2]) / 2, key=lambda at: at.imag)
    leader = Leader(thickness, upper_face, ABOVE + 0.5 * RIGHT)
    return Drawing(
        title="Disc spring" if len(sections) == 1 else "Stack of disc springs",
        views=(View(tuple(shapes), tuple(distances), (leader,)),),
        finest=rings.thickness,
        notes=tuple(_notes(labels, rings, is_broken=len(levels) < rings.series)),
    )


def _section(rings: ConicalRings) -> Complexes:
    """The corners of the right one: the edge of the bore, the top, the rim and the foot."""
    angle = rings.cone_angle
    across = rings.thickness * cmath.rect(1, math.pi / 2 - angle)
    top = complex(rings.inner_diameter / 2 + across.real, rings.free_height)
    foot = complex(rings.outer_diameter / 2 - across.real, 0)
    return np.array([top - across, top, foot + across, foot])


def _levels(rings: ConicalRings, packet: float) -> list[tuple[float, bool]]:
    """The foot of each packet that is drawn, and whether that packet is upside down."""
    room = min(_TALLEST * rings.outer_diameter / packet, _MOST_DISCS / rings.parallel)
    if rings.series <= max(room, 5):
        return [(number * packet, number % 2 == 1) for number in range(rings.series)]
    kept = int(np.clip(room / 5, 2, 4))
    gap = min(0.12 * rings.outer_diameter, (rings.series - 2 * kept) * packet)
    lower = [(number * packet, number % 2 == 1) for number in range(kept)]
    upper = [
        ((kept + step) * packet + gap, (rings.series - kept + step) % 2 == 1)
        for step in range(kept)
    ]
    return lower + upper


def _packet(
    rings: ConicalRings, section: Complexes, height: float, level: float, is_upside_down: bool
) -> list[Complexes]:
    """Its sections, from the lowest."""
    nested = [section + 1j * number * rings.thickness for number in range(rings.parallel)]
    if is_upside_down:
        nested = [one.conj() + 1j * height for one in reversed(nested)]
    return [one + 1j * level for one in nested]


def _behind(section: Complexes) -> list[Shape]:
    """What is seen of a disc beyond the cut: its hollow side, and its bore."""
    bore_edge, top, _, foot = section.tolist()
    return [
        Shape(np.array([bore_edge, other, -other.conjugate(), -bore_edge.conjugate()]), Style.NEAR)
        for other in (foot, top)
    ]


def _notes(labels: Labels, rings: ConicalRings, is_broken: bool) -> Iterator[Label]:
    if rings.series * rings.parallel > 1 or labels.is_stated("series", "parallel"):
        yield Label(f"{rings.series} in series", ("series",))
        yield Label(f"{rings.parallel} in parallel", ("parallel",))
    else:
        yield Label("Single disc", ("series", "parallel"))
    if is_broken:
        yield Label("Middle discs left out: stack length not to scale")
