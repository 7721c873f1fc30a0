"""Files for other programs: meshes, surfaces and solver decks."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from springfea.errors import InputError, quote

if TYPE_CHECKING:
    from springfea.compare.result import Result
    from springfea.fem.bodies import AnyBody

_WRITERS = {".vtu": "meshes.vtu", ".msh": "meshes.msh", ".stl": "meshes.stl", ".inp": "deck.inp"}


def writer_for(path: Path) -> "Callable[[Result, tuple[AnyBody, ...], Path], None]":
    """The function that writes the format which the path's extension names."""
    if path.suffix.lower() not in _WRITERS:
        raise InputError(
            f"{quote(path.name)} has no extension that can be written.\n"
            f"Use one of: {', '.join(_WRITERS)}."
        )
    module, name = _WRITERS[path.suffix.lower()].split(".")
    return getattr(import_module(f"{__name__}.{module}"), name)
