"""A sheet as SVG: presentation attributes only, and no ids, so that a page can hold several."""

import cmath
import math
import re
from html import escape

import numpy as np

from springfea.arrays import Complexes
from springfea.descriptions.drawing.figures import Shape, Style
from springfea.output.drawing.marks import FONT_SIZE, Mark, Segment, Text
from springfea.output.drawing.placing import OVERSHOOT
from springfea.output.drawing.sheet import Sheet

_INK, _GREY = "#1c2330", "#667085"
_FILLS = {
    Style.NEAR: "#eef1f5",
    Style.FAR: "#c9d0da",
    Style.CUT: "#8794a7",
    Style.REVOLVED: "#8794a7",
}
_DASHES = {Style.CENTRE: "12 2.5 1.5 2.5", Style.NEIGHBOUR: "9 2 1.5 2 1.5 2"}
_ANCHORS = {-1: "start", 0: "middle", 1: "end"}
_OUTLINE = (0.6, 1.2)
"""Its least and its usual width."""
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def markup(sheet: Sheet, title: str) -> str:
    """The whole element."""
    height = sheet.size.imag
    outline = float(np.clip(sheet.scale * sheet.finest / 4, *_OUTLINE))
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {sheet.size.real:.5g} {height:.5g}" '
        f'role="img" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE:g}">',
        f"<title>{escape(_NOT_IN_XML.sub(' ', title))}</title>",
    ]
    for origin, shapes in sheet.views:
        parts.append(
            f'<g class="view" fill="none" stroke="{_INK}" stroke-width="{outline:.2g}" '
            'stroke-linejoin="round">'
        )
        for shape in shapes:
            points = (origin + sheet.scale * shape.points).conj() + 1j * height
            parts.append(_shape(shape, points, sheet.scale * shape.width, outline))
        parts.append("</g>")
    if sheet.rules:
        rules = _segments(sheet.rules, height)
        parts.append(f'<path d="{rules}" stroke="{_GREY}" stroke-width="0.5"/>')
    parts += [_mark(mark, height) for mark in sheet.marks]
    return "\n".join([*parts, "</svg>"])


def _shape(shape: Shape, points: Complexes, width: float, outline: float) -> str:
    if shape.style.is_line:
        if shape.style is Style.CENTRE:
            points = _longer(points, OVERSHOOT, OVERSHOOT)
        return (
            f'<path d="{_path(points)}" stroke="{_GREY}" stroke-width="0.7" '
            f'stroke-dasharray="{_DASHES[shape.style]}"/>'
        )
    if width:
        return _band(shape, points, width, outline)
    return f'<path d="{_path(points)}Z" fill="{_FILLS[shape.style]}"/>'


def _band(shape: Shape, points: Complexes, width: float, outline: float) -> str:
    """A light stroke on a wider dark one, which also runs on past its free ends."""
    is_ring = abs(points[0] - points[-1]) < 1e-6
    light = dark = _path(points) + "Z"
    if not is_ring:
        light = _path(points)
        dark = _path(_longer(points, 0 if shape.is_joined else outline, outline))
    edges = f'<path d="{dark}" stroke-width="{width + outline:.2f}"/>'
    if width <= 2 * outline:
        return edges
    fill = _FILLS[shape.style]
    return f'{edges}<path d="{light}" stroke="{fill}" stroke-width="{width - outline:.2f}"/>'


def _longer(points: Complexes, at_start: float, at_end: float) -> Complexes:
    """With its ends run on by so much."""
    ends = points[[0, -1]]
    outward = np.exp(1j * np.angle(ends - points[[1, -2]]))
    first, last = ends + outward * np.array([at_start, at_end])
    return np.concatenate([[first], points[1:-1], [last]])


def _path(points: Complexes) -> str:
    coordinates = np.column_stack([points.real, points.imag]).ravel().tolist()
    return ("M" + "%.1f,%.1f " * len(points) % tuple(coordinates)).rstrip()


def _point(point: complex, height: float) -> str:
    return f"{point.real:.1f},{height - point.imag:.1f}"


def _segments(segments: tuple[Segment, ...], height: float) -> str:
    return "".join(f"M{_point(start, height)} {_point(end, height)}" for start, end in segments)


def _mark(mark: Mark, height: float) -> str:
    parts = [f'<g class="dimension" data-keys="{escape(" ".join(mark.keys))}" fill="currentColor">']
    if mark.lines:
        lines = _segments(mark.lines, height)
        parts.append(f'<path d="{lines}" fill="none" stroke="currentColor" stroke-width="0.7"/>')
    for tail, tip in mark.arrows:
        barb = 0.2j * (tip - tail)
        corners = (_point(corner, height) for corner in (tip, tail + barb, tail - barb))
        parts.append(f'<path d="M{" ".join(corners)}Z"/>')
    return "".join([*parts, _text(mark.text, height), "</g>"])


def _text(text: Text, height: float) -> str:
    on_baseline = complex(text.anchor * text.half.real, -0.33 * FONT_SIZE)
    x, y = _point(text.centre + text.direction * on_baseline, height).split(",")
    angle = -math.degrees(cmath.phase(text.direction))
    turned = f' transform="rotate({angle:.1f} {x} {y})"' if abs(angle) > 0.05 else ""
    anchor = _ANCHORS[text.anchor]
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{turned}>{escape(text.words)}</text>'
