"""Candidate leaf springs: every preferred thickness, at every usual width and count of leaves."""

from collections.abc import Iterator

from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.leaves import Arm
from springfea.hand.sizing.brief import PUSH_KEYS, Brief, Sizing
from springfea.hand.sizing.search import Candidate
from springfea.hand.sizing.sizes import STRIP
from springfea.hand.sizing.trials import Trials, require_limits
from springfea.inputs.keys import Key
from springfea.inputs.units import COUNT, LENGTH, NUMBER
from springfea.kinds.leaf import hand
from springfea.kinds.leaf.lengths import MOST_LEAVES, SLENDERNESS
from springfea.kinds.leaf.spec import ARMS, SPEC

RATE_TOLERANCE = 0.1
"""Thickness and count go in coarse steps, so a leaf spring cannot meet its rate more closely."""


def _search(brief: Brief) -> Iterator[Candidate]:
    table = brief.table
    if "width" in table and "width_ratio" in table:
        table.refuse("gives both width and width_ratio", "Keep one.")
    for key in ("graduated_leaves", "full_length_leaves"):
        count = table.get(key) or 0
        if count % 1 or count > MOST_LEAVES:
            table.refuse(
                f"{table.said(key)} is not a whole number up to {MOST_LEAVES}", "Count the leaves."
            )
    if (table.get("clamp_length") or 0) >= table["length"]:
        table.refuse(
            f"{table.said('clamp_length')} is not under {table.said('length')}", "Check both."
        )
    full = int(table.get("full_length_leaves", 0))
    counts = list(range(2, MOST_LEAVES - full + 1))
    if "graduated_leaves" in table:
        counts = [int(table["graduated_leaves"])]
    ratios = [table["width_ratio"]] if "width_ratio" in table else range(6, 13)
    thicknesses = STRIP[table.get("sizes", table.system)]
    all_trials = [_trials(brief, thickness, full) for thickness in thicknesses]
    require_limits(all_trials)
    for thickness, trials in zip(thicknesses, all_trials):
        for ratio in ratios:
            width = table.get("width") or ratio * thickness
            for graduated in counts:
                yield _stack(trials, width=width, graduated=graduated)


def _trials(brief: Brief, thickness: float, full: int) -> Trials[Leaves]:
    table = brief.table
    arms = ARMS[table.get("form", "semi-elliptic")]
    length, clamp = table["length"] / arms, (table.get("clamp_length") or 0.0) / arms
    lengths = (*[length] * (full + 1), (length + clamp) / 2)
    arm = Arm(lengths, (thickness,) * len(lengths), thickness, clamp=clamp, full=full)
    return Trials(brief, hand.calculate, Leaves(arm, arms))


def _stack(trials: Trials[Leaves], *, width: float, graduated: int) -> Candidate:
    brief, table = trials.brief, trials.brief.table
    form, clamp = table.get("form", "semi-elliptic"), table.get("clamp_length") or 0.0
    sheet = trials.sheet(width=width, graduated_leaves=graduated)
    thickness, arm, rate = sheet["thickness"], sheet["arm_length"], sheet["rate"]
    full, leaves = int(sheet["full_leaves"]), int(sheet["leaves"])
    true_rate = rate * (1 + brief.stiffening / leaves)
    is_slender = SLENDERNESS[0] * graduated <= arm / thickness <= SLENDERNESS[1]
    met = trials.margins(sheet) | {
        f"stroke, within {RATE_TOLERANCE:.0%}": brief.meets_stroke(true_rate),
        "max_width": width <= brief.limit("max_width"),
        "the proportions of a leaf": is_slender and 1 <= width / thickness <= 100,
        "a deflection under half the arm": brief.most / rate <= arm / 2,
    }
    spring = {
        "form": form,
        "length": table["length"],
        "width": width,
        "thickness": thickness,
        "graduated_leaves": graduated,
    }
    if full:
        spring["full_length_leaves"] = full
    if clamp:
        spring["clamp_length"] = clamp
    spring["camber"] = brief.most / rate
    all_lengths = table["length"] * (full + (graduated + 1) / 2) + clamp * (graduated - 1) / 2
    return Candidate(
        size=thickness,
        spring=spring,
        rate=rate,
        stress=sheet["bending_stress"],
        volume=width * thickness * all_lengths,
        met=met,
        parts=leaves,
    )


_OWN_KEYS = {
    "length": Key(LENGTH),
    "width": Key(LENGTH),
    "max_width": Key(LENGTH),
    "form": Key(choices=tuple(ARMS)),
    "width_ratio": Key(NUMBER),
    "full_length_leaves": Key(COUNT, zero=True),
    "graduated_leaves": Key(COUNT),
    "clamp_length": Key(LENGTH, zero=True),
}
SIZING = Sizing(
    spec=SPEC,
    keys=PUSH_KEYS | _OWN_KEYS,
    search=_search,
    example={"max_force": 5400, "stroke": 40, "length": 1000, "width": 40, "safety_factor": 2},
    example_material={"youngs_modulus": "200 GPa", "yield_strength": 1200},
    rate_tolerance=RATE_TOLERANCE,
    instead_of_stroke="graduated_leaves",
)
