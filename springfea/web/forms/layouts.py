"""The fields of a form. They are the keys of a kind, so no kind is named here.

A kind's template says which of them are usual, and its comments are their hints.
"""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from springfea.hand.sizing.brief import Sizing, design_keys
from springfea.hand.strength.assessment import assess
from springfea.inputs import standards, tolerances
from springfea.inputs.entries import KIND_KEY
from springfea.inputs.keys import Key
from springfea.inputs.material import MATERIAL_KEYS, MODULI
from springfea.inputs.spec import AnySpec
from springfea.kinds import load_kind, load_sizing, template_of
from springfea.output.text.wording import sentence
from springfea.workflows.reading import SPECS, case_as_read, completed

MEMBERS, DESIGN = "spring", "design"
_TOP = {
    "name": Key(),
    "units": Key(choices=("mm", "inch")),
    "standard": Key(
        choices=(standards.TEXTBOOK, standards.EN_COILS, standards.EN_DISCS, standards.SHIGLEY)
    ),
}
_MATERIAL = {name: key for name, key in MATERIAL_KEYS.items() if name != "file"}
_TITLES = {"hand": "Your own lines", DESIGN: "Requirements"}
_LABELS = {"youngs_modulus": "Young's modulus", "poisson_ratio": "Poisson's ratio"}
_TEMPLATE_LINE = re.compile(r"(# )?(?:\[+(\w+)\]+|(\w+) = [^#]*?)(?: +# (.*))?")


@dataclass(frozen=True)
class Group:
    """The fields of one table. The `usual` ones are shown at once, and the rest on request."""

    table: str
    keys: Mapping[str, Key]
    usual: tuple[str, ...] = ()


def keys_by_path(texts: Mapping[str, str]) -> dict[str, Key]:
    """Those of the form that these texts belong to, in its order."""
    if (kind := texts.get(f"{DESIGN}.kind")) in SPECS.names and load_sizing(kind):
        groups = design_groups(kind)
    elif (kind := texts.get(f"{MEMBERS}.kind")) in SPECS.names:
        groups = spring_groups(kind)
    else:
        groups = _assembly_groups(texts)
    return {
        f"{group.table}.{name}" if group.table else name: key
        for group in groups
        for name, key in group.keys.items()
    }


def _assembly_groups(texts: Mapping[str, str]) -> list[Group]:
    members = []
    for path, kind in texts.items():
        if re.fullmatch(rf"{MEMBERS}\.\d+\.kind", path) and kind in SPECS.names:
            table = path.removesuffix(".kind")
            members.append(Group(table, SPECS.load(kind).tables["spring"]))
            members.append(Group(f"{table}.material", _MATERIAL))
    if not members:
        return [Group("", _TOP)]
    top, own, *rest = spring_groups(next(one.name for one in SPECS.all() if not one.fits_a_row))
    return [top, own, *members, *rest]


@cache
def spring_groups(kind: str) -> list[Group]:
    """Of a kind that is made of other springs, those of its members are left out."""
    spec = SPECS.load(kind)
    tables = {"": _TOP}
    tables |= (
        {"spring": dict(spec.tables["spring"])} if spec.fits_a_row else {kind: dict(spec.keys)}
    )
    tables |= {"material": _MATERIAL, "load": dict(spec.tables["load"]), "hand": _hand_keys(spec)}
    if spec.fits_a_row:
        tables[tolerances.NAME] = _tolerance_keys(spec)
    stated, named = _stated_in(kind), hints_of(kind)
    usual = {table: list(stated.get(table, ())) for table in tables}
    usual[""] = list(_TOP)
    usual["material"].insert(0, "name")
    usual["load"].append(spec.action.min_effort.name)
    usual["hand"] = [name for name in tables["hand"] if f"hand.{name}" in named]
    usual["hand"] += [load_kind(kind).appearance.main_stress, spec.action.rate.name]
    return [Group(table, keys, tuple(usual[table])) for table, keys in tables.items()]


def design_groups(kind: str) -> list[Group]:
    """For a kind that can be sized."""
    sizing: Sizing | None = load_sizing(kind)
    assert sizing is not None
    keys = design_keys(sizing)
    ordered = {name: keys[name] for name in (*KIND_KEY, *sizing.example, *sizing.keys)} | keys
    return [
        Group("", _TOP, tuple(_TOP)),
        Group(DESIGN, ordered, (*sizing.example, "safety_factor", "cycles")),
        Group("material", _MATERIAL, ("name",)),
    ]


def _stated_in(kind: str) -> dict[str, Mapping[str, object]]:
    document = tomllib.loads(template_of(kind))
    return {name: table for name, table in document.items() if isinstance(table, dict)}


def _hand_keys(spec: AnySpec) -> dict[str, Key]:
    """In the order of the calculation; then the results of further models."""
    problem = completed(case_as_read(tomllib.loads(template_of(spec.name)))).problem
    steps = assess(problem, load_kind(spec.name).calculate(problem)).calculation.steps
    keys = spec.tables["hand"]
    names = [*(step.quantity.name for step in steps), *spec.lines, *keys]
    return {name: keys[name] for name in names if name in keys}


def _tolerance_keys(spec: AnySpec) -> dict[str, Key]:
    sizes = {**spec.keys, **{name: MATERIAL_KEYS[name] for name in MODULI}}
    grade = {tolerances.GRADE: Key(choices=("1", "2", "3"))}
    return grade | {name: Key(key.dimension) for name, key in sizes.items() if key.dimension}


@cache
def hints_of(kind: str) -> dict[str, str]:
    """By path, the comment of each key that the template names, even if it has none."""
    hints, table = {}, ""
    for line in template_of(kind).splitlines():
        if found := _TEMPLATE_LINE.fullmatch(line.rstrip()):
            _, header, name, comment = found.groups()
            table = f"{header}." if header else table
            if name:
                hints[table + name] = comment or ""
    return hints


def layout_of(kind: str, groups: list[Group]) -> list[dict[str, object]]:
    """The groups as the page's script takes them."""
    spec, hints = SPECS.load(kind), hints_of(kind)
    quantities = {**spec.lines, **spec.results}
    layout: list[dict[str, object]] = []
    for group in groups:
        fields = []
        for name, key in group.keys.items():
            path = f"{group.table}.{name}" if group.table else name
            label = quantities[name].label if group.table == "hand" else name.replace("_", " ")
            field = field_of(name, key, _LABELS.get(name) or sentence(label))
            fields.append(field | {"usual": name in group.usual, "hint": hints.get(path, "")})
        title = _TITLES.get(group.table) or sentence(group.table)
        fields = [field for field in fields if field["name"] not in KIND_KEY]
        layout.append({"table": group.table, "title": title, "fields": fields})
    return layout


def field_of(name: str, key: Key, label: str) -> dict[str, object]:
    """Its `units` are those of a bare number in each system."""
    field: dict[str, object] = {"name": name, "label": label, "many": key.many}
    if key.dimension:
        field["units"] = {system: key.dimension.label(system) for system in ("mm", "inch")}
    if key.choices or key.flag:
        field["choices"] = key.choices or ("true", "false")
    return field
