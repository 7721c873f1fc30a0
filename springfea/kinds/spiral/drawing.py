"""The drawing of a flat spiral. Its outer end is at the top."""

import math
from collections.abc import Iterator

import numpy as np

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
    rectangle,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.geometry.paths import helix
from springfea.geometry.spirals import Spiral
from springfea.inputs.case import Case

_MOST_POINTS = 2000


def draw(case: Case[Spiral]) -> Drawing:
    """Along its arbor, and from the side."""
    spiral, labels = case.spring, Labels(case)
    per_turn = min(96, _MOST_POINTS / spiral.turns)
    angles = np.linspace(0, math.tau * spiral.turns, math.ceil(per_turn * spiral.turns) + 1)
    origins = helix(angles, spiral.inner_radius, pitch=0, growth=spiral.growth).origins
    middle = (origins[:, 0] + 1j * origins[:, 1]) * ABOVE * np.exp(-1j * angles[-1])
    strip = Shape(middle, Style.NEAR, spiral.thickness)
    return Drawing(
        title="Spiral spring",
        views=(_face_view(labels, spiral, strip), _edge_view(labels, spiral, strip)),
        finest=spiral.thickness,
        notes=tuple(_notes(labels, spiral)),
    )


def _face_view(labels: Labels, spiral: Spiral, strip: Shape) -> View:
    inner_end, outer_end = strip.points[[0, -1]].tolist()
    half = spiral.thickness / 2
    bore, rim = spiral.inner_radius - half, spiral.outer_radius + half
    shapes = [strip, circle(bore, Style.NEIGHBOUR), *cross(rim)]
    inner = labels.size("inner_radius", spiral.inner_radius, "R{}")
    outer = labels.size("outer_radius", spiral.outer_radius, "R{}")
    thickness = labels.size("thickness", spiral.thickness, "{} thick")
    distances, leaders = [], []
    if labels.is_stated("inner_diameter"):
        label = labels.size("inner_diameter", 2 * bore, "Ø{}")
        distances.append(Distance(label, -bore, bore, BELOW))
    if labels.is_stated("inner_radius"):
        leaders.append(Leader(inner, inner_end, toward=inner_end))
    if labels.is_stated("outer_diameter"):
        shapes.append(circle(rim, Style.NEIGHBOUR))
        distances.append(Distance(labels.size("outer_diameter", 2 * rim, "Ø{}"), -rim, rim, BELOW))
    if labels.is_stated("outer_radius"):
        distances.append(Distance(outer, 0, outer_end, LEFT))
    on_strip = strip.points[-1 - round(len(strip.points) / spiral.turns / 8)]
    leaders.append(Leader(thickness, on_strip, toward=RIGHT + ABOVE, radius=half))
    return View(tuple(shapes), tuple(distances), tuple(leaders))


def _edge_view(labels: Labels, spiral: Spiral, strip: Shape) -> View:
    """From the right."""
    half = spiral.thickness / 2
    top, bottom = strip.points.imag.max() + half, strip.points.imag.min() - half
    shapes = (rectangle(1j * bottom, complex(spiral.width, top)), line(0, spiral.width))
    width = labels.size("width", spiral.width)
    return View(shapes, (Distance(width, 1j * bottom, complex(spiral.width, bottom), BELOW),))


def _notes(labels: Labels, spiral: Spiral) -> Iterator[Label]:
    yield labels.count("turns", spiral.turns, "Turns {}")
    yield labels.size("length", spiral.length, "Strip length {}")
    yield Label("Outer end pinned" if spiral.pinned else "Outer end clamped", ("outer_end",))
    if labels.is_stated("inner_radius", "outer_radius"):
        yield Label("Radii to middle of strip")
