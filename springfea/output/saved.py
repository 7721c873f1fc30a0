"""The data files of a result folder, and the mark that ties a mesh to its result."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from springfea.compare.result import SCHEMA, Result
from springfea.errors import InputError
from springfea.fem.field import Field
from springfea.inputs.text import decode, read_bytes
from springfea.output.exports.vtu import read_vtu, write_vtu
from springfea.output.files.seals import checksum

RESULT, REPORT, STAGING = "result.json", "report.html", "staging.json"
MESHES = {"ideal": "result.vtu", "modes": "modes.vtu", "mounted": "mounted.vtu"}
_MARK = re.compile(rb"<!-- springfea-result:(\w+) -->")
_TAIL = 512
"""Bytes at the end of a file in which the mark is looked for."""
_PEAK_MISMATCH = 0.1
"""Well clear of the 1 % or so by which a mesh's largest nodal stress differs from the peak."""


def write_data(result: Result, solids: Mapping[str, Field], folder: Path) -> None:
    """Write result.json and the meshes."""
    text = json.dumps(result.to_dict(), indent=1, allow_nan=False) + "\n"
    (folder / RESULT).write_text(text, encoding="utf-8", newline="\n")
    for name, field in solids.items():
        write_vtu(field, folder / MESHES[name])


def read_result(folder: Path) -> dict[str, Any]:
    """The content of result.json, checked."""
    path = folder / RESULT
    text = decode(read_bytes(path, 50_000_000))
    try:
        data = json.loads(text)
        newer = data["schema"] > SCHEMA
        if not newer:
            Result.from_dict(data).estimates.keys()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            f"{path}: is damaged, or not a result.\nWrite it again with `verify --out`."
        ) from None
    if newer:
        raise InputError(
            f"{path}: was written by a later springfea (schema {data['schema']}).\n"
            "Upgrade springfea."
        )
    return data


def identity_of(data: Mapping[str, object]) -> str:
    """A digest of the content of a result.json, however it is laid out."""
    return checksum(json.dumps(data, sort_keys=True).encode())


def add_mark(path: Path, identity: str) -> None:
    """Note at the end of a mesh or a report which result it belongs to."""
    with path.open("ab") as stream:
        stream.write(f"\n<!-- springfea-result:{identity} -->\n".encode())


def read_mark(path: Path) -> str | None:
    """The identity of the result that a mesh or a report belongs to, if it says."""
    try:
        with path.open("rb") as stream:
            stream.seek(max(0, stream.seek(0, os.SEEK_END) - _TAIL))
            found = _MARK.search(stream.read())
    except OSError:
        return None
    return found[1].decode() if found else None


@dataclass(frozen=True)
class SavedMesh:
    """A mesh file, with the result that it should belong to and that result's identity."""

    path: Path
    result: Result
    identity: str

    def check_mark(self) -> None:
        """Refuse a mesh that belongs to another result.

        It does if it names another, or if it names none though the result was saved with marks.
        """
        mark = read_mark(self.path)
        if mark is None:
            foreign = (
                self.path.is_file() and read_mark(self.path.with_name(REPORT)) == self.identity
            )
        else:
            foreign = mark != self.identity
        if foreign:
            raise self._refusal()

    def read(self) -> Field:
        """The mesh and its fields. One without a mark is held against the result's peak stress."""
        field = read_vtu(self.path)
        self.check_mark()
        if read_mark(self.path) is None and not self._is_plausible(field):
            raise self._refusal()
        return field

    def _is_plausible(self, field: Field) -> bool:
        if self.path.name != MESHES["ideal"]:
            return self.path.stem in self.result.models
        peak = self.result.fe.get("von_mises_stress")
        if peak is None:
            return True
        if "von_mises_stress" not in field.point_data:
            return False
        counted = field.cells[field.cell_data["counted"] > 0]
        largest = np.max(field.point_data["von_mises_stress"][counted], initial=0)
        return bool(abs(largest - peak.value) <= _PEAK_MISMATCH * peak.value + peak.error)

    def _refusal(self) -> InputError:
        return InputError(
            f"{self.path}: is damaged, or belongs to another result than the {RESULT} beside it.\n"
            "Write both again with `verify --out`."
        )
