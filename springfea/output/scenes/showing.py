"""Where a picture goes: to a file, a notebook or a window."""

import ctypes
import os
import sys
import tempfile
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from springfea.compare.result import Result
from springfea.errors import AnalysisError, InputError, quote
from springfea.fem.field import Field
from springfea.output.files.claims import OutputFile
from springfea.output.files.seals import seal
from springfea.output.files.single_files import claim_screenshot
from springfea.output.saved import MESHES
from springfea.output.scenes.fields import choose_field, first_field, solid_of
from springfea.output.scenes.renderer import NO_RENDERER, rendering


@dataclass(frozen=True, repr=False)
class Picture:
    """A PNG image that a notebook displays."""

    png: bytes

    def _repr_png_(self) -> bytes:
        return self.png


def analyses_for(field: str | None) -> list[str]:
    """The extra analyses that a field needs."""
    solid = solid_of(choose_field(field, MESHES)) if field else "ideal"
    return [] if solid == "ideal" else [solid]


def prepare(
    options: Mapping[str, Any], screenshot: Path | None
) -> AbstractContextManager[OutputFile | None]:
    """Refuse what cannot be shown, before anything is solved.

    Entering the returned context claims the screenshot's file, if there is one.
    """
    analyses_for(options["name"])
    if not 0 <= options["cut"] <= 1:
        raise InputError(
            f"The cut of {options['cut']:g} is out of range.\n"
            "Give the part of the wire to show, 0 to 1."
        )
    if not 0 <= (options["scale"] or 0) <= 1e9:
        raise InputError(
            f"The scale of {options['scale']:g} is out of range.\n"
            "Give 0 for the free shape, or more."
        )
    if screenshot and screenshot.suffix.lower() != ".png":
        raise InputError(f"{quote(screenshot.name)} is no name for a screenshot.\nEnd it in .png.")
    if screenshot:
        return claim_screenshot(screenshot)
    if not _in_notebook() and not _has_screen():
        raise InputError(
            "There is no display to open a window on.\nUse --screenshot FILE.png to get a picture."
        )
    return nullcontext()


def show(
    result: Result,
    solids: Mapping[str, Field],
    options: Mapping[str, Any],
    screenshot: OutputFile | None,
) -> Picture | None:
    """Write the screenshot; or return a picture, in a notebook; or open a window.

    Call `prepare` first.
    """
    if not result.has_stress:
        raise InputError(
            "This result is partial, and has no stress to show.\nIts curve is in report.html."
        )
    name = choose_field(options["name"] or first_field(result, solids), solids)
    options = {**options, "name": name}
    if screenshot:
        with screenshot.writing() as scratch:
            scratch.write_bytes(_png(result, solids, options))
            seal(scratch)
    elif _in_notebook():
        return Picture(_png(result, solids, options))
    else:
        from springfea.output.scenes.window import Window

        Window(result, solids, **options).open()
    return None


def _png(result: Result, solids: Mapping[str, Field], options: Mapping[str, Any]) -> bytes:
    solid = solid_of(options["name"])
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "picture.png"
        with rendering(
            result, {solid: solids[solid]}, path.parent, [{"path": path.name, **options}]
        ):
            pass
        if not path.exists():
            raise AnalysisError(f"No picture was drawn: {NO_RENDERER}")
        return path.read_bytes()


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def _has_screen() -> bool:
    """VTK would wait for ever on a display that is named but does not answer."""
    if sys.platform in ("win32", "darwin"):
        return True
    try:
        x11 = ctypes.CDLL("libX11.so.6")
    except OSError:
        return False
    x11.XOpenDisplay.restype = ctypes.c_void_p
    display = os.environ.get("DISPLAY") and x11.XOpenDisplay(None)
    if display:
        x11.XCloseDisplay(ctypes.c_void_p(display))
    return bool(display)
