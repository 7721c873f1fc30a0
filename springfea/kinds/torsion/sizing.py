"""Candidate torsion springs."""

import math
from functools import partial

from springfea.hand.practice import PLAY
from springfea.hand.sizing.brief import Brief, Sizing
from springfea.hand.sizing.coils import COIL_KEYS, rounded_up, search_coils
from springfea.hand.sizing.search import Candidate
from springfea.hand.sizing.trials import Trials
from springfea.inputs.coil import Coil, Wire
from springfea.inputs.keys import Key
from springfea.inputs.units import ANGLE, LENGTH, TORQUE
from springfea.kinds.torsion import hand
from springfea.kinds.torsion.spec import LONGEST_LEG, SPEC, Torsion


def _trials(brief: Brief, wire: Wire) -> Trials[Torsion]:
    coil = Coil(wire, 8 * wire.width, turns=8, pitch=wire.height)
    legs = (sum(brief.table.get("leg_lengths") or ()), 0.0)
    like = Torsion(coil=coil, legs=legs, arbor_diameter=None, one_end_free=False)
    return Trials(brief, hand.calculate, like)


def _size_one(trials: Trials[Torsion], wire: float, diameter: float) -> Candidate:
    brief, table = trials.brief, trials.brief.table
    legs = table.get("leg_lengths") or ()
    one_coil = trials.sheet(mean_diameter=diameter, active_coils=1)["rate"]
    allowance = trials.sheet(mean_diameter=diameter, body_coils=0)["active_coils"]
    turns, met = rounded_up(brief, one_coil / (brief.rate or 0) - allowance)
    sheet = trials.sheet(mean_diameter=diameter, body_coils=turns)
    rotation, largest_arbor = sheet["body_rotation"], sheet["wound_diameter"] - (1 + PLAY) * wire
    met |= trials.margins(sheet) | {
        "arbor_diameter": largest_arbor >= (table.get("arbor_diameter") or 0),
        "hole_diameter": diameter + (1 + PLAY) * wire <= brief.limit("hole_diameter"),
        "max_free_length": (turns + 1 + rotation / math.tau) * wire
        <= brief.limit("max_free_length"),
        "leg_lengths": all(wire <= leg <= LONGEST_LEG * wire for leg in legs),
    }
    spring = {"wire_diameter": wire, "mean_diameter": diameter, "body_coils": turns}
    spring |= {key: table[key] for key in ("leg_lengths", "arbor_diameter") if key in table}
    return Candidate(
        size=wire,
        spring=spring,
        rate=sheet["rate"],
        stress=sheet["bending_stress"],
        volume=sheet["volume"],
        met=met,
    )


_OWN_KEYS = {
    "arbor_diameter": Key(LENGTH),
    "min_torque": Key(TORQUE, zero=True),
    "max_torque": Key(TORQUE, at_point=True, also=("torque",)),
    "stroke": Key(ANGLE),
    "leg_lengths": Key(LENGTH, many=True),
}
SIZING = Sizing(
    spec=SPEC,
    keys=COIL_KEYS | _OWN_KEYS,
    search=partial(search_coils, _trials, _size_one),
    example={"min_torque": 200, "max_torque": 800, "stroke": 45, "arbor_diameter": 10},
)
