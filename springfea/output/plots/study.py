"""The plots of correction factors: a study's, as PNG and PDF, and those round one point."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from springfea.arrays import Floats
from springfea.output.plots.colours import COLOURS, FAINT, INK, MARK, PALETTE

Columns = Mapping[str, Floats]
Formulas = Mapping[str, Callable[[Columns], Floats]]
if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from springfea.analyses.factors import Factors

_AXES = {
    "index": ("spring index C", "C = {:g}", 6),
    "helix_degrees": ("helix angle α, degrees", "α = {:g}°", 0),
    "poisson_ratio": ("Poisson's ratio ν", "ν = {:g}", 0.3),
    "aspect": ("height over width", "aspect {:g}", 1),
    "corner": ("corner radius over side", "corner {:g}", 0),
    "bore": ("bore over diameter", "bore {:g}", 0),
}
"""For each parameter: its axis label, its caption, and the usual value that a slice is near."""
_TITLES = {
    "shear": "Shear factor",
    "deflection": "Deflection factor",
    "bending_inner": "Inner bending factor",
}


@dataclass(frozen=True, eq=False)
class Sweep:
    """One factor `along` one parameter: the points of a `line`, and the formulas' `curves`."""

    factor: str
    line: Columns
    curves: Columns
    along: str


def study_plots(
    folder: Path, columns: Mapping[str, Columns], formulas: Mapping[str, Formulas], subject: str
) -> list[Callable[[], None]]:
    """A call for each plot. They hold numbers only, so that other processes can make them.

    `subject` begins their titles.
    """
    shown = {name: found for name, found in columns.items() if _is_plotted(name, formulas[name])}
    varied = [name for name in _AXES if any(np.ptp(found[name]) for found in shown.values())]
    along, plots = (varied or ["index"])[0], []
    if len(varied) > 1:
        mapped = {name: found for name, found in shown.items() if name in _TITLES}
        plots.append(
            partial(
                _draw, folder / "map", (3.7 * len(mapped), 3.6), _maps, mapped, *varied[:2], subject
            )
        )
    for name, found in shown.items():
        line, caption = _slice(found, along)
        curves = {title: formula(line) for title, formula in formulas[name].items()}
        plots.append(
            partial(
                _draw,
                folder / name,
                (9, 3.9),
                _against,
                Sweep(name, line, curves, along),
                subject + caption,
            )
        )
    return list(plots)


def plot_files(formulas: Mapping[str, Formulas], varied: int) -> list[str]:
    """The names that `study_plots` may write, if `varied` parameters have more than one value."""
    stems = [name for name in formulas if _is_plotted(name, formulas[name])]
    if varied > 1:
        stems.append("map")
    return [f"{stem}.{extension}" for stem in stems for extension in ("png", "pdf")]


def _is_plotted(factor: str, formulas: Formulas) -> bool:
    """The lesser factors get a plot only when the user has a formula for them."""
    built_in = 2 if factor == "bending_outer" else 1
    return factor in _TITLES or len(formulas) > built_in


def _draw(
    stem: Path, size: tuple[float, float], fill: Callable[..., None], *arguments: Any
) -> None:
    from springfea.output.plots.style import figure, fix_layout

    with figure(*size) as canvas:
        fill(canvas, *arguments)
        fix_layout(canvas)
        canvas.savefig(stem.with_suffix(".png"))
        canvas.savefig(stem.with_suffix(".pdf"), metadata={"CreationDate": None})


def _slice(columns: Columns, *free: str) -> tuple[dict[str, Floats], str]:
    """The points at which all parameters but the `free` ones are nearest to their usual values.

    Also returns those values in words.
    """
    kept, caption = np.ones(len(columns["true"]), dtype=bool), ""
    for name, (_, words, usual) in _AXES.items():
        if name not in free:
            value = min(set(columns[name][kept]), key=lambda value: abs(value - usual))
            kept &= columns[name] == value
            if name in ("index", "helix_degrees", "poisson_ratio") or np.any(
                columns[name] != usual
            ):
                caption += f", {words.format(value)}"
    return {name: values[kept] for name, values in columns.items()}, caption


def _against(canvas: "Figure", sweep: Sweep, caption: str) -> None:
    left, right = canvas.subplots(1, 2)
    _values(sweep, left)
    canvas.legend(loc="outside right center")
    _errors(sweep, right)
    canvas.suptitle(caption[0].upper() + caption[1:], x=0.01, ha="left", size=10.5)


def _styles(sweep: Sweep) -> dict[str, dict[str, Any]]:
    """By title. The user's own formulas stand out."""
    styles = {}
    for number, title in enumerate(sweep.curves):
        own = title.startswith("Your")
        styles[title] = {
            "color": MARK if own else PALETTE[number % 10],
            "linewidth": 2 if own else 1.3,
            "marker": "." if len(sweep.line["true"]) < 2 else "",
            "linestyle": ("-", "--", "-.")[number % 3],
            "label": title,
        }
    return styles


def _values(sweep: Sweep, axes: "Axes") -> None:
    x, name = sweep.line[sweep.along], sweep.factor
    axes.plot(
        x, sweep.line["true"], "o", color=INK, markersize=3, zorder=3, label="Elasticity (FE)"
    )
    for title, style in _styles(sweep).items():
        axes.plot(x, sweep.curves[title], **style)
    title = _TITLES.get(name, name.replace("_", " ").capitalize() + " factor")
    axes.set(xlabel=_AXES[sweep.along][0], ylabel="factor", title=title)


def _errors(sweep: Sweep, axes: "Axes") -> None:
    misses = []
    for title, style in _styles(sweep).items():
        misses.append(100 * (sweep.curves[title] / sweep.line["true"] - 1))
        axes.plot(sweep.line[sweep.along], misses[-1], **style)
    # The scale is for the serious candidates. The uncorrected value, and any far worse than the
    # rest, may leave it.
    sizes = np.nan_to_num(np.abs(misses[1:] or misses), posinf=0).max(axis=1)
    reach = 1.15 * sizes[sizes <= 4 * np.median(sizes)].max() + 1e-3
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.set(
        xlabel=_AXES[sweep.along][0],
        ylabel="formula / FE − 1, %",
        title="Error of each formula",
        ylim=(-reach, reach),
    )
    if sweep.factor not in ("deflection", "rotation"):
        axes.axhspan(-reach, 0, color=MARK, alpha=0.05, linewidth=0)
        axes.text(0.02, 0.02, "unsafe side", transform=axes.transAxes, color=MARK)


def point_panels(sweep: Sweep, place: float, found: "Factors") -> list[Callable[["Axes"], None]]:
    """The two plots of a sweep with one `place` marked, and the stress round the section there."""

    def values(axes: "Axes") -> None:
        _values(sweep, axes)
        axes.axvline(place, color=FAINT, linewidth=0.8)
        axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.2), ncols=3, fontsize=8.5)

    def errors(axes: "Axes") -> None:
        _errors(sweep, axes)
        axes.axvline(place, color=FAINT, linewidth=0.8)

    stress = "shear" if sweep.factor in ("shear", "deflection") else "bending"
    return [values, errors, *([partial(_rim, found.rim, stress)] if found.rim else [])]


def _rim(rim: Mapping[str, list[float]], stress: str, axes: "Axes") -> None:
    sizes = np.abs(rim[stress])
    dots = axes.scatter(rim["x"], rim["y"], c=sizes, s=90, cmap=COLOURS, linewidths=0)
    peak = [rim[axis][sizes.argmax()] for axis in "xy"]
    axes.plot(*peak, "o", color=MARK, markeredgecolor="white", markersize=8)
    axes.figure.colorbar(dots, ax=axes, label=f"{stress} stress over the straight bar's peak")
    axes.set(aspect="equal", title="On the surface; the axis is to the left")
    axes.margins(0.08)
    axes.axis("off")


def _maps(
    canvas: "Figure", columns: Mapping[str, Columns], first: str, second: str, subject: str
) -> None:
    for axes, name in zip(canvas.subplots(1, len(columns), squeeze=False, sharey=True)[0], columns):
        caption = _map(axes, name, columns[name], first, second)
    canvas.axes[0].set_ylabel(_AXES[second][0])
    canvas.suptitle(f"Elasticity, {subject}{caption}", x=0.01, ha="left", size=10.5)


def _map(axes: "Axes", name: str, columns: Columns, first: str, second: str) -> str:
    plane, caption = _slice(columns, first, second)
    (x, i), (y, j) = (np.unique(plane[axis], return_inverse=True) for axis in (first, second))
    grid = np.full((len(y), len(x)), np.nan)
    grid[j, i] = plane["true"]
    if min(grid.shape) > 1:
        filled = axes.contourf(x, y, grid, 12, cmap="viridis")
        axes.contour(filled, colors="white", linewidths=0.4)
        axes.figure.colorbar(filled, ax=axes, pad=0.02)
    axes.set(xlabel=_AXES[first][0], title=_TITLES[name])
    axes.grid(False)
    return caption
