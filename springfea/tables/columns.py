"""How each column of a table is read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from springfea.errors import InputError, quote, suggest
from springfea.kinds import KINDS, find_kind
from springfea.reading import table_keys
from springfea.spec.table import Key, plain_key
from springfea.spec.units import DIMENSIONS
from springfea.tables import names

IGNORE = "ignore"
_NARROW = {0xFEE0 + code: code for code in range(0x21, 0x7F)}
"""From the full-width forms that East Asian keyboards type."""


@dataclass(frozen=True)
class Column:
    """`target` is "table.key", or empty for a column that is only carried along."""

    header: str
    target: str = ""
    unit: str = ""


@cache
def keys_of(kinds: tuple[str, ...] = KINDS[:-1]) -> dict[str, Key]:
    """By "table.key"."""
    tables = (pair for kind in kinds for pair in table_keys(find_kind(kind)).items())
    return {"name": Key()} | {f"{table}.{name}": key for table, keys in tables for name, key in keys.items()}


def find_target(text: str) -> str:
    """The key that the user names, as in "spring.kind", or "kind" where that is clear."""
    word = ".".join(map(plain_key, text.split(".")))
    found = next((target for target in keys_of() if word in (target, target.partition(".")[2])), None)
    if found is None:
        raise InputError(f"There is no key {quote(text)}.\n{_hint(word)}")
    return found


def _hint(word: str) -> str:
    cure = suggest(word, [*keys_of(), *(target.partition(".")[2] for target in keys_of())])
    return cure if cure.startswith("Did") else "Name a key of a spring file, as in spring.wire_diameter or load.force."


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit, from "d [mm]", "OD (in)", "F / N", "d, mm" or "d_mm"."""
    header = " ".join(header.translate(_NARROW).split())
    if found := re.fullmatch(r"(.+?) ?[\[(](.*)[\])]", header):
        return found[1], found[2].strip()
    for gap in re.finditer(r"[ _,/]+", header):
        name, unit = header[: gap.start()].removesuffix(" in"), header[gap.end() :]
        if is_unit(unit) and _guess(name) and not _guess(header) and unit.lower() not in ("t", "c", "k", "f", "g", "m"):
            return name, unit
    return header, ""


def is_unit(text: str) -> bool:
    return any(dimension.size(text) for dimension in DIMENSIONS)


def _guess(name: str) -> str:
    """A target, "?" for a name that says too little, or nothing."""
    word = names.squashed(name)
    if word in names.AMBIGUOUS or name.strip() in names.SYMBOLS:
        return names.SYMBOLS.get(name.strip(), "?")
    own = (t for t in keys_of() if word in (names.squashed(t), names.squashed(t.partition(".")[2] or t)))
    target = next((t for t in own if t not in names.INFORMATION), names.WORDS.get(word, ""))
    first, _, last = name.rpartition(" ")  # as in "Wire diameter d"
    return target or (_guess(first) if first and _guess(last) == _guess(first) else "")


def meaning_of(header: str) -> tuple[str, str]:
    """The same for two spellings of one column."""
    name, unit = split_header(header)
    return _guess(name).strip("?") or names.squashed(name), unit.lower()


def known_count(headers: Sequence[object], mapping: Mapping[str, str]) -> int:
    return len({h for h in map(str, headers) if h and (h in mapping or _guess(split_header(h)[0]))})


def read_columns(
    headers: Sequence[str], units: Sequence[str], mapping: Mapping[str, str], kinds: tuple[str, ...]
) -> list[Column]:
    """`units` are those of a row under the header. `mapping` gives a target, with a unit if need be, for any header."""
    present = {name for header in headers for name in (header, split_header(header)[0])}
    for header in mapping.keys() - present:
        raise InputError(f"there is no column {quote(header)} to map.\n{suggest(header, filter(None, headers))}")
    keys, columns = keys_of(kinds), []
    for header, under in zip(headers, [*units, *[""] * len(headers)]):
        name, unit = split_header(header)
        unit, mapped = unit or under.strip("[]() "), mapping.get(header, mapping.get(name))
        if mapped is not None:
            key, own = split_header(mapped) if "[" in mapped else (mapped, "")
            target, unit = "" if plain_key(key) in (IGNORE, "") else find_target(key), own or unit
        else:
            target = _settled(header, name, unit, keys, headers)
        columns.append(_with_unit(Column(header, target, unit), keys_of()[target]) if target else Column(header))
    for column in columns:
        if twins := [other for other in columns if other.target == column.target != "" and other is not column]:
            raise InputError(
                f"the columns {quote(column.header)} and {quote(twins[0].header)} both give {column.target}.\n"
                f'Rename one, or leave it out: --map "{twins[0].header}={IGNORE}"'
            )
    return columns


def _settled(header: str, name: str, unit: str, keys: Mapping[str, Key], headers: Sequence[str]) -> str:
    """The target of a column, among the keys of the table's kinds."""
    target, word = _guess(name), names.squashed(name)
    if not target and unit and not is_unit(unit) and _guess(unit) not in ("", "?"):  # as in "Draht (d)"
        return ""
    if target == "name" and any(names.squashed(other) == "name" for other in headers) and word != "name":
        return ""
    if target == "?":
        if f"spring.{word}" in keys and "spring.free_length" not in keys:
            return f"spring.{word}"
        meant = [key for key in names.AMBIGUOUS[word] if f"spring.{key}" in keys]
        if word == "id" and meant and (unit or name.count(".")):
            return "spring.inner_diameter"
        others = {_guess(split_header(other)[0]) for other in headers}
        if word == "id" and others & {"spring.outer_diameter", "spring.mean_diameter", "spring.index"}:
            return ""  # a number for the row, or a diameter that is not needed
        if names.AMBIGUOUS[word][0] == "total_coils" and not meant:
            target = "spring.total_coils"
        elif meant:
            raise InputError(
                f"the column {quote(header)} could mean "
                f"{' or '.join(meant)}{', or something else' * (len(meant) == 1)}.\n"
                f'Say which: --map "{header}={meant[0]}", or --map "{header}={IGNORE}"'
            )
    return target if target in keys or stand_in(target, keys) in keys else ""


def stand_in(target: str, keys: Mapping[str, Key]) -> str:
    """What a vendor means by the column, for a kind that has no such key."""
    other = {"spring.total_coils": "spring.body_coils", "spring.ends": "spring.hook"}
    return target if target in keys else other.get(target, target)


def _with_unit(column: Column, key: Key) -> Column:
    if not key.dimension or column.unit in ("", "-", "1") or (_guess(column.unit) == column.target):
        return Column(column.header, column.target)
    if not key.dimension.size(column.unit) and not (column.target == "hand.rate" and is_unit(column.unit)):
        raise InputError(
            f"the column {quote(column.header)} is read as {column.target}, but {quote(column.unit)} is no unit of a "
            f'{key.dimension.name}.\nCorrect it, or leave the column out: --map "{column.header}={IGNORE}"'
        )
    return column
