"""The drawing of a coil with ends, whether a cylinder or a cone. Its bottom is at the left."""

import math
from collections.abc import Iterator
from dataclasses import replace

from springfea.descriptions.drawing import coil_sizes
from springfea.descriptions.drawing.coils import LONGEST, Helix, SideView, side_view
from springfea.descriptions.drawing.figures import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Distance,
    Drawing,
    Label,
    MemberDrawing,
    Shape,
    Style,
    View,
    line,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.geometry.end_coils import RAMP, wound_wire
from springfea.inputs.case import Case
from springfea.inputs.pressed import Pressed, PressedSpring
from springfea.inputs.units import ANGLE

Sizes = list[tuple[Label, float]]
"""Diameters, each with its label."""
_ENDS = {
    "plain": "Ends plain",
    "plain-ground": "Ends plain, ground",
    "squared": "Ends squared",
    "squared-ground": "Ends squared, ground",
}


def pressed_drawing(case: Case[Pressed], title: str, *, left: Sizes, right: Sizes) -> Drawing:
    """With these diameters dimensioned at its two ends."""
    spring, labels = case.spring, Labels(case)
    wire = spring.coil.wire
    view = _side_view(spring)
    length = spring.free_length - view.shortening
    first, last = view.tips
    free_length = labels.size("free_length", spring.free_length)
    distances = [Distance(free_length, 1j * first.imag, complex(length, last.imag), BELOW)]
    cut = []
    for sizes, side in ((left, LEFT), (right, RIGHT)):
        distances += coil_sizes.across_crests(view, sizes, side)
        cut += coil_sizes.end_crests(view, side) if sizes else []

    notes = list(_notes(labels, spring))
    pitch = _pitch(labels, spring)
    crests = coil_sizes.pitch_crests(view, closed_turns=1 + RAMP if spring.ends.squared else 0)
    if spring.pitches:
        notes.append(labels.sizes("pitches", spring.pitches, "Pitches from the left {}"))
    if crests and not spring.pitches and _is_one_pitch_apart(spring, *(c.centre for c in crests)):
        distances.append(coil_sizes.pitch_distance(pitch, crests))
        cut += crests
    elif not spring.pitches or labels.is_stated("pitch"):
        notes.append(_pitch(labels, spring, "Mean pitch {}" if spring.pitches else "Pitch {}"))

    upper = view.crests(ABOVE)
    whole = [crest for crest in upper if crest.centre.real < length - 0.6 * wire.height] or upper
    wire_distances, leaders = coil_sizes.wire_sizes(labels, wire, whole[-1].centre, RIGHT)
    cut.append(whole[-1])

    far, near = view.strands()
    guides, guide_distances = _guides(labels, spring, length)
    shapes = [*far, *near, *view.sections(cut), *guides]
    shapes += [line(0, length), *view.wire_lines()]
    distances += wire_distances + guide_distances
    return Drawing(
        title=title,
        views=(View(tuple(shapes), tuple(distances), tuple(leaders)),),
        finest=min(wire.width, wire.height),
        notes=(*notes, *coil_sizes.break_notes(view)),
    )


def pressed_member(case: Case[Pressed], diameter: Label, cut: bool) -> MemberDrawing:
    """In section, if `cut`."""
    spring = case.spring
    view = _side_view(spring, longest=math.inf)
    far, near = view.strands(cut)
    crests = view.crests(ABOVE)
    labels = Labels(case)
    coils = labels.count("active_coils", spring.coil.turns, "{} active")
    if labels.is_stated("total_coils") and not labels.is_stated("active_coils"):
        coils = labels.count("total_coils", spring.coil.turns + spring.ends.inactive, "{} total")
    return MemberDrawing(
        shapes=(*far, *near, *(view.wire_lines() if view.is_broken else ())),
        length=spring.free_length,
        crests=tuple(crest.centre + 0.5j * spring.coil.wire.width for crest in crests),
        left_end=1j * view.tips[0].imag,
        diameter=diameter,
        coils=Label(coils.text, ("active_coils", "total_coils", "inactive_coils")),
        is_broken=view.is_broken,
    )


def _side_view(spring: PressedSpring, longest: float = LONGEST) -> SideView:
    """Its lower face is at x = 0."""
    coil = spring.coil
    if spring.ends.squared and abs(coil.turns - RAMP) < 1e-3:  # the two ramps would cancel
        turns = RAMP + 1e-3
        coil = replace(coil, turns=turns, pitch=coil.pitch * coil.turns / turns)
    wound = wound_wire(
        coil,
        spring.ends,
        pitches=spring.pitches or (spring.coil.pitch,),
        small_diameter=spring.small_diameter,
        per_turn=16,
    )
    ground = spring.ends.ground
    heights = wound.path.origins[:, 2] + (0 if ground else spring.coil.wire.height / 2)
    return side_view(Helix(spring.coil, wound.turns, heights, wound.radii, ground=ground), longest)


def _pitch(labels: Labels, spring: PressedSpring, form: str = "{}") -> Label:
    return labels.size("pitch", spring.coil.pitch, form)


def _is_one_pitch_apart(spring: PressedSpring, first: complex, second: complex) -> bool:
    """The turns of a short coil are not, since its free length counts its ends by a table."""
    return math.isclose(second.real - first.real, spring.coil.pitch, rel_tol=0.05)


def _guides(
    labels: Labels, spring: PressedSpring, length: float
) -> tuple[list[Shape], list[Distance]]:
    """The edges of its hole and its rod."""
    shapes, distances = [], []
    for key, diameter, noun in (
        ("hole_diameter", spring.hole_diameter, "Hole"),
        ("rod_diameter", spring.rod_diameter, "Rod"),
    ):
        if diameter:
            edges = (0.5j * diameter, -0.5j * diameter)
            shapes += [line(edge, edge + length, style=Style.NEIGHBOUR) for edge in edges]
            is_roomy = diameter > spring.coil.mean_diameter / 2
            label = labels.size(key, diameter, f"{noun} Ø{{}}" if is_roomy else "Ø{}")
            distances.append(Distance(label, length + edges[0], length + edges[1], RIGHT))
    return shapes, distances


def _notes(labels: Labels, spring: PressedSpring) -> Iterator[Label]:
    coil, case = spring.coil, labels.case
    yield labels.count("active_coils", coil.turns, "Active coils {}")
    yield labels.count("total_coils", coil.turns + spring.ends.inactive, "Total coils {}")
    if labels.is_stated("inactive_coils"):
        yield labels.count("inactive_coils", case.stated("inactive_coils"), "Inactive coils {}")
    yield Label(_ENDS[spring.ends.name], ("ends",))
    yield from coil_sizes.coil_notes(labels, coil)
    yield labels.size("solid_height", spring.solid_length, "Solid height {}")
    if labels.is_stated("helix_angle"):
        yield labels.size("helix_angle", coil.helix_angle, "Helix angle {}°", dimension=ANGLE)
    if spring.rod_diameter:
        yield Label("Over a rod", ("rod_diameter",))
    if not spring.has_length:
        yield Label("Length assumed", ("free_length", "pitch"))
