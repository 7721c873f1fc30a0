"""The volume and the sizes of each solid of a spring, by sums that use no face of its part."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.leaves import BLUNT
from springfea.geometry.rings import ConicalRings
from springfea.geometry.spirals import Spiral
from springfea.inputs.pressed import PressedSpring
from springfea.inputs.spec import AnyCase
from springfea.kinds.assembly.spec import Assembly
from springfea.kinds.extension.hook_path import bend_turns, hook_length
from springfea.kinds.extension.spec import Extension
from springfea.kinds.torsion.spec import Torsion


@dataclass(frozen=True, kw_only=True)
class Expected:
    """`length` is along z, and `diameter` about it; None where the spring states none.

    `section` is the geometric mean of the section's two sides.
    """

    volume: float
    section: float
    length: float | None = None
    diameter: float | None = None


def expected_solids(case: AnyCase) -> list[Expected]:
    """Of a completed case, in the order of its file."""
    return _BY_KIND[case.kind](case.spring)


def _pressed(spring: PressedSpring) -> list[Expected]:
    """A helix whose pitch jumps where it changes, summed fibre by fibre between the two faces."""
    coil, wire, ends = spring.coil, spring.coil.wire, spring.ends
    closed, total = float(ends.squared), coil.turns + ends.inactive
    pitches = np.array(spring.pitches or (1.0,))
    height = spring.free_length - (0 if ends.ground else wire.height)
    for _ in range(10 if ends.name == "plain" else 0):  # a tilted tip is lower than the wire
        at_tips = pitches[[0, -1]] / pitches.mean() * height / total
        tilts = np.arctan(at_tips / math.pi / (coil.mean_diameter, spring.small_diameter))
        height = spring.free_length - wire.height * np.cos(tilts).mean()
    rises = np.cumsum([0, *pitches]) / pitches.sum() * (height - 2 * closed * wire.height)
    marks = [0, *np.linspace(closed, total - closed, len(rises)), total]
    turns = np.linspace(0, total, round(400 * total) + 2000)
    heights = np.interp(turns, marks, [0, *(closed * wire.height + rises), height])
    diameters = np.interp(
        turns, [closed, total - closed], [coil.mean_diameter, spring.small_diameter]
    )
    level = np.hypot(math.pi * diameters[1:] * np.diff(turns), np.diff(diameters) / 2)
    lengths = np.hypot(level, np.diff(heights))

    ys = (np.arange(100) + 0.5) / 100 - 0.5
    widths = np.sqrt(1 - 4 * ys**2) if wire.round else np.ones_like(ys)
    shares = np.ones_like(lengths)
    if ends.ground:
        fibres = heights[1:, None] + np.outer(level / lengths, ys * wire.height)
        shares = ((fibres > 0) & (fibres < height)) @ widths / widths.sum()
    return [
        Expected(
            volume=wire.area * float(lengths @ shares),
            section=math.sqrt(wire.width * wire.height),
            length=spring.free_length,
            diameter=coil.mean_diameter + wire.width,
        )
    ]


def _extension(spring: Extension) -> list[Expected]:
    """The free length is inside the hooks.

    It counts a flat wire's longer side. A loop that has the shorter one in its plane is lower.
    The bends count as coils, and the shanks make up for the height that the body so loses.
    """
    coil, wire = spring.coil, spring.coil.wire
    depth = wire.height if spring.hook.style == "side" else wire.width
    bend = bend_turns(spring.hook, coil)
    height = spring.hook.height - (wire.size - depth) / 2 + bend * coil.pitch
    hook = replace(spring.hook, height=height)
    length = (coil.turns - 2 * bend) * coil.turn_length + 2 * hook_length(hook, coil)
    has_usual_loops = spring.hook.style != "side" and spring.hook.radius <= coil.mean_diameter / 2
    return [
        Expected(
            volume=wire.area * length,
            section=math.sqrt(wire.width * wire.height),
            length=spring.free_length + 2 * depth,
            diameter=coil.mean_diameter + wire.width if has_usual_loops and wire.round else None,
        )
    ]


def _torsion(spring: Torsion) -> list[Expected]:
    """Legs go on at the helix angle."""
    coil, wire = spring.coil, spring.coil.wire
    overhang = wire.height * math.cos(coil.helix_angle)
    legs_rise = sum(spring.legs) * math.sin(coil.helix_angle)
    return [
        Expected(
            volume=wire.area * (coil.turns * coil.turn_length + sum(spring.legs)),
            section=math.sqrt(wire.width * wire.height),
            length=coil.turns * coil.pitch + overhang + legs_rise,
            diameter=None if any(spring.legs) else coil.mean_diameter + wire.width,
        )
    ]


def _spiral(spiral: Spiral) -> list[Expected]:
    return [
        Expected(
            volume=spiral.width * spiral.thickness * spiral.length,
            section=math.sqrt(spiral.width * spiral.thickness),
            length=spiral.width,
            diameter=2 * spiral.outer_radius + spiral.thickness,
        )
    ]


def _leaves(leaves: Leaves) -> list[Expected]:
    """Each is an arc about the master's centre of curvature, and as long across as is stated."""
    arm, solids = leaves.arm, []
    for leaf, thickness in enumerate(arm.thicknesses):
        depth = sum(arm.thicknesses[:leaf]) + (thickness - arm.thicknesses[0]) / 2
        step = arm.lengths[leaf] / (1 + arm.curvature * depth) / 4000
        x = step * (np.arange(4000) + 0.5)
        lengths = step * (1 + arm.curvature * depth) / np.sqrt(1 - (arm.curvature * x) ** 2)
        if leaf >= arm.full:  # the nip bends it about the face of the last full-length leaf
            under_joint = sum(arm.thicknesses[arm.full : leaf]) + thickness / 2
            lengths[x > arm.clamp] *= 1 + 2 * arm.nip / arm.free_length**2 * under_joint
        if arm.taper != "none":
            to_tip = np.clip((arm.lengths[0] - x) / arm.free_length, BLUNT[arm.taper], 1)
            lengths *= to_tip if arm.taper == "width" else np.sqrt(to_tip)
        volume = leaves.arms * arm.width * thickness * float(lengths.sum())
        solids.append(Expected(volume=volume, section=math.sqrt(arm.width * thickness)))
    return solids


def _discs(rings: ConicalRings) -> list[Expected]:
    """By Pappus. The section's centroid lies midway between the two diameters."""
    angle = rings.cone_angle
    slant = (rings.width - rings.thickness * math.sin(angle)) / math.cos(angle)
    path = math.pi * (rings.outer_diameter + rings.inner_diameter) / 2
    disc = Expected(
        volume=slant * rings.thickness * path,
        section=math.sqrt(slant * rings.thickness),
        length=rings.free_height,
        diameter=rings.outer_diameter,
    )
    return [disc] * (rings.series * rings.parallel)


def _members(assembly: Assembly) -> list[Expected]:
    return [solid for member in assembly.members for solid in expected_solids(member.case)]


_BY_KIND: dict[str, Callable[[Any], list[Expected]]] = {
    "assembly": _members,
    "compression": _pressed,
    "conical": _pressed,
    "disc": _discs,
    "extension": _extension,
    "leaf": _leaves,
    "spiral": _spiral,
    "torsion": _torsion,
}
