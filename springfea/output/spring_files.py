"""The text of a spring file, from its tables or from a design."""

import json
import re
from collections.abc import Mapping

from springfea.hand.sizing.brief import Brief
from springfea.hand.sizing.search import Candidate
from springfea.inputs.keys import Key
from springfea.inputs.load import SERVICE_KEYS
from springfea.inputs.units import TEMPERATURE, Dimension
from springfea.output.text.wording import printable


def spring_file_of(brief: Brief, best: Candidate, name: str) -> str:
    """With the brief's material, load and service, in its units."""
    spec, system, load = brief.sizing.spec, brief.table.system, brief.load
    duty = {load.action.effort.name: brief.most}
    if load.cycles:  # a least load would turn on the fatigue check
        duty[load.action.min_effort.name] = load.min_effort or 0
    duty |= {key: value for key, value in brief.table.values.items() if key in SERVICE_KEYS}
    top = {"name": name or f"Designed {spec.name} spring", "units": system}
    if brief.standard:
        top["standard"] = brief.standard
    spring = {"kind": spec.name, **best.spring}
    tables = {
        "spring": _all_in_units(spring, spec.keys, system),
        "material": brief.material_table.raw,
        "load": _all_in_units(duty, load.action.keys, system),
    }
    return toml_of({**top, **tables})


def toml_of(document: Mapping[str, object]) -> str:
    """The keys of the top level, then each table. A list of tables is written as [[name]]."""
    top, tables = [], []
    for name, value in document.items():
        if isinstance(value, Mapping):
            tables += [f"\n[{_key(name)}]", *_lines(value)]
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            for table in value:
                tables += [f"\n[[{_key(name)}]]", *_lines(table)]
        else:
            top += _lines({name: value})
    return "\n".join([*top, *tables]).lstrip() + "\n"


def _lines(table: Mapping[str, object]) -> list[str]:
    return [f"{_key(key)} = {_value(value)}" for key, value in table.items()]


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_lines(value))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    written = printable(value) if isinstance(value, str) else value
    return json.dumps(written, ensure_ascii=False, default=str)


def _all_in_units(
    values: Mapping[str, object], keys: Mapping[str, Key], system: str
) -> dict[str, object]:
    """The values of `keys` are in internal units; any others are kept as they are."""
    written = dict(values)
    for key, value in values.items():
        if key in keys and (dimension := keys[key].dimension):
            written[key] = _in_units(value, dimension, system)
    return written


def _in_units(value: object, dimension: Dimension, system: str) -> object:
    if isinstance(value, tuple):
        return [_in_units(item, dimension, system) for item in value]
    assert isinstance(value, int | float)
    if dimension is TEMPERATURE:
        return dimension.show(value, system, digits=6)
    number = float(f"{value / dimension.scale(system):.6g}")
    return int(number) if number.is_integer() else number
