"""The load against the length, or against the travel, with the working points."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from springfea.arrays import Floats
from springfea.compare.result import EXTENT, Result
from springfea.inputs.load import PUSH, TURN, Action
from springfea.inputs.quantities import CONTACT_DEFLECTION, SOLID_FORCE
from springfea.output.plots.colours import FAINT, INK, MARK, PALETTE
from springfea.output.plots.style import Panel
from springfea.output.text import wording

_LONGEST_IN_A_COLUMN = 30
"""Characters of a label, in a legend of two columns."""
_STRAIGHT = 0.01
"""An effort at no travel under this part of the load is taken for none."""


@dataclass(frozen=True, eq=False)
class Path:
    """Travels and efforts, each (points,), in internal units."""

    label: str
    travels: Floats
    efforts: Floats


@dataclass(frozen=True)
class Mark:
    """A working point."""

    label: str
    travel: float
    effort: float


@dataclass(frozen=True)
class Diagram:
    """The `path` is that of the model which applies at the load, or is `outside` if none does."""

    action: Action
    path: Path
    others: tuple[Path, ...]
    marks: tuple[Mark, ...]
    outside: bool


def diagram_of(result: Result) -> Diagram | None:
    """None if not even a part of the path is known."""
    action = TURN if TURN.effort.name in result.fe else PUSH
    curves = {
        curve["model"]: curve
        for curve in result.curves.values()
        if (curve["x"]["name"], curve["y"]["name"]) == (action.travel.name, action.effort.name)
    }
    if not {action.effort.name, action.travel.name} <= result.fe.keys():
        broken_off = [_path_of(curve) for curve in curves.values()]
        return Diagram(action, broken_off[0], (), (), outside=False) if broken_off else None
    effort, travel = result.applicable(action.effort.name), result.applicable(action.travel.name)
    model = travel.model if effort.model == result.default_model else effort.model
    at_load = Mark("", travel.value, effort.value)
    if model in curves:
        own = curves.pop(model)
        path, others = _up_to(at_load, _path_of(own)), _formula_paths(own)
    else:
        path, others = _straight_path(result, at_load), []
    others += [_path_of(curve) for curve in curves.values()]
    if effort.outside or travel.outside:
        return Diagram(action, path, tuple(others), (), outside=True)
    marks = (*_low_end(result, action, path), at_load, *_at_solid(result, path))
    return Diagram(action, path, tuple(others), marks, outside=False)


def _path_of(curve: Mapping[str, Any]) -> Path:
    series = next(series for series in curve["series"] if series["source"] == "fe")
    label = f"FE, {curve['model']} model" + (" (partial)" if curve["partial"] else "")
    return Path(label, np.array(series["x"]), np.array(series["y"]))


def _up_to(at_load: Mark, path: Path) -> Path:
    """A spring that is solid takes any further effort without moving."""
    if at_load.effort <= path.efforts[-1] or not np.isclose(at_load.travel, path.travels[-1]):
        return path
    return Path(
        path.label, np.append(path.travels, at_load.travel), np.append(path.efforts, at_load.effort)
    )


def _formula_paths(curve: Mapping[str, Any]) -> list[Path]:
    return [
        Path(series["label"], np.array(series["x"]), np.array(series["y"]))
        for series in curve["series"]
        if series["source"] == "formula"
    ]


def _straight_path(result: Result, at_load: Mark) -> Path:
    """Of a linear model. It starts at any initial tension, and goes on to solid if it can."""
    rate = result.fe["rate"].value
    start = at_load.effort - rate * at_load.travel
    if abs(start) < _STRAIGHT * at_load.effort:
        start, rate = 0.0, at_load.effort / at_load.travel
    end = max(at_load.effort, _solid_force(result) or 0)
    travels = np.array([0, (end - start) / rate])
    return Path(f"FE, {result.default_model} model", travels, np.array([start, end]))


def _solid_force(result: Result) -> float | None:
    """If the default model has one, and all its coils close at once."""
    force = result.fe.get(SOLID_FORCE.name)
    if force is None or force.outside or CONTACT_DEFLECTION.name in result.fe:
        return None
    return force.value


def _at_solid(result: Result, path: Path) -> list[Mark]:
    force = _solid_force(result)
    if force is None or not np.isclose(force, path.efforts[-1]):
        return []
    return [Mark("solid", float(path.travels[-1]), force)]


def _low_end(result: Result, action: Action, path: Path) -> list[Mark]:
    """From the result if it has both values, and else read off the path."""
    names = (action.min_travel.name, action.min_effort.name)
    if all(name in result.fe for name in names):
        travel, effort = map(result.applicable, names)
        return [] if travel.outside or effort.outside else [Mark("", travel.value, effort.value)]
    stated = result.inputs.get("load", {}).get(action.min_effort.name)
    if not stated or not stated["value"] or stated["value"] > path.efforts.max():
        return []
    # A disc's force may fall again, so the path is read only until it first gets there.
    rising = slice(0, int(np.argmax(path.efforts >= stated["value"])) + 1)
    travel = np.interp(stated["value"], path.efforts[rising], path.travels[rising])
    return [Mark("", float(travel), stated["value"])]


def load_panels(result: Result) -> list[Panel]:
    """One, or none."""
    diagram = diagram_of(result)
    return [partial(_draw, result, diagram)] if diagram else []


def _draw(result: Result, diagram: Diagram, axes: Axes) -> None:
    effort, travel, system = diagram.action.effort, diagram.action.travel, result.units
    extent = result.details.get(EXTENT)
    start, sense = (extent["free_length"], 1 if extent["pulled"] else -1) if extent else (0, 1)
    across, up = travel.dimension.scale(system), effort.dimension.scale(system)

    def draw(path: Path, **style: Any) -> None:
        axes.plot((start + sense * path.travels) / across, path.efforts / up, **style)

    if diagram.outside:
        draw(diagram.path, label=f"{diagram.path.label}: outside its range", color=FAINT, ls=":")
    else:
        draw(diagram.path, label=diagram.path.label, color=PALETTE[0], linewidth=2, zorder=3)
    for path, colour in zip(diagram.others, PALETTE[1:]):
        draw(path, label=path.label, color=colour, linewidth=1.2, linestyle="--")
    for mark in diagram.marks:
        place = start + sense * mark.travel
        text = f"{effort.dimension.show(mark.effort, system)} at "
        text += travel.dimension.show(place, system)
        style: dict[str, Any] = {"linestyle": "none", "zorder": 4, "clip_on": False}
        if mark.label:
            style |= {"marker": "s", "color": INK, "label": f"{mark.label.capitalize()}: {text}"}
        else:
            is_low = mark is not [own for own in diagram.marks if not own.label][-1]
            style |= {"marker": "o", "color": MARK, "label": text}
            style |= {"markerfacecolor": "white"} if is_low else {}
        x, y = place / across, mark.effort / up
        axes.plot((start / across, x, x), (y, y, 0), color=FAINT, linewidth=0.7)
        axes.plot(x, y, **style)
    name = "Length" if extent else wording.sentence(travel.label)
    axes.set_xlabel(f"{name}, {travel.dimension.label(system)}")
    axes.set_ylabel(f"{wording.sentence(effort.label)}, {effort.dimension.label(system)}")
    low, high = axes.get_xlim()
    axes.set_xlim(start / across, high if sense > 0 else low)
    axes.set_ylim(bottom=min(0, axes.dataLim.y0 * 1.05))
    axes.locator_params(nbins=6)
    longest = max(map(len, axes.get_legend_handles_labels()[1]))
    columns = 2 if longest <= _LONGEST_IN_A_COLUMN else 1
    axes.figure.legend(loc="outside upper center", ncols=columns, borderpad=0, columnspacing=1)
