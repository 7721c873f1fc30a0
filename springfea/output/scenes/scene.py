"""A solved spring in a pyvista plotter."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pyvista

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.output.plots.colours import MARK
from springfea.output.scenes import actors, lettering
from springfea.output.scenes.camera import first_view
from springfea.output.scenes.fields import caption, natural_scale, show_field
from springfea.output.scenes.layout import Room, fitted
from springfea.output.scenes.lettering import LINE
from springfea.output.scenes.setting import Label, setting_of
from springfea.output.text import wording

WIDTH, HEIGHTS = 1200, (640, 1200)
"""Of a still picture, in pixels. Its height goes by the spring's, between these two."""
LETTERS = 32
"""Their size in pixels, which is 12 when the picture is shown 450 wide."""
_TITLE = 1.2
"""Times the size of other letters."""


class Scene:
    """A 3D view of a result. Set `scale`, `cut` or `edges`, then call `draw`.

    A `scale` of None picks one, and 0 is the free shape. With a `window` of that many pixels it is
    for the screen, and leaves room for controls at both sides.
    """

    def __init__(
        self,
        result: Result,
        solids: Mapping[str, Field],
        name: str | None = None,
        scale: float | None = None,
        *,
        cut: float = 1.0,
        edges: bool = False,
        window: tuple[int, int] | None = None,
    ) -> None:
        self.result, self.solids, self.cut, self.edges = result, solids, cut, edges
        self.letters = LETTERS // 2 if window else LETTERS
        self._window = window
        self._width = window[0] if window else WIDTH
        self.plotter: Any = pyvista.Plotter(off_screen=not window, title="springfea")
        self.plotter.set_background("white")
        self._actors: list[Any] = []
        self.select(name, scale)
        self._build()
        self._aim()
        self._add_all()

    def select(self, name: str | None, scale: float | None = None) -> None:
        """Choose the field `name`, or the first one, with its motion multiplied by `scale`."""
        self.shown = show_field(self.result, self.solids, name)
        natural = natural_scale(self.shown)
        if scale is None:
            self.scale = natural
        elif self.shown.model == "modes":
            self.scale = scale * natural  # a mode shape has no size of its own
        else:
            self.scale = scale if natural else 0.0

    def draw(self) -> None:
        """Replace what is drawn, for the present field, scale, cut and edges."""
        self._build()
        self._add_all()

    def save(self, path: Path) -> None:
        """Write the picture to a file, and close the scene."""
        # The usual anti-aliasing is slow without a graphics card, and is not needed twice.
        self.plotter.disable_anti_aliasing()
        self.plotter.enable_anti_aliasing("ssaa")
        self.plotter.screenshot(path)
        self.plotter.close()

    def place_of(self, label: Label) -> Floats:
        """Where the point of a label is drawn, (3,)."""
        return label.point + self.scale * label.motion

    def _build(self) -> None:
        shown = self.shown
        self.setting = setting_of(shown.field, self.result.units, self.cut)
        self.surface = actors.coloured_surface(self.setting, shown, self.scale)
        self.props = actors.prop_meshes(self.setting.patches, self.scale)
        self.peak = self.setting.mark(shown.peak_label, shown.peak)
        self._covered = np.vstack([self.surface.points, actors.spread_over(self.props)])

    def _aim(self) -> None:
        """Size the picture, and point the camera so that the spring fills what text leaves."""
        node = self.peak.node if self.peak else None
        self.view = first_view(self.setting, node, self.shown.motion, self.scale)
        free = self.setting.points[self.setting.skin.faces[:, 0]]
        props = [mesh.points for mesh in self.props.values()]
        everything = np.vstack([self.surface.points, free, *props])
        wide, high = np.ptp(everything @ self.view.axes[:2].T, axis=0)
        margin = self.letters * (11 if self._window else 1.5)
        inner_width = self._width - 2 * margin
        foot, head = 4 * self.letters, self._heading_height()
        # A wide spring leaves no room beside it for its labels.
        spare = self.letters * (2.0 if wide > 0.75 * high else 0.3)
        height = np.clip(inner_width * high / wide + foot + head + 2 * spare, *HEIGHTS)
        size = np.array(self._window or (WIDTH, round(height)), dtype=float)
        self._room = np.array([(margin - self.letters, foot), size - (margin - self.letters, head)])
        box = self._room + np.array([[1], [-1]]) * (self.letters, spare)
        self.frame = fitted(everything, self.view.axes, size, box)
        self.plotter.window_size = size.astype(int).tolist()
        self.plotter.enable_parallel_projection()
        _, up, toward = self.view.axes
        distance = 3 * np.linalg.norm(np.ptp(everything, axis=0))
        self.plotter.camera_position = [
            self.frame.centre + distance * toward,
            self.frame.centre,
            up,
        ]
        self.plotter.camera.parallel_scale = size[1] / 2 / self.frame.pixels

    def _add_all(self) -> None:
        plotter = self.plotter
        plotter.remove_actor(self._actors, render=False)
        self.solid_actor = actors.add_solid(plotter, self.surface, self.shown.top)
        self._actors = [self.solid_actor, *actors.add_props(plotter, self.props, self.letters / 12)]
        if self.edges:
            self._actors.append(actors.add_edges(plotter, self.setting, self.surface))
        if self.scale:
            self._actors.append(actors.add_free_outline(plotter, self.setting, self.letters / 16))
        span = (0.25, 0.75) if self._window else (0.12, 0.88)
        left, right = (share * self._width for share in span)
        flat = lettering.scale_actors(self.shown.title, self.shown.top, (left, right), self.letters)
        flat += self._heading_actors() + self._label_actors()
        for actor in flat:
            plotter.add_actor(actor, reset_camera=False, pickable=False, render=False)
        self._actors += flat
        plotter.reset_camera_clipping_range()

    def _heading(self) -> list[tuple[str, int]]:
        """The lines of the title and the caption, each with the size of its letters."""
        width, large = self._width - 1.5 * self.letters, round(_TITLE * self.letters)
        title, *rest = lettering.wrapped(wording.title(self.result)[:70], large, width - large)
        text = caption(self.shown, self.scale)
        if self.scale:
            text += " Thin lines: the free shape."
        lines = lettering.wrapped(text, self.letters, width)
        return [(f"{title} …" if rest else title, large), *((line, self.letters) for line in lines)]

    def _heading_height(self) -> float:
        extra_lines = 2 if self._window else 0.6  # a window has a line for its probe
        return LINE * (sum(size for _, size in self._heading()) + extra_lines * self.letters)

    def _heading_actors(self) -> list[Any]:
        top, lines = self.plotter.window_size[1] - 0.4 * self.letters, []
        for text, size in self._heading():
            place = np.array([0.75 * self.letters, top - LINE * size / 2])
            lines.append(lettering.text_actor([text], place, size))
            top -= LINE * size
        return lines

    def _label_actors(self) -> list[Any]:
        """The value of each load beside its arrow, and the peak with a line to its place."""
        room, size = Room(self._room, self.frame.project(self._covered)), self.letters
        drawn = []
        for label in [*filter(None, [self.peak]), *self.setting.loads]:
            is_peak, point = label is self.peak, self.place_of(label)
            lines = lettering.wrapped(label.text, size, 13 * size)
            if is_peak and not self.view.sees_peak and not self._window:
                lines.append("(hidden)")
            extent, seen = lettering.extent_of(lines, size), self.frame.project(point)
            offset = room.take(extent + 0.6 * size, seen) - seen
            half, colour = extent / 2 + 0.15 * size, MARK if is_peak else actors.LOAD
            end = np.clip(0, offset - half, offset + half)
            if is_peak or np.linalg.norm(end) > 1.5 * size:
                drawn.append(lettering.leader_actor(point, end, size, colour))
            if is_peak:
                drawn += lettering.dot_actors(point, size, colour)
            drawn.append(lettering.label_actor(lines, point, offset, size, colour))
        return drawn
