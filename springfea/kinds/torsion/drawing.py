"""The drawing of a torsion spring. Its first leg leaves the left end of the body, upward."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from springfea.descriptions.drawing import coil_sizes
from springfea.descriptions.drawing.coils import SideView, Station, even_helix, side_view, strand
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
    circle,
    cross,
    line,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.inputs.case import Case
from springfea.inputs.coil import Coil, Wire
from springfea.kinds.torsion.spec import Torsion

_PHASE = 0.25
"""Of a turn, from the top of the coil to the root of the first leg."""
_LONGEST_LEG = 2.5
"""In outer diameters. A longer leg is drawn with its middle left out."""
_LONGEST_BODY = 3.0


@dataclass(frozen=True)
class _Leg:
    """Its `root` and unit `heading` are in the end view; it also gains `slope` along the axis."""

    length: float
    drawn: float
    root: complex
    heading: complex
    slope: float

    def bands(self, root: complex, step: complex, width: float) -> list[Shape]:
        """In a view where it starts at `root`, and moves by `step` in a unit of its length."""
        tip = root + self.drawn * step
        if self.drawn == self.length:
            return [Shape(np.array([root, tip]), width=width, is_joined=True)]
        inner, outer = root + (tip - root) * np.array([[0, 0.55], [0.7, 1]])
        return [
            Shape(inner, width=width, is_joined=True),
            Shape(outer, width=width),
            line(root, tip),
        ]

    def from_the_side(self, root: complex, wire: Wire) -> list[Shape]:
        """One that points nearly toward the viewer, or away, shows the section at its tip."""
        step, facing = complex(self.slope, self.heading.imag), abs(self.heading.real)
        if facing < 0.9:
            return self.bands(root, step, wire.height)
        tip = root + self.drawn * step
        return [Shape(strand(wire, Station(0, root, facing), Station(0, tip, facing)))]


def draw(case: Case[Torsion]) -> Drawing:
    """From the side, and from its right end."""
    spring, labels = case.spring, Labels(case)
    coil = spring.coil
    body = side_view(even_helix(coil, _PHASE), _LONGEST_BODY)
    legs = [_leg(coil, length, end) for end, length in enumerate(spring.legs)]
    side, pitch_notes = _side_view(labels, spring, body, legs)
    return Drawing(
        title="Torsion spring",
        views=(side, _end_view(labels, spring, legs)),
        finest=min(coil.wire.width, coil.wire.height),
        notes=(*_notes(labels, spring, legs), *pitch_notes, *coil_sizes.break_notes(body)),
        recognised_by=1 if any(spring.legs) else 0,
    )


def _leg(coil: Coil, length: float, end: int) -> _Leg:
    """At the first `end`, 0, or the second. It runs on along the wire's tangent."""
    hand = -1 if coil.left_hand else 1
    way = 1 if end else -1
    outward = ABOVE * cmath.rect(1, hand * math.tau * (_PHASE + end * coil.turns))
    return _Leg(
        length=length,
        drawn=min(length, _LONGEST_LEG * (coil.mean_diameter + coil.wire.width)),
        root=outward * coil.mean_diameter / 2,
        heading=way * hand * 1j * outward * math.cos(coil.helix_angle),
        slope=way * math.sin(coil.helix_angle),
    )


def _side_view(
    labels: Labels, spring: Torsion, body: SideView, legs: list[_Leg]
) -> tuple[View, list[Label]]:
    """And a note of the pitch, if there are no two crests to dimension it between."""
    coil, wire = spring.coil, spring.coil.wire
    far, near = body.strands()
    for leg, tip in zip(legs, body.tips):
        if leg.length:
            bands = leg.from_the_side(tip, wire)
            is_in_front = (leg.root + leg.heading * wire.size).real < 0
            (near if is_in_front else far).extend(bands)
    first, last = body.tips
    length = labels.size("body_length", coil.turns * coil.pitch + wire.height)
    distances = [Distance(length, first - wire.height / 2, last + wire.height / 2, BELOW)]
    sizes = coil_sizes.diameters(labels, wire, coil.mean_diameter)
    distances += coil_sizes.across_crests(body, sizes, LEFT)
    cut, notes = [body.crests(ABOVE)[-1]], []
    wire_distances, leaders = coil_sizes.wire_sizes(labels, wire, cut[0].centre, RIGHT)
    crests = coil_sizes.pitch_crests(body)
    if not labels.is_stated("pitch") and coil.pitch == wire.height:
        notes.append(Label("Close-wound", ("pitch",)))
    elif crests:
        distances.append(coil_sizes.pitch_distance(labels.size("pitch", coil.pitch), crests))
        cut += crests
    else:
        notes.append(labels.size("pitch", coil.pitch, "Pitch {}"))
    axis = line(-wire.height / 2, last.real + wire.height / 2)
    shapes = (*far, *near, *body.sections(cut), axis, *body.wire_lines())
    return View(shapes, (*distances, *wire_distances), tuple(leaders)), notes


def _end_view(labels: Labels, spring: Torsion, legs: list[_Leg]) -> View:
    coil, width = spring.coil, spring.coil.wire.width
    radius = coil.mean_diameter / 2
    first, second = (leg.bands(leg.root, leg.heading, width) if leg.length else [] for leg in legs)
    shapes = [*first, circle(radius, Style.NEAR, width), *second, *cross(radius + width / 2)]
    distances, leaders = [], []
    for leg in legs:
        if leg.length:
            label = Label(labels.number(leg.length, in_full=True), ("leg_lengths",))
            tip = leg.root + leg.drawn * leg.heading
            distances.append(Distance(label, leg.root, tip, leg.root / radius))
    if spring.arbor_diameter:
        edge = spring.arbor_diameter / 2
        shapes.append(circle(edge, Style.NEIGHBOUR))
        label = labels.size("arbor_diameter", spring.arbor_diameter, "Arbor Ø{}")
        away_from_legs = -sum(leg.root / radius + leg.heading for leg in legs if leg.length)
        leaders.append(Leader(label, 0, toward=away_from_legs or BELOW, radius=edge))
    return View(tuple(shapes), tuple(distances), tuple(leaders))


def _notes(labels: Labels, spring: Torsion, legs: list[_Leg]) -> Iterator[Label]:
    yield labels.count("body_coils", spring.coil.turns, "Body coils {}")
    yield from coil_sizes.coil_notes(labels, spring.coil)
    if not any(spring.legs):
        yield Label("No legs", ("leg_lengths",))
    if all(spring.legs):
        first, second = (leg.heading for leg in legs)
        yield Label(f"(Legs {abs(math.degrees(cmath.phase(second / first))):.0f}° apart)")
    if any(leg.drawn < leg.length for leg in legs):
        yield Label("Broken leg not to scale")
    if any(spring.legs) and spring.coil.helix_angle > math.radians(8):
        yield Label("Leg lengths are along the wire")
