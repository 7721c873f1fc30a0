"""The files of the page: its own, and the style and the viewer that it shares with the report."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

_FOLDER = Path(__file__).with_name("page")
_TYPES = {".js": "text/javascript", ".css": "text/css"}


@dataclass(frozen=True)
class Asset:
    """One file's content."""

    text: str
    media_type: str


@cache
def assets() -> Mapping[str, Asset]:
    """By the name under which the page asks for each."""
    from springfea.output.report.browser_model import viewer_script
    from springfea.output.report.parts import style_sheet

    own = {
        path.name: Asset(path.read_text(encoding="utf-8"), _TYPES[path.suffix])
        for path in _FOLDER.iterdir()
        if path.suffix in _TYPES
    }
    return own | {
        "index.html": Asset(_templates().get_template("index.html").render(), "text/html"),
        "shared.css": Asset(style_sheet(), _TYPES[".css"]),
        "viewer.js": Asset(viewer_script(), _TYPES[".js"]),
    }


def page_parts() -> Any:
    """The macros of the parts that only the page has, as functions."""
    return _templates().get_template("parts.html").module


@cache
def _templates() -> jinja2.Environment:
    from springfea.output.report.parts import templates

    shared = templates()
    assert shared.loader is not None
    return shared.overlay(
        loader=jinja2.ChoiceLoader([jinja2.FileSystemLoader(_FOLDER), shared.loader])
    )
