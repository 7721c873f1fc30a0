"""The flat things in a pyvista picture: text, labels that follow a point, and the colour scale."""

from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pyvista
from PIL import ImageFont
from vtkmodules.vtkRenderingCore import (
    vtkActor2D,
    vtkCoordinate,
    vtkPolyDataMapper2D,
    vtkTextActor,
)

from springfea.arrays import Floats
from springfea.inputs.numbers import brief
from springfea.output.plots.colours import COLOURS, INK
from springfea.output.scenes.fields import ticks

FONT = str(Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf")
LINE = 1.25
"""The height of a line, over the size of its letters."""


@cache
def _font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONT, size)


def wrapped(text: str, size: int, width: float) -> list[str]:
    """The lines of a text, each no wider than `width` pixels unless it is one word."""
    lines: list[str] = []
    for word in text.split():
        if lines and _font(size).getlength(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def extent_of(lines: list[str], size: int) -> Floats:
    """The width and the height (2,) of these lines, in pixels."""
    return np.array([max(map(_font(size).getlength, lines)), LINE * size * len(lines)])


def text_actor(lines: list[str], place: Floats, size: int, colour: str = INK) -> Any:
    """Text with the middle of its left side at `place` (2,), in pixels."""
    actor = vtkTextActor()
    # VTK would set text between dollars as mathematics, and split it into columns at a bar.
    actor.SetInput("\n".join(lines).replace("$", "\\$").replace("|", "¦"))
    actor.SetPosition(*place)
    style = actor.GetTextProperty()
    style.SetFontFamily(4)  # VTK_FONT_FILE
    style.SetFontFile(FONT)
    style.SetFontSize(size)
    style.SetLineSpacing(1.2)
    style.SetColor(pyvista.Color(colour).float_rgb)
    style.SetVerticalJustificationToCentered()
    return actor


def label_actor(lines: list[str], point: Floats, offset: Floats, size: int, colour: str) -> Any:
    """Text on white whose centre stays `offset` (2,) pixels from where `point` (3,) is seen."""
    actor = text_actor(lines, offset, size, colour)
    style = actor.GetTextProperty()
    style.SetJustificationToCentered()
    style.SetBackgroundColor(1, 1, 1)
    style.SetBackgroundOpacity(0.85)
    return _following(actor, point)


def leader_actor(point: Floats, end: Floats, size: int, colour: str) -> Any:
    """A line from `point` (3,) to `end` (2,) pixels away, to suit letters of this `size`."""
    aside = 0.04 * size * np.array([-end[1], end[0]]) / max(float(np.linalg.norm(end)), 1.0)
    return _polygon(point, np.array([aside, -aside, end - aside, end + aside]), colour)


def dot_actors(point: Floats, size: int, colour: str) -> list[Any]:
    """A dot with a white rim on `point` (3,)."""
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    circle = size * np.column_stack([np.cos(angles), np.sin(angles)])
    return [_polygon(point, 0.29 * circle, "white"), _polygon(point, 0.21 * circle, colour)]


def scale_actors(title: str, top: float, span: tuple[float, float], size: int) -> list[Any]:
    """The colours from 0 to `top` between two values of x, in the lowest four lines."""
    left, right = span
    steps = np.linspace(0, 1, 65)
    corners = [(left + step * (right - left), size * y) for step in steps for y in (1.6, 2.2)]
    quads = 2 * np.arange(len(steps) - 1)[:, None] + (0, 2, 3, 1)
    colours = matplotlib.colormaps[COLOURS](np.repeat(steps, 2), bytes=True)
    actors = [_flat(np.array(corners), quads, colours)]
    actors.append(text_actor([title], np.array([left, 3 * size]), size))
    for tick in ticks(top):
        place = np.array([left + tick / top * (right - left), 0.85 * size])
        actors.append(text_actor([brief(tick)], place, size))
        actors[-1].GetTextProperty().SetJustificationToCentered()
    return actors


def _polygon(point: Floats, corners: Floats, colour: str) -> Any:
    actor = _flat(corners, np.arange(len(corners))[None])
    actor.GetProperty().SetColor(pyvista.Color(colour).float_rgb)
    return _following(actor, point)


def _flat(corners: Floats, polygons: Any, colours: Any = None) -> Any:
    shape = pyvista.PolyData.from_regular_faces(np.pad(corners, ((0, 0), (0, 1))), polygons)
    if colours is not None:
        shape.point_data["colours"] = colours
    mapper, actor = vtkPolyDataMapper2D(), vtkActor2D()
    mapper.SetInputData(shape)
    actor.SetMapper(mapper)
    return actor


def _following(actor: Any, point: Floats) -> Any:
    anchor = vtkCoordinate()
    anchor.SetCoordinateSystemToWorld()
    anchor.SetValue(*point)
    actor.GetPositionCoordinate().SetReferenceCoordinate(anchor)
    return actor
