"""The rows of a CSV or xlsx file, and writing rows so that text stays text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote
from springfea.files import LEGACY, decode, encoding_of, read_bytes

LARGEST_FILE, LARGEST_UNPACKED, MOST_ROWS, MOST_COLUMNS = 20_000_000, 100_000_000, 100_000, 200
_NO_VALUE = re.compile(rb"</f>\s*(?:<v\s*/>|<v></v>)?\s*</c>")
Row = list[Any]
"""Each cell is a number, or text without spaces round it."""
Rows = Callable[[], Iterator[tuple[int, Row]]]
"""Reads the rows that are not empty, from the top, each with its number."""


def readings_of(path: Path, sheet: str | None, encoding: str | None) -> tuple[dict[str, Rows], bool]:
    """Each way in which the file could be a table: by its delimiters, or by its sheets. And whether its encoding
    had to be guessed.
    """
    data = read_bytes(path, LARGEST_FILE)
    if data.startswith(b"PK"):
        return _workbook(data, sheet), False
    text = decode(data, encoding)
    if data.startswith(b"\xd0\xcf\x11\xe0") or "\0" in text:
        raise InputError("is neither CSV nor xlsx.\nSave it as one of those, without a password.")
    readings = {mark: _checked(partial(_csv_rows, text, mark)) for mark in ",;\t|"}
    return readings, not encoding and encoding_of(data) == LEGACY


def _csv_rows(text: str, mark: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        for row in reader:
            if any(cell.count("\n") > 1 and cell.count(mark) > 3 and cell.endswith("\n") for cell in row):
                raise csv.Error("a quote is never closed")
            yield row
    except csv.Error as error:
        raise InputError(f"is not valid CSV by line {reader.line_num} ({error}).\nLook for a stray quote.") from None


def _workbook(data: bytes, sheet: str | None) -> dict[str, Rows]:
    import openpyxl

    damaged = "is damaged, or not an xlsx workbook.\nSave it again as xlsx or CSV."
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"unpacks to over the limit of {LARGEST_UNPACKED // 10**6} MB.\nSplit it.")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = (archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/"))
            unsolved = any(map(_NO_VALUE.search, sheets))
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if unsolved else None
    except InputError:
        raise
    except Exception:  # openpyxl lets the errors of zip and XML through
        raise InputError(damaged) from None

    def rows(page: Any) -> Iterator[Row]:
        page.reset_dimensions()  # some programs state them wrongly
        try:
            with warnings.catch_warnings(action="ignore"):
                if formulas:
                    yield from _with_formulas(page, formulas[page.title])
                else:
                    yield from map(list, page.iter_rows(values_only=True))
        except Exception:
            raise InputError(damaged) from None

    pages = {
        page.title: page
        for page in book.worksheets
        if page.title == sheet or (not sheet and page.sheet_state == "visible")
    }
    if not pages:
        raise InputError(f"has no sheet {quote(sheet)}.\nUse one of: {', '.join(map(quote, book.sheetnames))}.")
    return {f"sheet {title}": _checked(partial(rows, page)) for title, page in pages.items()}


def _with_formulas(values: Any, formulas: Any) -> Iterator[Row]:
    """A formula that was saved without its value is given as its text, lest it pass for an empty cell."""
    formulas.reset_dimensions()
    for cells, texts in zip(values.iter_rows(), formulas.iter_rows(values_only=True)):
        yield [text if cell.value is None and cell.data_type == "n" else cell.value for cell, text in zip(cells, texts)]


def _checked(source: Callable[[], Iterator[Row]]) -> Rows:
    def rows() -> Iterator[tuple[int, Row]]:
        count = 0
        for number, raw in enumerate(islice(source(), 11 * MOST_ROWS), start=1):
            row = [
                cell if type(cell) in (int, float) else "" if cell is None else str(cell).strip("\u200b\ufeff").strip()
                for cell in raw
            ]
            while row and row[-1] == "":
                row.pop()
            count += bool(row)
            if count > MOST_ROWS + 1 or len(row) > MOST_COLUMNS:
                raise InputError(f"is past the limit of {MOST_ROWS:,} rows and {MOST_COLUMNS} columns.\nSplit it.")
            if row:
                yield number, row

    return rows


def write_table(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    """As xlsx or CSV, by the extension."""
    if path.suffix.lower() == ".xlsx":
        return _write_workbook(path, rows)
    plain = True
    with path.open("w", newline="", encoding="utf-8") as stream:
        for row in rows:
            cells = [_inert(cell) if isinstance(cell, str) else cell for cell in row]
            plain = plain and all(str(cell).isascii() for cell in cells)
            csv.writer(stream).writerow(cells)
    if not plain:  # a spreadsheet needs the mark to read it as UTF-8
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes())


def _inert(text: str) -> str:
    """A spreadsheet would run text that begins like a formula."""
    return (
        f"'{text}" if re.match(r"[=+\-@]", text) and not re.fullmatch(r"[+-][\d.,]*(?:[eE][+-]?\d+)?", text) else text
    )


def _write_workbook(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    page = book.create_sheet("results")

    def text(value: str) -> Any:
        cell = WriteOnlyCell(page, re.sub(r"[\0-\x08\x0b-\x1f\ufffe\uffff]", " ", value))
        cell.data_type = "s"
        return cell

    for row in rows:
        page.append([text(cell) if isinstance(cell, str) and cell else None if cell == "" else cell for cell in row])
    book.save(path)
