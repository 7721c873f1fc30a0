"""staging.json: what the pictures of a result folder show round each of its solids."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

from springfea.compare.result import plain
from springfea.descriptions.staging import Attitude, Motion, Prop, Staging, staging_of
from springfea.errors import InputError
from springfea.fem.field import Field
from springfea.output.files.seals import is_untouched, seal
from springfea.output.saved import RESULT, STAGING

_PROPS = {prop.__name__: prop for prop in get_args(Prop)}


def write_stagings(solids: Mapping[str, Field], folder: Path, identity: str) -> None:
    """Write and seal the file for the result of this `identity`, if any solid is staged."""
    stagings = {name: staging_of(field) for name, field in solids.items()}
    entries = {name: _as_data(own) for name, own in stagings.items() if own != Staging()}
    if entries:
        text = json.dumps({"solids": entries, "result": identity}, allow_nan=False)
        (folder / STAGING).write_text(text, encoding="utf-8")
        seal(folder / STAGING)


def read_stagings(folder: Path, identity: str) -> dict[str, Staging]:
    """By solid; none if there is no such file. One of another result is an InputError."""
    path = folder / STAGING
    if not path.exists():
        return {}
    try:
        if is_untouched(path, lambda _: False):
            data = json.loads(path.read_bytes())
            if data["result"] == identity:
                return {name: _from_data(plain(own)) for name, own in data["solids"].items()}
    except (OSError, ValueError, LookupError, TypeError):
        pass
    raise InputError(
        f"{path}: is damaged, or belongs to another result than the {RESULT} beside it.\n"
        "Write both again with `verify --out`, or remove it to get plain pictures."
    )


def _as_data(staging: Staging) -> dict[str, Any]:
    props = [{"type": type(prop).__name__, **asdict(prop)} for prop in staging.props]
    return asdict(staging) | {"props": props}


def _from_data(data: dict[str, Any]) -> Staging:
    attitude = data.pop("attitude")
    props = tuple(map(_prop, data.pop("props")))
    rightings = tuple(Motion(**own) for own in data.pop("rightings"))
    attitude = Attitude(**attitude) if attitude else None
    return Staging(attitude=attitude, props=props, rightings=rightings, **data)


def _prop(data: dict[str, Any]) -> Prop:
    if "motion" in data:
        data["motion"] = Motion(**data["motion"])
    return _PROPS[data.pop("type")](**data)
