"""From the tables of a file to the texts of a form.

A file may call a key by any of its names. It goes into the field of that key where the spring is
then the same; and else it gets a field of its own, under the name that the file has.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from springfea.errors import InputError, quote
from springfea.hand.sizing.brief import read_brief
from springfea.inputs.entries import KIND_KEY, entries_by_key, meaning_in_file, stated_kind
from springfea.inputs.keys import LOW_KEYS, Key, as_table, plain_key, plain_keys
from springfea.inputs.material import material_entries
from springfea.inputs.spec import Document, kind_name
from springfea.inputs.standards import find_standard
from springfea.inputs.units import read_system
from springfea.inputs.vocabulary.choices import find_choice
from springfea.web.forms.documents import document_of
from springfea.web.forms.layouts import DESIGN, MEMBERS, keys_by_path
from springfea.web.forms.texts import text_of
from springfea.workflows.design import sizings
from springfea.workflows.reading import SPECS, case_as_read


def texts_of(document: Document) -> dict[str, str]:
    """A file with a wrong value opens, so that it can be mended. One that no form fits does not."""
    meaning = _meaning_of(document)
    for by_our_keys in (True, False):
        with suppress(InputError):
            texts = dict(_texts(plain_keys(document, "the file"), by_our_keys=by_our_keys))
            found = _meaning_of(document_of(texts))
            if found == meaning or (
                isinstance(found, InputError) and isinstance(meaning, InputError)
            ):
                return texts
    if isinstance(meaning, InputError):
        raise meaning
    raise InputError("the form cannot hold it as it is.\nCheck it with `springfea verify`.")


def _meaning_of(document: Document) -> object:
    """All that is understood of it, or else the error."""
    try:
        top = plain_keys(document, "the file")
        if DESIGN in top:
            brief = read_brief(top, sizings())
            return (
                _without_kind(brief.table.values),
                brief.table.system,
                brief.material,
                brief.standard,
            )
        case = case_as_read(document)
    except InputError as error:
        return error
    inputs = {table: _without_kind(entries) for table, entries in case.inputs.items()}
    return case.kind, inputs, case.units, case.standard, case._precisions, len(case.doubts)


def _without_kind(entries: Mapping[str, Any]) -> dict[str, Any]:
    """It is kept as the file spells it."""
    return {key: value for key, value in entries.items() if key not in KIND_KEY}


def _texts(top: Document, *, by_our_keys: bool) -> Iterator[tuple[str, str]]:
    tables = dict(_tables(top))
    kinds = {
        f"{path}.kind": kind_name(stated_kind(entries, f"[{path}]"), SPECS.names)
        for path, entries in tables.items()
        if path in (MEMBERS, DESIGN) or path.removeprefix(f"{MEMBERS}.").isdigit()
    }
    keys = keys_by_path(kinds)
    if not any("." in path for path in keys):
        raise InputError("it names no kind that has a form.")
    yield from kinds.items()
    yield from _top_texts({name: value for name, value in top.items() if name in keys})
    is_cycle = False
    for table, entries in sorted(tables.items(), key=lambda pair: pair[0] != "load"):
        own = {
            path.removeprefix(f"{table}."): key
            for path, key in keys.items()
            if path.rpartition(".")[0] == table
        }
        if not own:
            raise InputError(f"the form has no table {quote(table)}.")
        if by_our_keys:
            entries = _by_our_keys(table, entries, own, is_cycle=is_cycle and table == "hand")
        is_cycle = is_cycle or any(name in LOW_KEYS.values() for name in entries)
        for name, value in entries.items():
            if f"{table}.kind" not in kinds or meaning_in_file(name, own).key != "kind":
                yield f"{table}.{name}", _text(value, own.get(name))


def _tables(top: Document) -> Iterator[tuple[str, Mapping[str, Any]]]:
    """Each with its path."""
    for name, value in top.items():
        if name == MEMBERS and isinstance(value, list):
            for number, member in enumerate(value, start=1):
                entries = dict(as_table(member, f"[[{name}]]"))
                for key in [key for key in entries if _is_material(key)]:
                    material = as_table(material_entries(entries.pop(key)), "[material]")
                    yield f"{name}.{number}.material", material
                yield f"{name}.{number}", entries
        elif name not in ("name", "units", "standard"):
            yield name, as_table(material_entries(value) if name == "material" else value, name)


def _is_material(name: str) -> bool:
    return bool(meaning_in_file(name, {"material": Key()}).key)


def _top_texts(top: Document) -> Iterator[tuple[str, str]]:
    for name, value in top.items():
        text = text_of(value, None)
        if name == "units":
            with suppress(InputError):
                text = read_system(value)
        yield name, (find_standard(text) or text) if name == "standard" else text


def _by_our_keys(
    table: str, entries: Mapping[str, Any], keys: Mapping[str, Key], *, is_cycle: bool
) -> Mapping[str, Any]:
    """A key that is stated twice keeps both its names. So does a name that means no key."""
    if "quality_grade" in keys:
        entries = {"quality_grade" if plain_key(k) == "grade" else k: v for k, v in entries.items()}
    renamed = {name: value for name, value in entries.items() if _is_unknown(name, keys)}
    try:
        known = {name: value for name, value in entries.items() if name not in renamed}
        found = entries_by_key(table, known, keys, is_cycle)
    except InputError:
        return entries
    for key, statements in found.items():
        if len(statements) == 1:
            (renamed[key],) = statements.values()
        else:
            renamed |= {name: entries.get(name, value) for name, value in statements.items()}
    return renamed


def _is_unknown(name: str, keys: Mapping[str, Key]) -> bool:
    meaning = meaning_in_file(name, keys)
    return not meaning.key and not meaning.options


def _text(value: object, key: Key | None) -> str:
    if isinstance(value, Mapping):
        raise InputError("a field cannot hold a table.")
    text = text_of(value, key)
    choices = ("true", "false") if key and key.flag else key.choices if key else ()
    return (find_choice(text, choices) or text) if choices else text
