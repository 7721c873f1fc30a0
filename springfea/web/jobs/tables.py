"""Checking a table that was dropped on the page."""

import csv
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from springfea.compare.rows import Estimate
from springfea.errors import InputError, quote
from springfea.inputs.quantities import RATE, TWISTED_STRESSES
from springfea.output.text.wording import with_error
from springfea.web.assets import page_parts
from springfea.web.forms.documents import FieldError, texts_in
from springfea.web.jobs.files import file_event, upload_in
from springfea.web.limits import LARGEST_TABLE, MOST_ROWS
from springfea.web.worker import Job
from springfea.workflows.batch import run_batch

MOST_SHOWN = 200
_GIVEN_COLUMNS = 3
"""So many of the table's own columns are shown, to tell the rows apart."""


def check(job: Job) -> None:
    """How the columns were read; then the rows with their verdicts, and the file of results."""
    request = job.request()
    texts, (name, data) = texts_in(request), upload_in(request, LARGEST_TABLE)
    legend: list[str] = []

    def count(done: int, total: int) -> None:
        if total > MOST_ROWS:
            raise InputError(
                f"{name}: its {total:,} rows are over the page's limit of {MOST_ROWS:,}.\n"
                "Check it with `springfea batch`."
            )
        job.send(progress=f"row {done} of {total}", done_part=done / total)

    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch) / "table"
        out = Path(scratch) / ("results.xlsx" if texts.get("format") == "xlsx" else "results.csv")
        table.write_bytes(data)
        try:
            tally = run_batch(
                table, out, **_options(texts), workers=1, progress=count, explain=legend.append
            )
        except FieldError:
            raise
        except InputError as error:
            raise InputError(str(error).replace(str(table), name)) from None
        header, *rows = _read(out)
        title = f"{name.rpartition('.')[0]} results"
        file = file_event(title, out.suffix, out.read_bytes())
    shown = [_shown(number, dict(zip(header, row))) for number, row in enumerate(rows, start=1)]
    with_message = sum(bool(row["cells"]["message"]) for row in shown)
    if len(shown) > MOST_SHOWN:
        shown = sorted(shown, key=lambda row: row["tone"] == "good")[:MOST_SHOWN]
    given = [
        title for title in header[:_GIVEN_COLUMNS] if not title.startswith(("formula_", "fe_"))
    ]
    html = page_parts().rows(
        name, tally, legend, given=given, shown=shown, with_message=with_message
    )
    job.send(parts={"rows": html}, results=file)


def _options(texts: Mapping[str, str]) -> dict[str, Any]:
    options: dict[str, Any] = {
        name: texts[name]
        for name in ("units", "result_units", "sheet", "encoding")
        if name in texts
    }
    settings = _pairs(texts, "set")
    for key in ("kind", "material"):
        if key in texts and settings.setdefault(key, texts[key]) != texts[key]:
            raise FieldError(f"The {key} is given twice.\nKeep one.", ["set"])
    return options | {"settings": settings, "mapping": _pairs(texts, "map")}


def _pairs(texts: Mapping[str, str], path: str) -> dict[str, str]:
    """From "a = 1; b = 2". The title of a column may have an equals sign itself."""
    pairs = {}
    for text in filter(str.strip, texts.get(path, "").split(";")):
        left, sign, right = text.rpartition("=") if path == "map" else text.partition("=")
        if not sign:
            raise FieldError(f"{quote(text)} has no equals sign.\nWrite it as NAME=VALUE.", [path])
        pairs[left.strip()] = right.strip()
    return pairs


def _read(path: Path) -> Sequence[Sequence[str]]:
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as stream:
            return list(csv.reader(stream))
    import openpyxl

    rows = openpyxl.load_workbook(path).worksheets[0].iter_rows(values_only=True)
    return [["" if cell is None else str(cell) for cell in row] for row in rows]


def _shown(number: int, cells: Mapping[str, str]) -> dict[str, Any]:
    """One row of the results, with the values that lead its kind's summary."""
    # A twisted wire has a formula for both of these stresses, and a bent one only for the second.
    stresses = [own.name for own in TWISTED_STRESSES if cells.get(f"formula_{own.name}")]
    values = []
    for name in (*stresses[:1], RATE.name):
        if cells.get(f"fe_{name}"):
            plain = Estimate(float(cells[f"fe_{name}"]), float(cells[f"error_{name}"]), "", "")
            value, error = with_error(plain, "mm", floor=1e-3)
            values.append((name.replace("_", " "), f"{value} ± {error} {cells[f'unit_{name}']}"))
    status, strength = cells["status"], cells.get("verdict_strength", "")
    tone = "good" if strength == "holds" and not cells["message"] else "open"
    if status != "done" or strength == "fails":
        tone = "bad"
    return {"number": number, "cells": cells, "values": values, "strength": strength, "tone": tone}
