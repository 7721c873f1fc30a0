"""The scale of a drawing, and where each of its views goes."""

from dataclasses import dataclass

from springfea.descriptions.drawing.figures import (
    ABOVE,
    BELOW,
    LEFT,
    RIGHT,
    Drawing,
    Label,
    Shape,
    Style,
    View,
)
from springfea.output.drawing.footer import footer
from springfea.output.drawing.marks import Mark, Segment, bounds
from springfea.output.drawing.placing import OVERSHOOT, place, reaches

FRAME = 480 + 320j
_MARGIN = 8.0
_BETWEEN_VIEWS = 16.0
_BARE_SIZE, _BARE_MARGIN = 160.0, 2.0
_LEAST_SHARE = 0.3
"""Of the scale that the part would have without its dimensions."""


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """Of `size`, width + i height, with its lower left corner at the origin.

    Each of `views` is where the view's origin lies, and its shapes, still in mm.
    """

    size: complex
    scale: float
    finest: float
    views: tuple[tuple[complex, tuple[Shape, ...]], ...]
    marks: tuple[Mark, ...] = ()
    rules: tuple[Segment, ...] = ()


@dataclass(frozen=True)
class _Layout:
    """The views at one scale, with their `origins`, in the box from `low` to `high`."""

    scale: float
    origins: list[complex]
    marks: list[list[Mark]]
    low: complex
    high: complex

    @property
    def size(self) -> complex:
        return self.high - self.low

    def fits(self, room: complex) -> bool:
        return self.size.real <= room.real and self.size.imag <= room.imag


def bare_sheet(drawing: Drawing) -> Sheet:
    """The part alone in one view, tightly framed."""
    view = drawing.views[drawing.recognised_by]
    faces = (shape for shape in view.shapes if not shape.style.is_line)
    shapes = tuple(face for face in faces if face.style is not Style.REVOLVED)
    low, high = _box(reaches(View(shapes)))
    size = high - low
    scale = _BARE_SIZE / max(size.real, size.imag)
    margin = _BARE_MARGIN * (1 + 1j)
    return Sheet(
        size=scale * size + 2 * margin,
        scale=scale,
        finest=drawing.finest,
        views=((margin - scale * low, shapes),),
    )


def dimensioned_sheet(drawing: Drawing, unit: str) -> Sheet:
    """In the FRAME. If the texts need more, it grows in proportion, and so they look smaller."""
    notes = (*drawing.notes, Label(f"Sizes in {'inches' if unit == 'in' else unit}"))
    foot = footer(drawing.table, notes, width=FRAME.real - 2 * _MARGIN)
    around = complex(2 * _MARGIN, 2.5 * _MARGIN + foot.height)
    growth = max(1.0, (foot.width + around.real) / FRAME.real, 1.8 * around.imag / FRAME.imag)
    layout = _largest_layout(drawing, room=growth * FRAME - around)
    needed = layout.size + around
    size = FRAME * max(growth, needed.real / FRAME.real, needed.imag / FRAME.imag)

    corner = complex(_MARGIN, _MARGIN / 2 + foot.height)
    shift = corner + 1j * _MARGIN + (size - needed) / 2 - layout.low
    origins = [origin + shift for origin in layout.origins]
    marks = [mark.moved(origin) for origin, own in zip(origins, layout.marks) for mark in own]
    return Sheet(
        size=size,
        scale=layout.scale,
        finest=drawing.finest,
        views=tuple(zip(origins, (view.shapes for view in drawing.views))),
        marks=(*marks, *(mark.moved(corner) for mark in foot.marks)),
        rules=tuple(foot.rule_lines(corner, size.real - 2 * _MARGIN)),
    )


def _largest_layout(drawing: Drawing, room: complex) -> _Layout:
    """The room that the dimensions take hardly depends on the scale, so a few tries find it."""
    all_reaches = [reaches(view) for view in drawing.views]
    sizes = [high - low for low, high in map(_box, all_reaches)]
    widths, heights = [size.real for size in sizes], [size.imag for size in sizes]
    width = max(widths) if drawing.stacked else sum(widths)
    height = sum(heights) if drawing.stacked else max(heights)
    largest = min(room.real / width, room.imag / height)
    scale = 0.7 * largest
    tried: list[_Layout] = []
    for attempt in range(12):
        layout = _lay_out(drawing, all_reaches, scale)
        tried.append(layout)
        spare = room - layout.size
        gain = min((spare.real - 1) / width, (spare.imag - 1) / height)
        has_answer = any(one.fits(room) for one in tried)
        if has_answer and (attempt >= 3 or abs(gain) < 0.01 * scale):
            break
        if attempt >= 3:
            gain -= 0.05 * scale
        scale = max(scale + gain, _LEAST_SHARE * largest)
    fitting = [one for one in tried if one.fits(room)]
    return max(fitting, key=lambda one: one.scale, default=tried[-1])


def _lay_out(drawing: Drawing, all_reaches: list[dict[complex, float]], scale: float) -> _Layout:
    origins, marks = [], []
    corners: list[complex] = []
    overshoot = OVERSHOOT * (1 + 1j)
    for view, reach in zip(drawing.views, all_reaches):
        own = place(view, reach, scale)
        low, high = _box(reach)
        points = [point for mark in own for point in mark.points]
        low, high = bounds([scale * low - overshoot, scale * high + overshoot, *points])
        origin = 0j
        if corners and drawing.stacked:
            origin = 1j * (corners[-2].imag - _BETWEEN_VIEWS - high.imag)
        elif corners:
            origin = complex(corners[-1].real + _BETWEEN_VIEWS - low.real)
        corners += [origin + low, origin + high]
        origins.append(origin)
        marks.append(own)
    return _Layout(scale, origins, marks, *bounds(corners))


def _box(reach: dict[complex, float]) -> Segment:
    return -complex(reach[LEFT], reach[BELOW]), complex(reach[RIGHT], reach[ABOVE])
