"""What a requirements file states, and what a kind brings so that it can be sized."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from springfea.errors import InputError, quote, suggest
from springfea.hand.sizing.search import Candidate
from springfea.inputs.entries import KIND_KEY, meaning_in_file, stated_kind
from springfea.inputs.keys import Key
from springfea.inputs.load import SERVICE_KEYS, Action, Load
from springfea.inputs.loading import is_pulled, read_service
from springfea.inputs.material import MATERIAL_KEYS, Material, material_entries, read_material
from springfea.inputs.plausibility import STRONGEST
from springfea.inputs.spec import AnySpec, Document
from springfea.inputs.spring_files import TOP_KEYS
from springfea.inputs.standards import read_standard
from springfea.inputs.table import Table
from springfea.inputs.units import COUNT, ENERGY, FORCE, LENGTH, MASS, SPEED, STRESS, read_system
from springfea.inputs.vocabulary.choices import find_choice

USUAL_SAFETY = 1.2
"""Against yield. The limits of EN are permissible stresses, and get none where EN is named."""
COMMON_KEYS = {
    **KIND_KEY,
    "allowable_stress": Key(STRESS),
    "sizes": Key(choices=("mm", "inch")),
    **SERVICE_KEYS,
}
PUSH_KEYS = {
    "min_force": Key(FORCE, zero=True),
    "max_force": Key(FORCE, at_point=True, also=("force",)),
    "stroke": Key(LENGTH),
    "energy": Key(ENERGY),
    "mass": Key(MASS),
    "speed": Key(SPEED),
    "springs": Key(COUNT),
}
_LIMITS_ON_RESULTS = {
    "free_length": ("max_free_length",),
    "solid_height": ("max_solid_length",),
    "outer_diameter": ("hole_diameter",),
    "inner_diameter": ("rod_diameter", "arbor_diameter"),
    "mean_diameter": ("index", "hole_diameter"),
    "active_coils": (),
    "total_coils": (),
}
"""Sizes that the search finds, each with the keys that bound it."""


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """`keys` are those of [design], besides COMMON_KEYS. `search` gives every candidate to try.

    A kind whose sizes go in coarse steps meets its rate only within a `rate_tolerance`. With the
    key `instead_of_stroke`, it needs none. The `example` is a [design] table for a form to start
    from, with the material of the kind's template unless there is an `example_material`.
    """

    spec: AnySpec
    keys: Mapping[str, Key]
    search: Callable[["Brief"], Iterable[Candidate]]
    example: Mapping[str, object] = field(default_factory=dict)
    example_material: Mapping[str, object] = field(default_factory=dict)
    rate_tolerance: float | None = None
    instead_of_stroke: str | None = None


@dataclass(frozen=True, kw_only=True)
class Brief:
    """`load` has the largest and least effort on one spring. `rate` is None if there is no stroke.

    The last two are measured on a candidate that missed. `stress_bias` is FE over formula. A spring
    of n parts is stiffer than its formula by about `stiffening` / n.
    """

    sizing: Sizing
    table: Table
    material: Material
    material_table: Table
    load: Load
    rate: float | None
    standard: str = ""
    stress_bias: float = 1.0
    stiffening: float = 0.0

    @property
    def most(self) -> float:
        """The largest effort."""
        return self.load.effort or 0.0

    @property
    def by_safety(self) -> bool:
        """Whether a safety factor is required, rather than an allowable stress alone."""
        return "safety_factor" in self.table.values

    def candidates(self) -> Iterable[Candidate]:
        """All that the kind tries, whether they meet the brief or not."""
        return self.sizing.search(self)

    def is_feasible(self) -> bool:
        """Whether any candidate meets it."""
        return any(all(candidate.met.values()) for candidate in self.candidates())

    def limit(self, key: str) -> float:
        """An upper limit, which is infinite unless it is stated."""
        return self.table.get(key) or math.inf

    def meets_stroke(self, rate: float) -> bool:
        """Whether a spring of this rate does, for a kind that has a tolerance on that."""
        tolerance = self.sizing.rate_tolerance or math.inf
        return abs((self.rate or rate) / rate - 1) <= tolerance


def read_brief(top: Document, sizings: Mapping[str, Sizing]) -> Brief:
    """`sizings` are those of the kinds that can be sized, by name."""
    for key in top.keys() - {*TOP_KEYS, "design", "material"}:
        raise InputError(
            f"{quote(key)} is no part of a requirements file.\n`springfea new design` prints one."
        )
    stated = str(stated_kind(top.get("design", {}), "[design]") or "")
    kind = find_choice(stated, sizings)
    if kind is None:
        raise InputError(f"[design] has no kind that can be sized.\n{suggest(stated, sizings)}")
    sizing, system = sizings[kind], read_system(top.get("units", "mm"))
    keys = design_keys(sizing)
    _refuse_results(top["design"], keys)
    table = Table("design", top["design"], keys, system)
    _restate_lengths(table, sizing.spec)
    _restate_stroke(table, sizing.spec)
    entries = material_entries(top.get("material", {}))
    material_table = Table("material", entries, MATERIAL_KEYS, system)
    material = read_material(material_table, sizing.spec.governing, table.get("temperature"))
    if (table.get("allowable_stress") or 0) > STRONGEST:
        table.refuse(
            f"{table.said('allowable_stress')} is more than any metal bears",
            'Give its unit, as in "90 ksi".',
        )
    least, most = _read_efforts(table, sizing.spec.action)
    needs_stroke = sizing.instead_of_stroke is None or sizing.instead_of_stroke not in table
    stroke = table["stroke"] if needs_stroke else table.get("stroke")
    load = Load(sizing.spec.action, effort=most, min_effort=least)
    standard = read_standard(top.get("standard"))
    if standard or "allowable_stress" not in table or "safety_factor" in table or "cycles" in table:
        usual = 1.0 if standard.startswith("EN") else USUAL_SAFETY
        load = replace(load, safety_factor=table.get("safety_factor", usual))
    return Brief(
        sizing=sizing,
        table=table,
        material=material,
        material_table=material_table,
        load=read_service(table, load),
        rate=(most - least) / stroke if stroke else None,
        standard=standard,
    )


def design_keys(sizing: Sizing) -> dict[str, Key]:
    """All that [design] may hold."""
    return {**COMMON_KEYS, **sizing.keys, **_travel_keys(sizing)}


def _travel_keys(sizing: Sizing) -> dict[str, Key]:
    """Those by which a spring file states a travel. Each gives the stroke or the lengths."""
    action = sizing.spec.action
    keys = {
        action.travel.name: Key(action.travel.dimension),
        action.min_travel.name: Key(action.travel.dimension, zero=True),
        action.rate.name: Key(action.rate.dimension),
    }
    if "min_length" in sizing.keys:
        keys |= dict.fromkeys(("working_length", "installed_length"), Key(LENGTH))
    return keys


def _refuse_results(entries: Document, keys: Mapping[str, Key]) -> None:
    """Say why a size that the search finds cannot be given."""
    results = dict.fromkeys(_LIMITS_ON_RESULTS, Key(LENGTH))
    for name in entries:
        own, result = meaning_in_file(name, keys), meaning_in_file(name, results).key
        if own.key or own.options or not result:
            continue
        limits = [key for key in _LIMITS_ON_RESULTS[result] if key in keys]
        cure = f"Limit it with {' or '.join(limits)}." if limits else "Leave it out."
        raise InputError(
            f"[design] {quote(name)} is the {result}, which the design finds and cannot be held to."
            f"\n{cure} To check a spring whose sizes are known, write a spring file."
        )


def _restate_lengths(table: Table, spec: AnySpec) -> None:
    """The lengths at the two loads are the least and the greatest, in the order of the kind."""
    if "working_length" not in table and "installed_length" not in table:
        return
    if "working_length" not in table or "installed_length" not in table:
        table.refuse("has the length at only one of the two loads", "Give both, as L1 and L2.")
    shorter, longer = "working_length", "installed_length"
    if is_pulled(spec.load_keys):
        shorter, longer = longer, shorter
    if table[shorter] >= table[longer]:
        table.refuse(f"{table.said(shorter)} is not under {table.said(longer)}", "Swap them.")
    for key, stated in (("min_length", shorter), ("max_length", longer)):
        readings = {name: table[name] for name in (key, stated) if name in table}
        table.restate(key, table.settle(key, readings))


def _restate_stroke(table: Table, spec: AnySpec) -> None:
    """A rate, or the travel from the free spring, gives the stroke between the two loads."""
    action = spec.action
    rate, travel, min_travel = action.rate.name, action.travel.name, action.min_travel.name
    given = [key for key in (rate, travel, min_travel) if key in table]
    if not given:
        return
    high = f"max_{action.effort.name}"
    if high not in table:
        table.refuse(f"has a {given[0]}, but no {high}", f"Add {high}; or give a stroke instead.")
    rise = table[high] - table.get(action.min_effort.name, 0.0)
    if rise <= 0:
        return  # refused where the efforts are read
    readings = {"stroke": table["stroke"]} if "stroke" in table else {}
    if min_travel in table:
        readings[min_travel] = table[travel] - table[min_travel]
        if readings[min_travel] <= 0:
            table.refuse(
                f"{table.said(min_travel)} is not under {table.said(travel)}", "Swap them."
            )
    if rate in table:
        if (table.get("springs") or 1) > 1:
            table.refuse("has a rate, which may be of one spring or of all", "Give the stroke.")
        readings[rate] = rise / table[rate]
    if travel in table and is_pulled(spec.load_keys):
        _check_pulled_travel(table, has_both=min_travel in table)
    elif travel in table:
        readings[travel] = table[travel] * rise / table[high]
    slack = table.rounding("stroke", travel, min_travel)
    table.restate("stroke", table.settle("stroke", readings, slack=slack))


def _check_pulled_travel(table: Table, *, has_both: bool) -> None:
    cause = "from the free spring depends on the initial tension, which the design chooses"
    if not has_both:
        table.refuse(f"{table.said('deflection')} {cause}", "Give the stroke, or L1 and L2.")
    table.notes.append(f"The deflections give only the stroke. The travel {cause}.")


def _read_efforts(table: Table, action: Action) -> tuple[float, float]:
    """The least and the largest on one spring. Two lengths become the table's stroke."""
    low, high = action.min_effort.name, f"max_{action.effort.name}"
    if "min_length" in table or "max_length" in table:
        if table["min_length"] >= table["max_length"]:
            lengths = f"{table.said('min_length')} is not under {table.said('max_length')}"
            table.refuse(lengths, "Swap them.")
        stated = {"stroke": table["stroke"]} if "stroke" in table else {}
        table.settle("stroke", stated | {"max_length": table["max_length"] - table["min_length"]})
    least = table.get(low, 0.0)
    if any(key in table for key in ("energy", "mass", "speed")):
        if high in table or ("energy" in table and ("mass" in table or "speed" in table)):
            table.refuse("gives the load twice", f"Keep one of {high}, energy, or mass with speed.")
        energy = table.get("energy") or table["mass"] * table["speed"] ** 2 / 2
        most = 2 * energy / table.get("springs", 1) / table["stroke"] - least
    else:
        springs = table.get("springs") or 1
        least, most = least / springs, table[high] / springs
    if most <= least:
        table.refuse(
            f"{table.said(low)} is not under the largest {action.effort.name}", "Check both."
        )
    return least, most
