"""A folder of results: writing it, and reading it back."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from springfea.compare.record import SCHEMA, Record
from springfea.errors import InputError
from springfea.exports.vtu import write_vtu
from springfea.fem.field import Field
from springfea.files import decode, read_bytes

RESULT, MESH, PICTURE = "result.json", "result.vtu", "stress.png"
NO_RENDERER = (
    "nothing on this machine can render in 3D.\nOn Debian or Ubuntu: sudo apt-get install libosmesa6. "
    "On Fedora: sudo dnf install mesa-libOSMesa."
)


def write_results(record: Record, field: Field, stage: Path, folder: Path) -> list[str]:
    """Write into `stage`, which is to replace the files in `folder`. Returns a message if no picture could be made."""
    write_data(record, field, stage)
    if render(stage, [{"path": PICTURE, "scale": 0}]):
        return []
    (folder / PICTURE).unlink(missing_ok=True)  # it would show another spring
    return [f"{PICTURE} was not drawn: {NO_RENDERER}"]


def write_data(record: Record, field: Field, folder: Path) -> None:
    (folder / RESULT).write_text(json.dumps(record.to_dict(), indent=1, allow_nan=False) + "\n", encoding="utf-8")
    write_vtu(field, folder / MESH)


def read_result(folder: Path) -> dict[str, Any]:
    path = folder / RESULT
    text = decode(read_bytes(path, 50_000_000))
    try:
        data = json.loads(text)
        newer = data["schema"] > SCHEMA
        if not newer:
            Record.from_dict(data).fe["rate"]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path}: is damaged, or not a result.\nWrite it again with `verify --out`.") from None
    if newer:
        raise InputError(f"{path}: was written by a later springfea (schema {data['schema']}).\nUpgrade springfea.")
    return data


def render(folder: Path, pictures: list[dict[str, Any]]) -> bool:
    """Draw pictures of the result in `folder`, into it. Where VTK finds no OpenGL it crashes, so it gets its own process."""
    command = [sys.executable, "-P", "-m", "springfea.view.renderer", str(folder), json.dumps(pictures)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    done = subprocess.run(command, capture_output=not os.environ.get("SPRINGFEA_DEBUG"), env=environment, check=False)
    if done.returncode:
        for picture in pictures:
            (folder / picture["path"]).unlink(missing_ok=True)
    return not done.returncode
