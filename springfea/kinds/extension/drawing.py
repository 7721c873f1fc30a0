"""The drawing of an extension spring. Its body starts at x = 0, and its left hook is face on."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.drawing import coil_sizes
from springfea.descriptions.drawing.coils import LONGEST, SideView, even_helix, side_view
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
    View,
    line,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.geometry.paths import about_z
from springfea.inputs.case import Case
from springfea.inputs.units import ANGLE, FORCE
from springfea.kinds.extension.hook_path import hook_line
from springfea.kinds.extension.spec import Extension, loop_period

_HOOKS = {
    "loop": "Full loops",
    "half-loop": "Half loops",
    "side": "Side hooks",
    "extended": "Extended hooks",
}
_PER_SLICE, _IN_TAIL = 8, 30
"""Points on a hook: in each slice up to its crown, and beyond that."""


@dataclass(frozen=True, eq=False)
class _Hook:
    """Its centre line as it is seen: `points` (points, 3) have x, y and the depth toward us."""

    points: Floats
    in_bend: complex
    crown: complex
    in_tail: complex

    def band(self, width: float) -> Shape:
        return Shape(self.points[:, 0] + 1j * self.points[:, 1], width=width, is_joined=True)

    @property
    def is_in_front(self) -> bool:
        """Where it leaves the body."""
        return bool(self.points[:3, 2].mean() > 0)


def draw(case: Case[Extension]) -> Drawing:
    """From the side."""
    spring, labels = case.spring, Labels(case)
    coil, hook = spring.coil, spring.hook
    body, left, right = _body_and_hooks(spring, longest=LONGEST - 2)
    half_wire, half_hook = coil.wire.height / 2, coil.wire.size / 2
    first, last = body.tips
    free_length = labels.size("free_length", spring.free_length)
    body_length = labels.size("body_length", (coil.turns + 1) * coil.pitch)
    distances = [
        Distance(free_length, left.crown + half_hook, right.crown - half_hook, BELOW),
        Distance(body_length, first - half_wire, last + half_wire, BELOW),
    ]
    sizes = coil_sizes.diameters(labels, coil.wire, coil.mean_diameter)
    distances += coil_sizes.across_crests(body, sizes, RIGHT)
    if labels.is_stated("hook_height"):
        distances.append(
            Distance(labels.size("hook_height", hook.height), last, right.crown, ABOVE)
        )
    if labels.is_stated("loop_height"):
        height = labels.size("loop_height", hook.height - coil.wire.size)
        distances.append(Distance(height, last + half_hook, right.crown - half_hook, ABOVE))

    upper = body.crests(ABOVE) or body.crests(BELOW)
    crest = upper[len(upper) // 2]
    outward = ABOVE if crest.centre.imag > 0 else BELOW
    on_wire = crest.centre + outward * coil.wire.width / 2
    leaders = [Leader(coil_sizes.wire_label(labels, coil.wire), on_wire, outward + 0.3 * LEFT)]
    loop_radius = labels.size("hook_radius", hook.radius, "R{}")
    bend_radius = labels.size("bend_radius", hook.bend_radius, "Bend R{}")
    leaders.append(Leader(loop_radius, left.in_tail, LEFT + ABOVE))
    bend_side = ABOVE if left.in_bend.imag > 0 else BELOW
    leaders.append(Leader(bend_radius, left.in_bend, bend_side + 0.4 * LEFT))

    shapes = [*_shapes(spring, body, (left, right)), *body.sections([crest]), *body.wire_lines()]
    shapes.append(line(left.crown.real - half_hook, right.crown.real + half_hook))
    return Drawing(
        title="Extension spring",
        views=(View(tuple(shapes), tuple(distances), tuple(leaders)),),
        finest=min(coil.wire.width, coil.wire.height),
        notes=(*_notes(labels, spring), *coil_sizes.break_notes(body)),
    )


def draw_member(case: Case[Extension], cut: bool) -> MemberDrawing:
    """For an assembly. It bears inside its hooks."""
    spring, labels = case.spring, Labels(case)
    wire = spring.coil.wire
    body, left, right = _body_and_hooks(spring, longest=math.inf)
    shapes = _shapes(spring, body, (left, right), cut)
    shapes += body.wire_lines() if body.is_broken else []
    start = left.crown.real + wire.size / 2
    crests = body.crests(ABOVE) or body.crests(BELOW)
    coils = labels.count("body_coils", spring.coil.turns, "{} body")
    return MemberDrawing(
        shapes=tuple(shape.moved(-start) for shape in shapes),
        length=spring.free_length,
        crests=tuple(crest.centre + 0.5j * wire.width - start for crest in crests),
        left_end=left.crown - wire.size / 2 - start,
        diameter=coil_sizes.listed_diameter(labels, spring.coil),
        coils=coils,
        is_broken=body.is_broken,
    )


def _body_and_hooks(spring: Extension, longest: float) -> tuple[SideView, _Hook, _Hook]:
    """The coils count from the plane of one loop to that of the other, as on a maker's drawing.

    So the part of a turn that each bend wraps round the axis is left out of the body.
    """
    coil = spring.coil
    hook = hook_line(spring.hook, coil, density=1)
    bend, crown = _PER_SLICE * hook.bend, _PER_SLICE * hook.crown
    tail = np.linspace(hook.crown, hook.line.slices, _IN_TAIL + 1)
    top = hook.line.at(np.append(np.arange(crown) / _PER_SLICE, tail)).origins
    bottom = top * [1, -1, -1]
    wrap = 0.0
    if spring.hook.style != "side":
        wrap = cmath.phase(complex(*top[bend, :2])) / math.tau
    phase = 0.25 if spring.hook.style == "side" else wrap + 0.5
    helix = even_helix(coil, phase)
    helix = replace(helix, turns=np.array([0.0, coil.turns - 2 * wrap]))
    body = side_view(helix, longest)

    def seen(points: Floats, turn: float, start: complex) -> _Hook:
        across, depth, along = about_z(math.tau * (phase + turn)) @ points.T
        depth = -depth if coil.left_hand else depth
        flat = (start.real + along + 1j * across).tolist()
        return _Hook(
            points=np.column_stack([start.real + along, across, depth]),
            in_bend=flat[bend // 2],
            crown=flat[crown],
            in_tail=flat[crown + _IN_TAIL // 4],
        )

    first, last = body.tips
    return body, seen(bottom, 0, first), seen(top, helix.turns[-1], last)


def _shapes(
    spring: Extension, body: SideView, hooks: tuple[_Hook, _Hook], cut: bool = False
) -> list[Shape]:
    far, near = body.strands(cut)
    width = spring.coil.wire.size
    behind = [hook.band(width) for hook in hooks if not hook.is_in_front]
    in_front = [hook.band(width) for hook in hooks if hook.is_in_front]
    return [*far, *behind, *near, *in_front]


def _notes(labels: Labels, spring: Extension) -> Iterator[Label]:
    coil = spring.coil
    yield labels.count("body_coils", coil.turns, "Body coils {}")
    yield Label(_HOOKS[spring.hook.style], ("hook",))
    period = loop_period(spring.hook.style)
    angle = math.tau * (round(coil.turns, 9) % period)
    stated = labels.case.stated("loop_angle")
    if stated is not None and abs(math.sin((stated - angle) / (2 * period))) < 1e-6:
        angle = stated
    yield labels.size("loop_angle", angle, "Loops at {}°", dimension=ANGLE)
    yield from coil_sizes.coil_notes(labels, coil)
    if labels.is_stated("initial_tension"):
        form = f"Initial tension {{}} {FORCE.label(labels.case.units)}"
        yield labels.size("initial_tension", spring.initial_tension, form, dimension=FORCE)
    yield Label("Radii to wire centre")
    if coil.wire.width != coil.wire.height:
        yield Label("Hook wire not to scale")
