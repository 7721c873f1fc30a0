"""From a spring file to a Case."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote, suggest
from springfea.kinds import find_kind
from springfea.kinds.base import Kind
from springfea.spec.case import Case
from springfea.spec.document import located, read_document
from springfea.spec.load import PUSH, TURN, read_load
from springfea.spec.material import MATERIAL_KEYS, read_material
from springfea.spec.table import Key, Table, plain_keys
from springfea.spec.units import read_system

Source = str | os.PathLike[str] | Mapping[str, Any]
_LONGEST_NAME = 200


def load_case(source: Source) -> Case[Any]:
    """Read a spring file, or a mapping with the same tables and keys. Bad input raises InputError."""
    if isinstance(source, Mapping):
        return read_case(source)
    document = read_document(Path(source))
    with located(source):
        return read_case(document, str(source))


def table_keys(kind: Kind[Any]) -> dict[str, Mapping[str, Key]]:
    """The keys that each table of a spring file may hold."""
    hand = {
        name: Key(dimension, many=name in analysis.lists, signed=True)
        for analysis in kind.analyses
        for name, dimension in analysis.quantities.items()
    }
    spring = {"kind": Key(), **kind.keys}
    return {"spring": spring, "material": MATERIAL_KEYS, "load": {**kind.action.keys, **kind.load_keys}, "hand": hand}


def read_case(document: Mapping[str, Any], source: str = "") -> Case[Any]:
    top = plain_keys(document, "the file")
    if "kind" not in plain_keys(top.get("spring", {}), "[spring]"):
        raise InputError(
            "there is no [spring] table with a kind.\n"
            'Begin with [spring] and kind = "compression"; `springfea new compression` prints a complete file.'
        )
    kind = find_kind(plain_keys(top["spring"], "[spring]")["kind"])
    keys, system = table_keys(kind), read_system(top.get("units", "mm"))
    _check_places(top, keys, kind)
    tables = {name: Table(name, top.get(name, {}), keys[name], system) for name in keys}
    name = read_name(top)
    material = read_material(tables["material"], kind.governing)
    spring, load = kind.read(tables["spring"], material, read_load(tables["load"], kind.action))
    if not load.given:
        tables["load"].refuse("gives no load", f"Add {kind.action.effort} or {kind.action.travel} under [load].")
    notes = tuple(note for table in tables.values() for note in table.notes)
    inputs = {table.name: table.understood() for table in tables.values()}
    return Case(kind.name, spring, material, load, tables["hand"].values, name, system, notes, inputs, source)


def read_name(top: Mapping[str, Any]) -> str:
    name = top.get("name", "")
    if isinstance(name, list | Mapping) or (isinstance(name, str) and len(name) > _LONGEST_NAME):
        raise InputError(f"name must be text of at most {_LONGEST_NAME} characters.\nShorten it, and put it in quotes.")
    return name if isinstance(name, str) else quote(name)[1:-1]


def _check_places(top: Mapping[str, Any], keys: Mapping[str, Mapping[str, Key]], kind: Kind[Any]) -> None:
    """Catch a good key in the wrong table, which would otherwise look like a misspelling."""
    for key in top.keys() - {"name", "units", *keys}:
        home = next((table for table in keys if key in keys[table]), None)
        cure = f"Move it under [{home}]." if home else suggest(key, ["name", "units", *keys])
        raise InputError(f"{quote(key)} is not a table or key of the top level.\n{cure}")
    other = TURN if kind.action is PUSH else PUSH
    for table, allowed in keys.items():
        for key in plain_keys(top.get(table, {}), f"[{table}]").keys() - allowed.keys():
            if key in ("name", "units"):
                raise InputError(f"[{table}] has no key {key}.\nMove it to the top of the file, above the first table.")
            if table == "load" and key in other.keys:
                raise InputError(
                    f"[load] has a {key}, but a {kind.name} spring takes a {kind.action.effort}.\n"
                    f"Give {kind.action.effort} or {kind.action.travel}."
                )
            if home := next((name for name in keys if key in keys[name]), None):
                raise InputError(f"[{table}] has no key {key}.\nMove it under [{home}].")
