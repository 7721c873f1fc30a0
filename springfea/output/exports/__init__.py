"""Files for other programs: meshes, surfaces and solver decks; the part and its drawing."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from springfea.errors import InputError, quote

if TYPE_CHECKING:
    from springfea.compare.result import Result
    from springfea.fem.bodies import AnyBody
    from springfea.inputs.spec import AnyCase

_OF_RESULT = {".vtu": "meshes.vtu", ".msh": "meshes.msh", ".stl": "meshes.stl", ".inp": "deck.inp"}
_OF_CASE = {".step": "as_made.step", ".stp": "as_made.step", ".svg": "as_made.svg"}
SUFFIXES = (*_OF_RESULT, *_OF_CASE)
"""The extensions that can be written."""


def check_suffix(path: Path) -> None:
    """Refuse a path whose extension names no format."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(
            f"{quote(path.name)} has no extension that can be written.\n"
            f"Use one of: {', '.join(SUFFIXES)}."
        )


def needs_solve(path: Path) -> bool:
    """Whether the format holds an FE result. The others are written from the case alone."""
    return path.suffix.lower() in _OF_RESULT


def result_writer(path: Path) -> "Callable[[Result, tuple[AnyBody, ...], Path], None]":
    """The function that writes a format which `needs_solve`."""
    return _loaded(_OF_RESULT[path.suffix.lower()])


def case_writer(path: Path) -> "Callable[[AnyCase, Path], tuple[str, ...]]":
    """The function that writes any other format, and returns notes for the user."""
    check_suffix(path)  # it may be the target of a link
    return _loaded(_OF_CASE[path.suffix.lower()])


def _loaded(writer: str) -> Any:
    module, name = writer.split(".")
    return getattr(import_module(f"{__name__}.{module}"), name)
