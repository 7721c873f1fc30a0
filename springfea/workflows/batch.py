"""`run_batch`: verify every row of a table."""

import hashlib
import json
import os
from collections import Counter as Tally
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote
from springfea.inputs.document import located
from springfea.inputs.material_names import with_own_file_named
from springfea.inputs.tables.cells import Cell, Row
from springfea.inputs.tables.springs import SpringTable, open_table
from springfea.inputs.tables.stated_units import METRES
from springfea.inputs.tables.targets import RowKinds
from springfea.inputs.units import read_system
from springfea.output.files.claims import OutputFile
from springfea.output.files.single_files import RESULT_COLUMNS, claim_batch_results
from springfea.output.sheets import find_added_column, write_table
from springfea.output.text.cells import refused_cells, result_cells
from springfea.system.build import build_fingerprint
from springfea.workflows.executors.journal import FAILURE, JobResult, Journal, open_journal
from springfea.workflows.executors.local import LocalPool, worker_count
from springfea.workflows.executors.running import Counter, run_jobs
from springfea.workflows.reading import SPECS
from springfea.workflows.verify import check_fractions, verify_spring


class _Unstated(str):
    """A default that can be told from the same value given on purpose."""


UNSTATED_UNITS = _Unstated("mm")


@dataclass(frozen=True)
class Batch:
    """How many rows there were; and how many had a hand value that is off, were bad input, or could
    not be solved. Of those that were verified, some may be `too_weak` at a working point.
    """

    rows: int
    disagreeing: int
    refused: int
    failed: int
    too_weak: int = field(default=0, kw_only=True)

    def __str__(self) -> str:
        counts = {
            "with a hand value that is off": self.disagreeing,
            "not strong enough": self.too_weak,
            "refused": self.refused,
            "not solved": self.failed,
        }
        troubles = [f"{count} {what}" for what, count in counts.items() if count]
        summary = ", ".join(
            [f"{self.rows} rows: {self.rows - self.refused - self.failed} verified", *troubles]
        )
        return f"{summary}. See the column message." if troubles else f"{summary}."


@dataclass(frozen=True)
class RowJob:
    """`documents` are the row's spring files by working point; there are none if the row has a
    `refusal`. `own_grade` has the figures of a user's material, so that the key changes with them.
    """

    documents: Mapping[str, Mapping[str, Any]]
    notes: tuple[str, ...]
    refusal: str
    accuracy: float
    tolerance: float
    result_units: str
    own_grade: str = ""

    @property
    def key(self) -> str:
        """Made of its content, so that finished work is kept even if the table is edited between
        two runs.
        """
        content = json.dumps([vars(self), build_fingerprint()], default=repr)
        return hashlib.sha256(content.encode()).hexdigest()[:24]


def run_batch(
    table: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    units: str = UNSTATED_UNITS,
    settings: Mapping[str, Any] | None = None,
    mapping: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    accuracy: float = 0.003,
    tolerance: float = 0.05,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
    explain: Callable[[str], object] | None = None,
    result_units: str = "mm",
) -> Batch:
    """Verify each row of a CSV or xlsx `table`, and write its columns and the results to `out`, a
    .csv or .xlsx.

    `units` are those of bare numbers: "mm", "inch" or "m". They must be given if the table has
    inches besides. `result_units` are "mm", as in the JSON, or "inch".

    `settings` fills in keys that a row lacks, as in {"kind": "compression"}. `mapping` says what a
    column holds, as in {"Draht": "wire_diameter"}. `explain` is told how each column was read. A
    run that was stopped resumes.
    """
    source, target = Path(table), Path(out)
    system = None if units is UNSTATED_UNITS else METRES if units == METRES else read_system(units)
    result_units = read_system(result_units)
    check_fractions(accuracy, tolerance)
    if target.suffix.lower() not in (".csv", ".xlsx") or source.resolve() == target.resolve():
        raise InputError(
            f"{quote(target.name)} is no name for the results.\n"
            "Give a .csv or .xlsx file other than the table."
        )
    workers = worker_count(workers)
    with located(source):
        springs = open_table(
            source,
            RowKinds(SPECS),
            units=system,
            settings=settings or {},
            mapping=mapping or {},
            sheet=sheet,
            encoding=encoding,
        )
    keys: list[str] = []

    def jobs() -> Iterator[tuple[str, RowJob]]:
        for row in springs.rows:
            job = _job_of(
                springs, row, accuracy=accuracy, tolerance=tolerance, result_units=result_units
            )
            keys.append(job.key)
            yield keys[-1], job

    total, kept = len(springs.rows), target.with_name(f"{target.name}.journal")
    as_numbers = target.suffix.lower() == ".xlsx"
    with claim_batch_results(target) as claimed:
        output = _keeping_added_columns(claimed, springs, as_numbers)
        if explain:
            for line in springs.legend():
                explain(line)
        with open_journal(kept) as journal, closing(LocalPool(workers, total)) as pool:
            run_jobs(verify_row, jobs(), total, journal, pool, scheduler, progress)
            tally = Tally(_cells(journal, key)["status"] for key in keys)
            too_weak = sum(_cells(journal, key).get("verdict_strength") == "fails" for key in keys)
            with output.writing() as scratch:
                write_table(scratch, _output(springs, keys, journal, as_numbers))
        if not tally["failed"]:
            kept.unlink()
    return Batch(total, tally["disagrees"], tally["refused"], tally["failed"], too_weak=too_weak)


def _keeping_added_columns(
    output: OutputFile, springs: SpringTable, as_numbers: bool
) -> OutputFile:
    """Refuse earlier results that have gained a column: now, and again when they are replaced."""

    def added_to(path: Path) -> str | None:
        rows = (springs.as_given(row, as_numbers) for row in springs.rows)
        return find_added_column(path, springs.titles, rows)

    if output.path.exists() and (column := added_to(output.path)):
        raise InputError(
            f"{output.path}: its column {column} is neither in the table nor a result, "
            "so writing the results again would delete it.\n"
            "Copy that column into the table, move or delete this file, or write somewhere else."
        )
    return replace(output, is_ours=lambda path: output.is_ours(path) and not added_to(path))


def _job_of(
    springs: SpringTable, row: Row, *, accuracy: float, tolerance: float, result_units: str
) -> RowJob:
    try:
        spring = springs.read(row)
    except InputError as error:
        return RowJob({}, (), str(error), accuracy, tolerance, result_units)
    documents, own_grade = {}, None
    for point, document in spring.documents.items():
        documents[point], own_grade = with_own_file_named(document)
    return RowJob(documents, spring.notes, "", accuracy, tolerance, result_units, repr(own_grade))


def verify_row(job: RowJob) -> JobResult:
    """The cells of one row's results."""
    if job.refusal:
        return refused_cells(job.refusal)
    results = {}
    for point, document in job.documents.items():
        try:
            results[point] = verify_spring(document, job.accuracy, job.tolerance, in_full=False)
        except InputError as error:
            return refused_cells(f"At the point {quote(point)}: {error}" if point else str(error))
    return result_cells(results, job.notes, job.result_units)


def _cells(journal: Journal, key: str) -> JobResult:
    found = journal[key]
    return {"status": "failed", "message": found[FAILURE]} if FAILURE in found else found


def _output(
    springs: SpringTable, keys: Sequence[str], journal: Journal, as_numbers: bool
) -> Iterator[list[Cell]]:
    """The header, then each row of the table with its results."""
    found = dict.fromkeys(
        name for key in keys for name in _cells(journal, key) if name not in RESULT_COLUMNS
    )
    names = [*found, *RESULT_COLUMNS]
    yield [*(f"input_{title}" if title in names else title for title in springs.titles), *names]
    for row, key in zip(springs.rows, keys):
        cells = _cells(journal, key)
        yield [*springs.as_given(row, as_numbers), *(cells.get(name, "") for name in names)]
