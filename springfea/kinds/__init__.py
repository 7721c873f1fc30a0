"""One folder for each kind of spring. A folder with a template.toml is a kind; nothing lists them.

    spec.py         its keys, and the spring that they state
    model.py        descriptions of it for the analyses; no formula
    hand.py         its hand calculation, as steps; no mesh
    validity.py     where its models stop applying, if they do
    sizing.py       SIZING, its candidates for `design`, if it can be sized
    drawing.py      draw, its dimensioned drawing
    part.py         part, its solids as they are made, for STEP
    staging.py      stage, what a picture shows round the solved solid
    template.toml   what `springfea new` prints
    __init__.py     KIND, which joins these, but for those that are loaded by `load_optional`

The environment variable SPRINGFEA_KINDS may name further folders that hold kinds.
"""

import os
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from springfea.hand.sizing.brief import Sizing
    from springfea.kinds.base import AnyKind

__path__ = [*__path__, *filter(None, os.environ.get("SPRINGFEA_KINDS", "").split(os.pathsep))]


@cache
def _templates() -> dict[str, Path]:
    found = (path for folder in reversed(__path__) for path in Path(folder).glob("*/template.toml"))
    return {path.parent.name.replace("_", "-"): path for path in found}


def kind_names() -> tuple[str, ...]:
    """Those of the folders, with hyphens for underscores. No kind is loaded for this."""
    return tuple(sorted(_templates()))


def template_of(name: str) -> str:
    """A commented spring file of this kind."""
    return _templates()[name].read_text(encoding="utf-8")


def load_kind(name: str) -> "AnyKind":
    """By one of `kind_names`."""
    kind: AnyKind = import_module(f"{__name__}.{_templates()[name].parent.name}").KIND
    assert kind.spec.name == name, f"the folder of {name} holds a Spec named {kind.spec.name}"
    return kind


def load_sizing(name: str) -> "Sizing | None":
    """None for a kind that cannot be sized."""
    return load_optional(name, "sizing", "SIZING")


def load_optional(name: str, module: str, member: str) -> Any:
    """A `member` of one of a kind's modules that `verify` does not need. None if it has none."""
    folder = _templates()[name].parent
    if not (folder / f"{module}.py").exists():
        return None
    return getattr(import_module(f"{__name__}.{folder.name}.{module}"), member)
