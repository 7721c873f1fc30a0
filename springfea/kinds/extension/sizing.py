"""Candidate extension springs, with full loops that are each as long as the coil's bore."""

from functools import partial

from springfea.hand.practice import PLAY
from springfea.hand.sizing.brief import Brief, Sizing
from springfea.hand.sizing.coils import AXIAL_KEYS, rounded_up, search_coils
from springfea.hand.sizing.search import Candidate
from springfea.hand.sizing.trials import Trials
from springfea.inputs.coil import Coil, Wire
from springfea.kinds.extension import hand
from springfea.kinds.extension.hook_path import Hook
from springfea.kinds.extension.spec import SPEC, Extension

LEAST_TENSION, MOST_TENSION = 0.1, 0.25
"""Initial tension over the largest force."""


def _trials(brief: Brief, wire: Wire) -> Trials[Extension]:
    coil = Coil(wire, 8 * wire.width, turns=8, pitch=wire.height)
    hook = Hook("loop", radius=4 * wire.width, bend_radius=2 * wire.width, height=8 * wire.width)
    return Trials(brief, hand.calculate, Extension(coil, hook))


def _size_one(trials: Trials[Extension], wire: float, diameter: float) -> Candidate:
    brief, table = trials.brief, trials.brief.table
    sizes = {"mean_diameter": diameter, "hook_radius": diameter / 2}
    one_coil = trials.sheet(**sizes, active_coils=1)["rate"]
    allowance = trials.sheet(body_coils=0)["active_coils"]
    turns, met = rounded_up(brief, one_coil / (brief.rate or 0) - allowance)
    sheet = trials.sheet(**sizes, body_coils=turns)
    rate, length = sheet["rate"], sheet["body_length"] + 2 * sheet["inner_diameter"]
    least, most = brief.load.min_effort or 0, brief.most
    tension = min(LEAST_TENSION * most, least)
    if "max_length" in table:
        tension = most - rate * (table["max_length"] - length)
        lowest = min(LEAST_TENSION * most, least / 2)
        highest = min(MOST_TENSION * most, least + 0.01 * most)
        met["min_length and max_length, with a usual initial tension"] = (
            lowest <= tension <= highest
        )
    sheet = sheet.with_values({"initial_tension": tension})
    met |= trials.margins(sheet) | {
        "hole_diameter": sheet["outer_diameter"] + PLAY * wire <= brief.limit("hole_diameter"),
        "max_free_length": length <= brief.limit("max_free_length"),
    }
    spring = {
        "wire_diameter": wire,
        "mean_diameter": diameter,
        "body_coils": turns,
        "initial_tension": tension,
    }
    stress, volume = sheet["shear_stress"], sheet["volume"]
    return Candidate(size=wire, spring=spring, rate=rate, stress=stress, volume=volume, met=met)


SIZING = Sizing(
    spec=SPEC,
    keys=AXIAL_KEYS,
    search=partial(search_coils, _trials, _size_one),
    example={"min_force": 30, "max_force": 90, "stroke": 25, "hole_diameter": 25},
)
