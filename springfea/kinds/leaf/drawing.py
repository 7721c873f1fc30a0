"""The drawing of a leaf spring. The middle of its master leaf passes through the origin."""

from collections.abc import Iterator

import numpy as np

from springfea.arrays import Complexes, Floats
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
    rectangle,
)
from springfea.descriptions.drawing.labels import Labels
from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.leaves import Arm
from springfea.inputs.case import Case

_TAPERS = {"none": "No taper", "width": "Triangular taper", "thickness": "Parabolic taper"}


def draw(case: Case[Leaves]) -> Drawing:
    """From the side, and under that from below, where each leaf shows."""
    spring, labels = case.spring, Labels(case)
    return Drawing(
        title="Leaf spring",
        views=(_side_view(labels, spring), _plan(labels, spring)),
        finest=min(spring.arm.thicknesses),
        notes=tuple(_notes(labels, spring)),
        stacked=True,
    )


def _stations(arm: Arm, leaf: int) -> Floats:
    """From the centre to the tip; closer toward it, where a parabola turns fastest."""
    if arm.taper != "none" or arm.curvature or arm.nip:
        shares = np.sin(np.linspace(0, np.pi / 2, 20))
        return np.union1d(shares * arm.lengths[leaf], arm.breaks(leaf))
    return np.array([0, arm.lengths[leaf]])


def _faces(arm: Arm, leaf: int, stations: Floats) -> tuple[Complexes, Complexes]:
    """Its upper and its lower one. A nip is open: the bolt has not yet drawn the leaves up."""
    path = arm.path(leaf, stations)
    middle: Complexes = path.origins[:, 0] + 1j * path.origins[:, 2]
    if leaf >= arm.full:
        middle -= 1j * arm.nip
    half = (path.frames[:, 0, 0] + 1j * path.frames[:, 2, 0]) * arm.thicknesses[leaf] / 2
    if arm.taper != "none":
        half *= arm.scales(stations)[:, 0]
    return middle + half, middle - half


def _outline(spring: Leaves, upper: Complexes, lower: Complexes) -> Shape:
    """Of a whole leaf, from the edges of its right arm."""
    right = np.concatenate([upper, lower[::-1]])
    if spring.arms == 1:
        return Shape(right)
    return Shape(np.concatenate([right, -right[::-1].conj()]))


def _side_view(labels: Labels, spring: Leaves) -> View:
    arm = spring.arm
    faces = [_faces(arm, leaf, _stations(arm, leaf)) for leaf in range(spring.count)]
    shapes = [_outline(spring, *own) for own in reversed(faces)]
    top, bottom = faces[0][0][0], faces[-1][1][0]
    tip = (faces[0][0][-1] + faces[0][1][-1]) / 2
    is_whole = spring.arms == 2
    length = labels.size("length", spring.arms * arm.lengths[0])
    distances = [Distance(length, -tip.conjugate() if is_whole else top, tip, ABOVE)]
    if arm.curvature:
        distances.append(Distance(labels.size("camber", tip.imag), 0, tip, RIGHT))
    leaders = [_thickness_leader(labels, spring)]
    if arm.nip:
        gap = (faces[arm.full - 1][1][0] + faces[arm.full][0][0]) / 2
        leaders.append(Leader(labels.size("nip", arm.nip, "Nip {}"), gap, BELOW + 2 * LEFT))
    margin = 0.02j * spring.arms * arm.lengths[0]
    if arm.clamp:
        start = -arm.clamp if is_whole else 0.0
        rise = 1j * _faces(arm, 0, np.array([arm.clamp]))[0][0].imag
        low, high = start + bottom - margin / 2, arm.clamp + rise + margin / 2
        shapes.append(rectangle(low, high, Style.NEIGHBOUR))
        clamp = labels.size("clamp_length", spring.arms * arm.clamp)
        distances.append(Distance(clamp, low, complex(arm.clamp, low.imag), BELOW))
    if is_whole:
        shapes.append(line(top + margin, bottom - margin))
    else:
        wall = rectangle(top + 2 * margin, bottom - 2 * margin - 2 * abs(margin), Style.NEIGHBOUR)
        shapes.append(wall)
    return View(tuple(shapes), tuple(distances), tuple(leaders))


def _thickness_leader(labels: Labels, spring: Leaves) -> Leader:
    """At the lowest leaf; or at the root of a leaf that thins."""
    arm, last = spring.arm, spring.count - 1
    share = 0.0 if arm.taper == "thickness" else 0.6
    station = arm.clamp + share * (arm.lengths[last] - arm.clamp)
    face = _faces(arm, last, np.array([station]))[1][0]
    number = labels.number(arm.thicknesses[last], in_full=True)
    return Leader(Label(f"{number} thick", ("thickness",)), face, BELOW + 0.7 * RIGHT)


def _plan(labels: Labels, spring: Leaves) -> View:
    arm = spring.arm
    shapes, tips = [], []
    for leaf in range(spring.count):
        stations = (
            _stations(arm, leaf) if arm.taper == "width" else np.array([0, arm.lengths[leaf]])
        )
        edge = arm.path(leaf, stations).origins[:, 0] + 0.5j * arm.width
        if arm.taper == "width":
            edge = edge.real + 1j * edge.imag * arm.scales(stations)[:, 1]
        shapes.append(_outline(spring, edge, edge.conj()))
        tips.append(edge[-1].real)
    start = -tips[0] if spring.arms == 2 else 0.0
    widest = 0.0 if arm.taper == "width" else start
    half = 0.5j * arm.width
    width = Distance(labels.size("width", arm.width), widest - half, widest + half, LEFT)
    return View((*shapes, line(start, tips[0])), (width, *_shorter_leaves(labels, spring)))


def _shorter_leaves(labels: Labels, spring: Leaves) -> Iterator[Distance]:
    """Their lengths in the plan, if they are few and straight. A note lists them in any case."""
    arm = spring.arm
    shorter = sorted(set(arm.lengths))[:-1]
    if arm.curvature or arm.nip or len(shorter) > 3:
        return
    is_stated = labels.is_stated("leaf_lengths")
    edge = -0.5j * arm.width
    for length in shorter:
        number = labels.number(spring.arms * length, in_full=is_stated)
        label = Label(number if is_stated else f"({number})", ("leaf_lengths",))
        yield Distance(label, edge - (spring.arms - 1) * length, edge + length, BELOW)


def _notes(labels: Labels, spring: Leaves) -> Iterator[Label]:
    arm = spring.arm
    yield Label("Semi-elliptic" if spring.arms == 2 else "Quarter-elliptic", ("form",))
    yield labels.count("leaves", spring.count, "Leaves {}")
    for key, form in (
        ("graduated_leaves", "Graduated {}"),
        ("full_length_leaves", "Extra full-length {}"),
    ):
        if labels.is_stated(key):
            yield labels.count(key, labels.case.stated(key), form)
    if spring.count > 1 or labels.is_stated("leaf_lengths"):
        lengths = [spring.arms * length for length in arm.lengths]
        yield labels.sizes("leaf_lengths", lengths, "Lengths {}")
    if len(set(arm.thicknesses)) > 1:
        yield labels.sizes("thickness", arm.thicknesses, "Thicknesses {}")
    if arm.taper != "none" or labels.is_stated("taper"):
        yield Label(_TAPERS[arm.taper], ("taper",))
    for key, noun in (("camber", "camber"), ("clamp_length", "clamp"), ("nip", "nip")):
        if labels.case.stated(key) == 0:
            yield Label(f"No {noun}", (key,))
    if arm.nip:
        yield Label("Drawn before bolting", ("nip",))
