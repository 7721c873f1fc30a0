"""The interactive window: a scene with buttons, sliders and a probe."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.inputs.numbers import figures
from springfea.output.plots.colours import FAINT, INK, PALETTE
from springfea.output.scenes.fields import field_names, natural_scale
from springfea.output.scenes.lettering import text_actor
from springfea.output.scenes.scene import Scene

SIZE = (1200, 800)
_BUTTON, _ROW = 18, 26
HINT = "Drag to turn, scroll to zoom, right-click to probe, q to close"


class Window(Scene):
    """A scene on screen, with buttons for the fields, sliders and a probe."""

    def __init__(self, result: Result, solids: Mapping[str, Field], **options: Any) -> None:
        super().__init__(result, solids, window=SIZE, **options)
        self._buttons: dict[str, Any] = {}
        self._natural = natural_scale(self.shown)
        self._share = self.scale / self._natural if self._natural else 1.0
        for row, name in enumerate(["edges", *field_names(solids)[::-1]]):
            self._add_button(name, 14 + _ROW * row + 8 * bool(row))
        self._add_slider("Cut along the wire", self._slide_cut, self.cut, 1, 0.09)
        self._add_slider("Deformation", self._slide_scale, self._share, max(3, self._share), 0.2)
        self._say(HINT)
        self.plotter.track_click_position(self._probe, side="right", viewport=True)

    def open(self) -> None:
        """Show the window until the user closes it."""
        self.plotter.show()

    def _write(self, name: str, text: str, place: tuple[float, float]) -> None:
        """Put text in the window, in place of any of the same `name`."""
        actor = text_actor([text], np.array(place), self.letters)
        self.plotter.add_actor(actor, name=name, reset_camera=False, pickable=False, render=False)

    def _say(self, text: str) -> None:
        self._write("probe", text, (0.75 * self.letters, self.plotter.window_size[1] - 88))

    def _add_button(self, name: str, height: int) -> None:
        self._buttons[name] = self.plotter.add_checkbox_button_widget(
            partial(self._press, name),
            value=self.edges if name == "edges" else name == self.shown.name,
            position=(14, height),
            size=_BUTTON,
            border_size=2,
            color_on=PALETTE[0],
            color_off="white",
            background_color=FAINT,
        )
        self._write(f"label-{name}", name, (40, height + _BUTTON / 2))

    def _add_slider(self, title: str, moved: Any, value: float, most: float, height: float) -> None:
        slider = self.plotter.add_slider_widget(
            moved,
            (0, most),
            value=value,
            title=title,
            pointa=(0.8, height),
            pointb=(0.97, height),
            color=INK,
            style=None,
            title_height=0.018,
            slider_width=0.025,
            tube_width=0.004,
            fmt="",
        )
        slider.GetRepresentation().ShowSliderLabelOff()

    def _press(self, name: str, pressed: bool) -> None:
        if name == "edges":
            self.edges = pressed
        else:
            self.select(name)
            self._natural = self.scale
            self.scale *= self._share
            for other in self._buttons.keys() - {"edges"}:
                self._buttons[other].GetRepresentation().SetState(other == name)
        self._redraw()

    def _slide_cut(self, value: float) -> None:
        self.cut = value
        self._redraw()

    def _slide_scale(self, value: float) -> None:
        self._share, self.scale = value, float(f"{value * self._natural:.2g}")
        self._redraw()

    def _redraw(self) -> None:
        self.draw()
        self._say(HINT)
        self.plotter.remove_actor("probed", render=False)

    def _probe(self, pixel: tuple[int, int]) -> None:
        from vtkmodules.vtkRenderingCore import vtkCellPicker

        picker, text = vtkCellPicker(), HINT
        picker.SetTolerance(1e-6)
        self.plotter.remove_actor("probed", render=False)
        if picker.Pick(*pixel, 0, self.plotter.renderer):
            point = np.array(picker.GetPickPosition())
            text = "Probe: this part is not solved"
            if picker.GetActor() is self.solid_actor:
                vertex = np.linalg.norm(self.surface.points - point, axis=1).argmin()
                point, value = self.surface.points[vertex], self.surface["shown"][vertex]
                reading = "left out" if np.isnan(value) else figures(value, 3)
                text = f"Probe: {reading} ({self.shown.title})"
            self.plotter.add_points(
                point[None],
                name="probed",
                color="black",
                point_size=12,
                pickable=False,
                render_points_as_spheres=True,
                reset_camera=False,
            )
        self._say(text)
        self.plotter.render()
