"""What a disc spring states."""

import math
from dataclasses import replace

from springfea.geometry.rings import ConicalRings
from springfea.inputs.keys import EXACT, Key
from springfea.inputs.load import PUSH, Load
from springfea.inputs.loading import Extent, length_keys
from springfea.inputs.spec import Spec
from springfea.inputs.table import Table
from springfea.inputs.units import COUNT, LENGTH, NUMBER

RATIO_RANGE, WIDTH_RANGE = (1.1, 10), (2, 100)
"""Outer over inner diameter, and the ring's radial width over its thickness."""
STEEPEST, TALLEST = 0.3, 4
"""The cone's height over the ring's radial width, and over its thickness."""
_MOST = {"series": 1000, "parallel": 20}
_SIZES = ("outer_diameter", "inner_diameter", "thickness", "free_height", "cone_height")
_KEYS = dict.fromkeys((*_SIZES, "reduced_thickness", "stack_length"), Key(LENGTH)) | dict.fromkeys(
    _MOST, Key(COUNT)
)


def _extent(disc: ConicalRings) -> Extent:
    """Of the whole stack."""
    return Extent(disc.stack_length, stroke=disc.stroke)


def _read(table: Table) -> ConicalRings:
    for key, most in _MOST.items():
        if table.get(key, 1) % 1 or table[key] > most:
            table.refuse(
                f"{table.said(key)} is not a whole number from 1 to {most}", "Count the discs."
            )
    outer, inner, thickness = table["outer_diameter"], table["inner_diameter"], table["thickness"]
    if not math.isclose(table.get("reduced_thickness") or thickness, thickness):
        table.refuse(
            f"has a {table.said('reduced_thickness')}: such a disc has contact flats, "
            "which the model lacks",
            "Leave that out to check the plain disc of the nominal thickness.",
        )
    heights = (
        {"free_height": table["free_height"]}
        if "free_height" in table or "cone_height" not in table
        else {}
    )
    if "cone_height" in table:
        heights["cone_height"] = table["cone_height"] + thickness
    # The force goes with the cone's height, so the two are held together on that scale.
    slack = min(
        table.rounding("free_height", "cone_height"), 0.05 * (table.get("cone_height") or 0)
    )
    height = table.settle("free_height", heights, slack=slack)
    disc = ConicalRings(
        outer_diameter=outer,
        inner_diameter=inner,
        thickness=thickness,
        free_height=height,
        series=int(table["series"]),
        parallel=int(table["parallel"]),
    )
    _check_shape(table, disc)
    _check_stack_length(table, disc)
    return disc


def _check_stack_length(table: Table, disc: ConicalRings) -> None:
    """A stated free length of the stack is held against that of its discs."""
    if "stack_length" not in table:
        return
    length = _extent(disc).free_length
    slack = table.rounding("stack_length") + disc.series * table.rounding("free_height")
    if abs(table["stack_length"] - length) > max(slack, EXACT * length):
        table.refuse(
            f"{table.said('stack_length')} conflicts with the {table.show('stack_length', length)} "
            f"of {disc.series} in series and {disc.parallel} in parallel",
            "Check it, series, parallel and the free_height of one disc.",
        )


def _apply_load(table: Table, disc: ConicalRings, load: Load) -> Load:
    if (load.travel or 0) > disc.stroke * (1 + 1e-9):
        table.refuse(
            f"is flat at a deflection of {table.show('thickness', disc.stroke)}, "
            "and [load] deflection "
            f"{table.show('thickness', load.travel)} is past flat",
            "Give a smaller deflection.",
        )
    if not load.given:
        table.notes.append(
            "No load is given, so the disc is checked at three quarters of the way to flat."
        )
        load = replace(load, travel=0.75 * disc.stroke, assumed=True)
    if disc.parallel > 1:
        table.doubts.append(
            "Friction between nested discs is left out. It adds to the force, "
            "and takes from it on release."
        )
    if disc.series > 1 and disc.cone_height > 1.25 * disc.thickness:
        table.doubts.append(
            "The discs are taken to deflect alike. Discs this tall may not: some can flatten first."
        )
    return load


def _check_shape(table: Table, disc: ConicalRings) -> None:
    diameters = f"{table.said('inner_diameter')} and {table.said('outer_diameter')}"
    if disc.width <= 0:
        table.refuse(
            f"{table.said('inner_diameter')} is not under {table.said('outer_diameter')}",
            "Are they swapped?",
        )
    if (
        not RATIO_RANGE[0]
        <= disc.outer_diameter / disc.inner_diameter * (1 + 1e-9)
        <= RATIO_RANGE[1] + 1e-6
    ):
        table.refuse(
            f"{diameters} are outside the limits on their ratio",
            "Keep it from {} to {}.".format(*RATIO_RANGE),
        )
    if not WIDTH_RANGE[0] <= disc.width / disc.thickness * (1 + 1e-9) <= WIDTH_RANGE[1] + 1e-6:
        table.refuse(
            f"{diameters} leave a ring {disc.width / disc.thickness:.3g} times as wide as "
            f"{table.said('thickness')}",
            "Check them: the limits are {} to {} times.".format(*WIDTH_RANGE),
        )
    if disc.cone_height < 1e-3 * disc.thickness:
        table.refuse(
            f"{table.said('free_height')} is not over {table.said('thickness')}",
            "Give the overall height of one disc: the cone's height plus the thickness.",
        )
    highest = disc.thickness + min(STEEPEST * disc.width, TALLEST * disc.thickness)
    if disc.free_height > highest * (1 + 1e-9):
        table.refuse(
            f"{table.said('free_height')} is too tall for this disc",
            f"Give at most {table.show('free_height', highest)}; it is the height of one disc, "
            "not of a stack.",
        )


SPEC = Spec(
    name="disc",
    keys=_KEYS,
    load_keys=length_keys("min")
    | {"relative_deflection": Key(NUMBER), "min_relative_deflection": Key(NUMBER, zero=True)},
    action=PUSH,
    governing="youngs_modulus",
    read=_read,
    apply_load=_apply_load,
    extent=_extent,
    loaded_by_travel=True,  # near its peak, a force fixes the deflection poorly
)
