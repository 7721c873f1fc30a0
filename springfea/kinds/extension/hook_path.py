"""The centre line of an extension spring's hook."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.centre_lines import CentreLine, along, coiled
from springfea.geometry.divisions import graded
from springfea.geometry.paths import Path, about_z, arc, framed, straight
from springfea.inputs.coil import Coil

_PAST_CROWN = {"loop": 135, "half-loop": 60, "side": 135, "extended": 110}
STYLES = tuple(_PAST_CROWN)


@dataclass(frozen=True)
class Hook:
    """`radius` is the loop's and `bend_radius` that of the bend up from the body, both to the
    wire's centre.

    `height` is from the centre of the body's last section to the centre of the wire at the crown.
    """

    style: str
    radius: float
    bend_radius: float
    height: float


@dataclass(frozen=True, eq=False)
class HookLine:
    """`bend` and `crown` are the joints at which the bend ends, and at the top of the loop."""

    line: CentreLine
    bend: int
    crown: int


def least_height(style: str, radius: float, bend_radius: float, coil: Coil) -> float:
    """The height of a hook without a straight shank."""
    offset_radius, offset_angle = _offset(style, radius, coil)
    return (
        bend_radius * math.cos(coil.helix_angle)
        + 2 * offset_radius * math.sin(abs(offset_angle))
        + radius
    )


def hook_line(hook: Hook, coil: Coil, density: int) -> HookLine:
    """The hook that continues a right-hand coil, which ends at angle 0.

    Where the curvature jumps, the stress changes within a fraction of the wire's size. So the
    slices are graded toward those places.
    """

    def cut(length: float) -> Floats:
        return graded(length, min(coil.wire.size, length / 4), density)

    def circle(toward: tuple[float, float], radius: float, lengths: Floats) -> CentreLine:
        return along(partial(arc, toward=toward, radius=radius), lengths / radius)

    bend, shank, offset, quarter, tail = _lengths(hook, coil)
    if hook.style == "side":
        body_end = coiled(np.array([-1.0, 0.0]), coil.mean_diameter / 2, coil.pitch)
        line = body_end.onward(circle((0, 1), hook.bend_radius, cut(bend)))
    else:
        headings = coil.helix_angle + cut(bend) / hook.bend_radius
        line = along(partial(_bend_on_cylinder, hook, coil), headings)
    bend_end = line.slices
    if shank:
        line = line.then(along(straight, cut(shank)))
    radius, angle = _offset(hook.style, hook.radius, coil)
    for side in (1, -1) if offset else ():
        line = line.then(circle((side * math.copysign(1, angle), 0), radius, cut(offset)))
    inward = (0.0, 1.0) if hook.style == "side" else (1.0, 0.0)
    to_crown = cut(quarter)
    crown = line.slices + len(to_crown) - 1
    # The free tail carries nothing, and is one slice.
    loop = circle(inward, hook.radius, np.append(to_crown, quarter + tail))
    return HookLine(line.then(loop), bend_end, crown)


def at_both_ends(hook: CentreLine, coil: Coil) -> tuple[CentreLine, CentreLine]:
    """A hook's line as it leads into a body that begins at angle 0 and z = 0, and out of it."""
    bottom = hook.moved(np.diag([1.0, -1.0, -1.0]), np.zeros(3)).backwards()
    top = hook.moved(about_z(math.tau * coil.turns), np.array([0, 0, coil.pitch * coil.turns]))
    return bottom, top


def bend_turns(hook: Hook, coil: Coil) -> float:
    """How far the bend up from the body goes on round the axis, in turns."""
    if hook.style == "side":
        return 0.0
    return hook.bend_radius * (1 - math.sin(coil.helix_angle)) / (math.pi * coil.mean_diameter)


def hook_length(hook: Hook, coil: Coil) -> float:
    """Of its wire, from the end of the body to the tip."""
    bend, shank, offset, quarter, tail = _lengths(hook, coil)
    return bend + shank + 2 * offset + quarter + tail


def _lengths(hook: Hook, coil: Coil) -> tuple[float, float, float, float, float]:
    """Of the bend, the shank, each half of the S-curve, the loop up to its crown, and its tail.

    The tail stops short of the body.
    """
    shank = hook.height - least_height(hook.style, hook.radius, hook.bend_radius, coil)
    radius, angle = _offset(hook.style, hook.radius, coil)
    clear = math.acos(max(-1, 1 - (hook.height - 1.5 * coil.wire.size) / hook.radius))
    return (
        hook.bend_radius * (math.pi / 2 - coil.helix_angle),
        shank if shank > 0.02 * coil.wire.size else 0.0,
        radius * abs(angle),
        hook.radius * math.pi / 2,
        hook.radius * min(math.radians(_PAST_CROWN[hook.style]), clear),
    )


def _bend_on_cylinder(hook: Hook, coil: Coil, headings: Floats) -> Path:
    """From the helix up to the axial direction, on the coil's cylinder."""
    radius, start = coil.mean_diameter / 2, coil.helix_angle
    angles = hook.bend_radius * (np.sin(headings) - math.sin(start)) / radius
    heights = hook.bend_radius * (math.cos(start) - np.cos(headings))
    cos, sin, level = np.cos(angles), np.sin(angles), np.cos(headings)
    return framed(
        origins=np.column_stack([radius * cos, radius * sin, heights]),
        tangents=np.column_stack([-level * sin, level * cos, np.sin(headings)]),
        across=np.column_stack([-cos, -sin, 0 * cos]),
    )


def _offset(style: str, radius: float, coil: Coil) -> tuple[float, float]:
    """Radius and angle of the S-curve that centres a loop.

    One under the coil's size has angle > 0.
    """
    shift, curve = coil.mean_diameter / 2 - radius, max(radius, coil.mean_diameter / 2)
    if style == "side" or abs(shift) < 1e-5 * curve:
        return curve, 0.0
    return curve, math.copysign(math.acos(1 - abs(shift) / (2 * curve)), shift)
