"""What an extension spring states.

With n close-wound coils of wire d, and hooks of height h to the wire's centre at the crown, the
body is (n + 1)d long and the free length inside the hooks is n·d + 2h - d.
"""

import math
from dataclasses import dataclass, replace

from springfea.inputs.coil import (
    COIL_KEYS,
    NOT_FROM_RATE,
    VIBRATION_KEYS,
    Coil,
    check_turns,
    has_one_end_free,
    is_left_hand,
    read_mean_diameter,
    read_wire,
)
from springfea.inputs.keys import Key
from springfea.inputs.load import PUSH, Load
from springfea.inputs.loading import Extent, length_keys
from springfea.inputs.members import MemberShape
from springfea.inputs.spec import Spec
from springfea.inputs.table import Table
from springfea.inputs.units import ANGLE, COUNT, FORCE, LENGTH
from springfea.kinds.extension.hook_path import STYLES, Hook, least_height

_KEYS = COIL_KEYS | {
    "body_coils": Key(COUNT),
    "hook": Key(choices=STYLES),
    "initial_tension": Key(FORCE, zero=True),
    "hook_radius": Key(LENGTH),
    "bend_radius": Key(LENGTH),
    "hook_height": Key(LENGTH),
    "loop_height": Key(LENGTH),
    "free_length": Key(LENGTH),
    "body_length": Key(LENGTH),
    "loop_angle": Key(ANGLE, zero=True),
}
_ANGLE_TOLERANCE = math.radians(20)
_HEIGHT_KEYS = ("hook_height", "loop_height")


@dataclass(frozen=True)
class Extension:
    """It `has_length` if the file fixes its free length. Otherwise its hooks are as usual."""

    coil: Coil
    hook: Hook
    initial_tension: float = 0.0
    has_length: bool = False
    one_end_free: bool = False

    @property
    def free_length(self) -> float:
        """Inside the hooks."""
        return self.coil.turns * self.coil.pitch + 2 * self.hook.height - self.coil.wire.size


def loop_period(style: str) -> float:
    """The turns after which two loops stand alike. Side loops may also be on opposite sides."""
    return 1.0 if style == "side" else 0.5


def _extent(spring: Extension) -> Extent | None:
    return Extent(spring.free_length, pulled=True) if spring.has_length else None


def _read(table: Table) -> Extension:
    wire = read_wire(table)
    coil = Coil(wire, read_mean_diameter(table, wire), 1.0, wire.height, is_left_hand(table))
    hook = _usual_hook(table, coil)
    stated = {
        key: table[key] + (wire.size if key == "loop_height" else 0)
        for key in _HEIGHT_KEYS
        if key in table
    }
    coil = replace(coil, turns=_read_turns(table, coil, next(iter(stated.values()), hook.height)))
    if "free_length" in table:
        stated = {
            "free_length": (table["free_length"] - coil.turns * coil.pitch + wire.size) / 2
        } | stated
    if stated:
        hook = _with_height(table, coil, hook, stated)
    table.values |= {"bend_radius": hook.bend_radius, "hook_height": hook.height}
    return Extension(
        coil,
        hook,
        table.get("initial_tension", 0.0),
        has_length=bool(stated),
        one_end_free=has_one_end_free(table),
    )


def _apply_load(table: Table, spring: Extension, load: Load) -> Load:
    if load.effort and load.effort <= spring.initial_tension:
        table.refuse(
            f"{table.said('initial_tension')} is not under the force, "
            "so the coils would stay closed",
            "Give a larger force, or check the initial tension.",
        )
    return load


def _read_turns(table: Table, coil: Coil, hook_height: float) -> float:
    """As stated; or from a length, to the nearest count that gives the loops their angle."""
    readings = {"body_coils": table["body_coils"]} if "body_coils" in table else {}
    if "body_length" in table:
        readings["body_length"] = table["body_length"] / coil.pitch - 1
    if not readings and "free_length" in table:
        readings["free_length"] = (
            table["free_length"] - 2 * hook_height + coil.wire.size
        ) / coil.pitch
    if not readings:
        table.refuse(
            "lacks the number of coils",
            f"Give body_coils, body_length or free_length. {NOT_FROM_RATE}",
        )
    key, turns = next(iter(readings.items()))
    if "loop_angle" in table:
        part, period = table["loop_angle"] / math.tau, loop_period(table["hook"])
        nearest = part + period * round((turns - part) / period)
        if key == "body_coils" and math.tau * abs(nearest - turns) > _ANGLE_TOLERANCE:
            table.refuse(
                f"{table.said('body_coils')} and {table.said('loop_angle')} conflict",
                f"That angle needs a count such as {nearest:.4g}: 90° is a quarter of a coil.",
            )
        turns = readings[key] = turns if key == "body_coils" else nearest
    check_turns(table, key, turns, (1, 500))
    if key == "free_length" and not any(name in table for name in _HEIGHT_KEYS):
        table.doubts.append(
            f"The coils are not given: {turns:.4g} are taken from {table.said('free_length')}, "
            "with hooks of the usual "
            "height. If the hooks are longer, the spring is stiffer than found here."
        )
    # A maker's body length allows for wire at its largest.
    return table.settle("body_coils", readings, slack=0.5 + 0.05 * turns)


def _usual_hook(table: Table, coil: Coil) -> Hook:
    """With the stated or usual radii, and the usual height."""
    style, size = table.get("hook", "loop"), coil.wire.size
    tightest, widest = _tightest(coil), max(coil.mean_diameter, 2 * size)
    radius = table.get("hook_radius", max(coil.mean_diameter / 2, tightest))
    bend = table.get("bend_radius", radius if style == "side" else 2 * size)
    for key, most in (
        ("hook_radius", 2 * widest),
        ("bend_radius", 2 * widest if style == "side" else widest),
    ):
        if not tightest * (1 - 1e-9) <= table[key] <= most * (1 + 1e-9):
            table.refuse(
                f"{table.said(key)} is too "
                f"{'tight for the wire' if table[key] < tightest else 'wide for the coil'}",
                f"Give {table.show(key, tightest)} to {table.show(key, most)}, "
                "measured to the wire's centre.",
            )
    least = least_height(style, radius, bend, coil)
    usual = {"half-loop": least, "extended": least + coil.mean_diameter}.get(
        style, max(least, 2 * radius)
    )
    return Hook(style, radius, bend, usual)


def _tightest(coil: Coil) -> float:
    return coil.wire.size * (1 if coil.wire.round else 1.25)


def _with_height(table: Table, coil: Coil, hook: Hook, readings: dict[str, float]) -> Hook:
    """`readings` holds the height that each stated key implies. An unstated bend gives way."""
    size, key = coil.wire.size, next(iter(readings))
    height = table.settle("hook_height", readings, slack=size * (0.5 + 0.025 * coil.turns))
    least = least_height(hook.style, hook.radius, hook.bend_radius, coil)
    if height < least * (1 - 1e-3) and "bend_radius" not in table:
        bend = hook.bend_radius - (least - height) / math.cos(coil.helix_angle)
        if bend >= _tightest(coil) * (1 - 1e-9):
            table.doubts.append(
                "Hooks this low leave room for a bend_radius of only "
                f"{table.show('bend_radius', bend)}, which is "
                "assumed. It governs the shear stress in the hook."
            )
            return replace(hook, bend_radius=bend, height=height)
    if not least * (1 - 1e-3) <= height <= least + 200 * size:
        scale = 2 if key == "free_length" else 1
        low, high = (table[key] + scale * (bound - height) for bound in (least, least + 200 * size))
        fault = "would push the hook into the body" if height < least else "is too long"
        table.refuse(
            f"{table.said(key)} {fault}", f"Give {table.show(key, low)} to {table.show(key, high)}."
        )
    return replace(hook, height=max(height, least))


def _as_member(spring: Extension) -> MemberShape:
    return MemberShape(
        coil=spring.coil,
        small_diameter=spring.coil.mean_diameter,
        free_length=spring.free_length,
        has_length=spring.has_length,
        pulled=True,
        preload=spring.initial_tension,
    )


SPEC = Spec(
    name="extension",
    keys=_KEYS | VIBRATION_KEYS,
    load_keys=length_keys("max"),
    action=PUSH,
    governing="shear_modulus",
    read=_read,
    apply_load=_apply_load,
    extent=_extent,
    linear_from=lambda spring: spring.initial_tension,
    member=_as_member,
)
