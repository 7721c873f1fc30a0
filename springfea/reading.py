"""From a spring file to a Case."""

import os
from collections.abc import Mapping
from dataclasses import replace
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
    document, guessed = read_document(Path(source))
    with located(source):
        case = read_case(document, str(source))
    note = "The file is not Unicode, and was read as Windows-1252. If its name looks wrong, save it as UTF-8."
    return replace(case, notes=(*case.notes, note)) if guessed and not case.name.isascii() else case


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
    if "assembly" in top or isinstance(top.get("spring"), list):
        return _read_assembly(top, source)
    if "kind" not in plain_keys(top.get("spring", {}), "[spring]"):
        raise InputError(
            "there is no [spring] table with a kind.\n"
            'Begin with [spring] and kind = "compression"; `springfea new compression` prints a complete file.'
        )
    kind = find_kind(plain_keys(top["spring"], "[spring]")["kind"])
    if kind.read is None:
        raise InputError("an assembly is no [spring].\n`springfea new assembly` prints how to write one.")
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


def _read_assembly(top: Mapping[str, Any], source: str) -> Case[Any]:
    """Each member is read as a spring of its own. It is given the whole load, and is later scaled to its share."""
    from springfea.kinds.assembly.spring import MEMBER_KINDS, MOST_MEMBERS, assemble

    kind, springs = find_kind("assembly"), top.get("spring")
    if not isinstance(springs, list) or not 2 <= len(springs) <= MOST_MEMBERS:
        raise InputError(
            f"an assembly needs 2 to {MOST_MEMBERS} tables [[spring]], in double brackets.\n"
            "`springfea new assembly` prints a complete file."
        )
    keys, system = table_keys(kind) | {"assembly": kind.keys, "spring": {}}, read_system(top.get("units", "mm"))
    _check_places({name: table for name, table in top.items() if name != "spring"}, keys, kind)
    tables = {name: Table(name, top.get(name, {}), keys[name], system) for name in ("assembly", "load", "hand")}
    load, members = read_load(tables["load"], kind.action), []
    if not load.given:
        tables["load"].refuse("gives no load", "Add force or deflection under [load].")
    for number, entries in enumerate(springs, start=1):
        with located(f"spring {number}"):
            own = plain_keys(entries, "[[spring]]")
            material = own.pop("material", top.get("material", {}))
            if find_kind(own.get("kind")).name not in MEMBER_KINDS:
                raise InputError(f"this kind cannot be part of an assembly.\nUse one of: {', '.join(MEMBER_KINDS)}.")
            material = {"name": material} if isinstance(material, str) else material
            members.append(read_case({"units": system, "spring": own, "material": material, "load": top["load"]}))
    spring = assemble(tables["assembly"], members)
    inputs: dict[str, Mapping[str, Any]] = {name: table.understood() for name, table in tables.items()}
    for number, member in enumerate(members, start=1):
        inputs |= {f"{name} {number}": member.inputs[name] for name in ("spring", "material")}
    own_notes = (f"Spring {number}: {note}" for number, member in enumerate(members, start=1) for note in member.notes)
    notes = (*tables["assembly"].notes, *own_notes)
    return Case(
        kind.name,
        spring,
        members[0].material,
        load,
        tables["hand"].values,
        read_name(top),
        system,
        notes,
        inputs,
        source,
    )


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
                    f"[load] has a {key}, but this kind of spring takes a {kind.action.effort}.\n"
                    f"Give {kind.action.effort} or {kind.action.travel}."
                )
            if home := next((name for name in keys if key in keys[name]), None):
                raise InputError(f"[{table}] has no key {key}.\nMove it under [{home}].")
