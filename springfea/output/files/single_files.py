"""The outputs that are one file each, and how an earlier one of each is recognised."""

import csv
import io
import zipfile
from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path

from springfea.output.files import unsealed
from springfea.output.files.claims import OutputFile, claim_file
from springfea.output.files.seals import is_untouched
from springfea.system.process import warnings_ignored

RESULT_COLUMNS = ("status", "message", "practice", "notes")
"""The header of a batch's results has these, in this order."""
_EXPORTS = {
    ".vtu": unsealed.is_vtu,
    ".msh": unsealed.is_msh,
    ".stl": unsealed.is_stl,
    ".inp": unsealed.is_deck,
}
_LONGEST_HEADER = 1_000_000


def claim_export(path: Path) -> AbstractContextManager[OutputFile]:
    """For a file that `export` writes. A part or a drawing is ours only if it has a seal."""
    unsealed_is_ours = _EXPORTS.get(path.suffix.lower(), lambda _: False)
    return claim_file(path, partial(is_untouched, unsealed_is_ours=unsealed_is_ours))


def claim_screenshot(path: Path) -> AbstractContextManager[OutputFile]:
    """For a picture of the solid."""
    return claim_file(path, partial(is_untouched, unsealed_is_ours=unsealed.is_rendering))


def claim_spring_file(path: Path) -> AbstractContextManager[OutputFile]:
    """For the spring file of a design."""
    return claim_file(path, partial(is_untouched, unsealed_is_ours=unsealed.is_designed_spring))


def claim_batch_results(path: Path) -> AbstractContextManager[OutputFile]:
    """For the .csv or .xlsx results of a batch. Hold it while the journal is in use, too."""
    return claim_file(path, _is_batch_results)


def _is_batch_results(path: Path) -> bool:
    header = _workbook_header(path) if zipfile.is_zipfile(path) else _csv_header(path)
    remaining = iter(header)
    return all(
        column in remaining for column in RESULT_COLUMNS
    )  # each search goes on from the last match


def _csv_header(path: Path) -> Sequence[object]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
        head = stream.read(_LONGEST_HEADER)
    try:
        return next(csv.reader(io.StringIO(head, newline="")), [])
    except csv.Error:
        return []


def _workbook_header(path: Path) -> Sequence[object]:
    """Empty if the workbook has several sheets: the user has added one."""
    import openpyxl

    with path.open("rb") as stream, warnings_ignored("openpyxl"):
        try:
            book = openpyxl.load_workbook(stream, read_only=True)
            if len(book.sheetnames) > 1:
                return []
            return next(book.worksheets[0].iter_rows(values_only=True), [])
        except Exception:  # openpyxl lets the errors of zip and XML through
            return []
