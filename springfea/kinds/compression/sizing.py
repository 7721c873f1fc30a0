"""Candidate compression springs."""

import math
from functools import partial

from springfea.hand.coils.buckling import guides
from springfea.hand.formulas import fitted
from springfea.hand.practice import CLASH, PLAY, STEEPEST
from springfea.hand.sizing.brief import Brief, Sizing
from springfea.hand.sizing.coils import AXIAL_KEYS, rounded_up, search_coils
from springfea.hand.sizing.search import Candidate
from springfea.hand.sizing.trials import Trials
from springfea.inputs.coil import Coil, Wire
from springfea.inputs.ends import ENDS, Ends
from springfea.inputs.keys import Key
from springfea.inputs.units import LENGTH
from springfea.kinds.compression import hand
from springfea.kinds.compression.spec import SPEC, Compression


def _ends(brief: Brief) -> Ends:
    return ENDS[brief.table.get("ends", "squared-ground")]


def _trials(brief: Brief, wire: Wire) -> Trials[Compression]:
    coil, ends = Coil(wire, 8 * wire.width, turns=8, pitch=3 * wire.width), _ends(brief)
    like = Compression(
        coil=coil,
        small_diameter=coil.mean_diameter,
        ends=ends,
        solid_length=ends.solid_length(coil.turns, wire),
        has_length=True,
        hole_diameter=brief.table.get("hole_diameter"),
        seating="fixed-fixed",
    )
    return Trials(brief, hand.calculate, like)


def _size_one(trials: Trials[Compression], wire: float, diameter: float) -> Candidate:
    brief, table, ends = trials.brief, trials.brief.table, _ends(trials.brief)
    one_coil = trials.sheet(mean_diameter=diameter)["turn_rate"]
    turns, met = rounded_up(brief, one_coil / (brief.rate or 0))
    sizes = {"mean_diameter": diameter, "active_coils": turns, "total_coils": turns + ends.inactive}
    sheet = trials.sheet(**sizes)
    travel, solid = sheet["deflection"], sheet["solid_length"]
    reserve = trials.shortfall(trials.sheet(**sizes, free_length=solid + travel))
    needed = travel + max(CLASH / (1 - CLASH) * travel, PLAY * wire * turns, reserve)
    # The spring is softer than the formula, and needs room for that too.
    angle = math.atan2(wire + needed / turns, math.pi * diameter)
    softening = fitted.deflection(diameter / wire, angle, brief.material.poisson_ratio)
    softening = 1.001 * max(1.001, softening)
    length = solid + needed * softening
    if "min_length" in table:
        length = table["min_length"] + travel
        needed = max(needed, softening * travel + reserve) if reserve else needed
    sheet = trials.sheet(**sizes, free_length=max(length, solid))
    outside = sheet["outer_diameter"] + (sheet.value_of("diameter_growth") or 0)
    plays = [brief.limit("hole_diameter") - sheet["outer_diameter"]]
    plays += [sheet["inner_diameter"] - table["rod_diameter"]] if "rod_diameter" in table else []
    is_guided = guides(min(plays), sheet["mean_diameter"])
    met |= trials.margins(sheet) | {
        "min_length, with a clash allowance": length - solid >= needed,
        "hole_diameter": outside + PLAY * wire <= brief.limit("hole_diameter"),
        "rod_diameter": sheet["inner_diameter"] - PLAY * wire >= (table.get("rod_diameter") or 0),
        "max_free_length": length <= brief.limit("max_free_length"),
        "max_solid_length": solid <= brief.limit("max_solid_length"),
        "a pitch angle under 12°": sheet["helix_angle"] <= STEEPEST,
        "no buckling without a hole or rod that guides it": is_guided
        or travel < (sheet.value_of("buckling_deflection") or math.inf),
    }
    spring = {
        "wire_diameter": wire,
        "mean_diameter": diameter,
        "active_coils": turns,
        "free_length": length,
        "ends": ends.name,
    } | {key: table[key] for key in ("hole_diameter", "rod_diameter") if key in table}
    return Candidate(
        size=wire,
        spring=spring,
        rate=sheet["rate"],
        stress=sheet["shear_stress"],
        volume=sheet["volume"],
        met=met,
    )


SIZING = Sizing(
    spec=SPEC,
    keys=AXIAL_KEYS
    | {
        "rod_diameter": Key(LENGTH),
        "max_solid_length": Key(LENGTH),
        "ends": Key(choices=tuple(ENDS)),
    },
    search=partial(search_coils, _trials, _size_one),
    example={"min_force": 100, "max_force": 300, "stroke": 20, "hole_diameter": 30},
)
