"""The data files of a result folder."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from springfea.compare.record import SCHEMA, Record
from springfea.errors import InputError
from springfea.exports.vtu import write_vtu
from springfea.fem.field import Field
from springfea.files import decode, read_bytes

RESULT = "result.json"
MESHES = {"ideal": "result.vtu", "modes": "modes.vtu", "mounted": "mounted.vtu"}


def write_data(record: Record, solids: Mapping[str, Field], folder: Path) -> None:
    (folder / RESULT).write_text(json.dumps(record.to_dict(), indent=1, allow_nan=False) + "\n", encoding="utf-8")
    for name, field in solids.items():
        write_vtu(field, folder / MESHES[name])


def read_result(folder: Path) -> dict[str, Any]:
    path = folder / RESULT
    text = decode(read_bytes(path, 50_000_000))
    try:
        data = json.loads(text)
        newer = data["schema"] > SCHEMA
        if not newer:
            Record.from_dict(data).estimates.keys()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path}: is damaged, or not a result.\nWrite it again with `verify --out`.") from None
    if newer:
        raise InputError(f"{path}: was written by a later springfea (schema {data['schema']}).\nUpgrade springfea.")
    return data
