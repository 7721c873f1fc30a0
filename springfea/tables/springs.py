"""A table with a spring to a row: where its header is, and the spring file that each row amounts to."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote
from springfea.kinds import KINDS
from springfea.spec.numbers import split_number
from springfea.tables import names
from springfea.tables.columns import (
    Column,
    find_target,
    is_unit,
    keys_of,
    known_count,
    meaning_of,
    read_columns,
    split_header,
    stand_in,
)
from springfea.tables.sheets import Row, Rows, readings_of

HEADER_WITHIN = 50
"""Rows that are not empty."""
_BLANKS = ("", "-", "–", "—", "n/a", "na", "null", "none", "nan", "#n/a")


@dataclass(frozen=True)
class SpringTable:
    """`start` is the number of the header's last row. `settings` fill in what a row leaves out."""

    source: Rows
    start: int
    columns: list[Column]
    settings: Mapping[str, Any]
    units: str
    kinds: tuple[str, ...]
    guessed_encoding: bool
    decimal_mark: str | None = None

    def rows(self) -> Iterator[Row]:
        """Without repeats of the header, as printed tables have."""
        return (row for number, row in self.source() if number > self.start and not self._is_header(number, row))

    def _is_header(self, number: int, row: Row) -> bool:
        """A row of names or of units. One that differs from the first would change the meaning of those below it."""
        if list(map(str, row)) == [column.header for column in self.columns]:
            return True
        cells = [(c, str(cell)) for c, cell in zip(self.columns, row) if c.target and keys_of()[c.target].dimension]
        if any(re.match(r"[\d.,]", cell) for _, cell in cells):
            return False
        if _are_units(row) and any(is_unit(_bare(cell)) for _, cell in cells):
            same = all(_bare(cell).strip("-").lower() == column.unit.lower() for column, cell in cells)
        elif known_count([cell for _, cell in cells], {}) >= 2:
            same = all(meaning_of(cell) == meaning_of(column.header) for column, cell in cells)
        else:
            return False
        if not same:
            raise InputError(
                f"row {number} is a second header, with other columns or units than the first.\n"
                "Put each table in a file or sheet of its own."
            )
        return True

    def document(self, row: Row) -> dict[str, Any]:
        if len(row) > len(self.columns):
            raise InputError(
                "The row has more cells than the header.\nLook for a decimal comma or text that needs quotes."
            )
        values = dict(self.settings)
        given = {
            c.target: (c, cell) for c, cell in zip(self.columns, row) if c.target and str(cell).lower() not in _BLANKS
        }
        if any(target in given for target in ("load.force", "load.deflection", "load.torque", "load.rotation")):
            values = {
                k: v
                for k, v in values.items()
                if k not in ("load.force", "load.deflection", "load.torque", "load.rotation")
            }
        kind = _kind(given["spring.kind"][1] if "spring.kind" in given else values.get("spring.kind"))
        keys = keys_of((kind,)) if kind in KINDS[:-1] else keys_of()
        for target, (column, cell) in given.items():
            values[stand_in(target, keys)] = self._number(column, cell) if keys_of()[target].dimension else str(cell)
        document: dict[str, Any] = {"units": self.units, "spring": {}}
        for target, value in values.items():
            table, _, key = target.partition(".")
            if key:
                document.setdefault(table, {})[key] = (
                    names.usual_value(target, value) if isinstance(value, str) else value
                )
        return document

    def _number(self, column: Column, cell: Any) -> Any:
        if str(cell).startswith("="):
            raise InputError(
                f"Column {quote(column.header)} holds a formula with no value.\n"
                "Open the table in a spreadsheet and save it again, or type the number."
            )
        parts = re.split(r"\s*[;|]\s*", cell) if keys_of()[column.target].many and isinstance(cell, str) else [cell]
        try:
            pairs = [
                split_number(part.lstrip("'"), self.decimal_mark) if isinstance(part, str) else (part, "")
                for part in parts
            ]
        except InputError as error:
            raise InputError(f"Column {quote(column.header)}: {error}") from None
        texts = [f"{number:.15e} {unit or column.unit}".strip() for number, unit in pairs]
        return texts if len(texts) > 1 else texts[0]

    def legend(self) -> list[str]:
        """How each column was read."""
        lines, keys = [], keys_of(self.kinds)
        for column in self.columns:
            target = stand_in(column.target, keys)
            dimension = keys[target].dimension if target in keys else None
            unit = column.unit or (dimension.label(self.units) if dimension else "")
            meaning = f"{target}{f' [{unit}]' if unit else ''}" if target else "not read; carried along"
            lines.append(f"{quote(column.header):<28} {meaning}")
        return (
            lines + ["The text was read as Windows-1252. If it looks wrong, give --encoding."] * self.guessed_encoding
        )


def open_table(
    path: Path,
    units: str,
    settings: Mapping[str, Any],
    mapping: Mapping[str, str],
    sheet: str | None = None,
    encoding: str | None = None,
) -> SpringTable:
    settings = {find_target(key): value for key, value in settings.items()}
    readings, guessed = readings_of(path, sheet, encoding)
    way, source, start, headers = _find_header(readings, mapping)
    below = next(((number, row) for number, row in source() if number > start), None)
    start, under = (below[0], list(map(_bare, below[1]))) if below and _are_units(below[1]) else (start, [])
    kinds = {_kind(settings["spring.kind"])} if "spring.kind" in settings else set()
    for place, header in enumerate(headers):
        if names.squashed(mapping.get(header, split_header(header)[0])) in ("kind", "springkind", "springtype"):
            kinds |= {_kind(row[place]) for number, row in source() if number > start and place < len(row)}
    if not (known := tuple(kind for kind in KINDS[:-1] if kind in kinds)):
        raise InputError(
            f"gives no kind of spring ({', '.join(KINDS[:-1])}).\n"
            'Give --set spring.kind=compression, or name the column that has it: --map "COLUMN=kind"'
        )
    columns = read_columns(headers, under, mapping, known)
    table = SpringTable(source, start, columns, settings, units, known, guessed)
    if not any(True for _ in table.rows()):
        raise InputError("has a header but no rows.\nAdd a spring to each row below it.")
    given = {column.target for column in columns} | settings.keys()
    if "spring.wire_diameter" in keys_of(known) and not given & {
        "spring.wire_diameter",
        "spring.wire_width",
        "spring.thickness",
    }:
        raise InputError(
            "has no column for the wire's diameter. A capital D is the coil's mean diameter.\n"
            'Name the wire\'s column d, or say which it is: --map "COLUMN=wire_diameter"'
        )
    return replace(table, decimal_mark=_decimal_mark(table, way))


def _bare(cell: object) -> str:
    return str(cell).strip("[]() ")


def _are_units(row: Row) -> bool:
    cells = list(map(_bare, row))
    return any(map(is_unit, cells)) and all(cell in ("", "-") or is_unit(cell) for cell in cells)


def _kind(value: object) -> str:
    return re.sub(r"[ _]*springs?$", "", names.usual_value("spring.kind", str(value)).lower())


def _find_header(readings: Mapping[str, Rows], mapping: Mapping[str, str]) -> tuple[str, Rows, int, list[str]]:
    """The row with the most names that are known, in the reading that has the most."""
    found, failure = {}, None
    for way, source in readings.items():
        try:
            rows = [(known_count(row, mapping), -number, row) for number, row in islice(source(), HEADER_WITHIN)]
        except InputError as error:
            rows, failure = [], failure or error
        if rows and (best := max(rows, key=lambda row: row[:2]))[0] >= 2:
            found[way] = best
    if not found:
        raise failure or InputError(
            f"has no header with two known columns in its first {HEADER_WITHIN} rows.\n"
            'Name them like "wire_diameter", "d [mm]" or "OD (in)", or use --map.'
        )
    if len(found) > 1 and all(way.startswith("sheet") for way in found):
        raise InputError(
            f"has springs on several sheets: {', '.join(quote(way[6:]) for way in found)}.\nChoose one with --sheet."
        )
    way = max(found, key=lambda way: found[way][0])
    return way, readings[way], -found[way][1], [str(cell) for cell in found[way][2]]


def _decimal_mark(table: SpringTable, way: str) -> str | None:
    """From the numbers that can be read one way only; it settles those such as 1,500."""
    marks, doubtful = set(), None
    for row in table.rows():
        for column, cell in zip(table.columns, row):
            if column.target and keys_of()[column.target].dimension and isinstance(cell, str):
                digits = re.match(r"[\d.,]*", cell)[0]  # type: ignore[index]
                if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
                    doubtful = doubtful or digits
                elif (
                    re.fullmatch(r"\d*[.,]\d+|[\d,]+\.\d+|[\d.]+,\d+", digits)
                    and digits.count(last := re.findall("[.,]", digits)[-1]) == 1
                ):
                    marks.add(last)
    if doubtful and (len(marks) == 2 or (not marks and way == ";")):
        raise InputError(
            f"the number {doubtful} could have a decimal mark or a thousands separator, and the rest of the table does "
            "not settle which.\nUse one decimal mark throughout, and no thousands separators."
        )
    return marks.pop() if len(marks) == 1 else None
