"""The cross-section at the critical place.

FE is drawn beside straight-bar theory, and both against the formulas.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import LinearTriInterpolator, Triangulation

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.compare.rows import HAND, Check
from springfea.fem.field import Field
from springfea.fem.quadratic import shapes
from springfea.geometry.sections import Section
from springfea.inputs.numbers import figures
from springfea.inputs.quantities import HOOP_STRESSES
from springfea.inputs.units import LENGTH, STRESS
from springfea.output.plots.colours import COLOURS, FAINT, INK, MARK, PALETTE
from springfea.output.plots.style import Panel
from springfea.output.text import wording

_CUTS = 6
_STEPS = np.linspace(0, 1, _CUTS + 1)
_BEST_KNOWN = ("direct_shear", "wahl", "bergstrasser", "textbook")
"""Of a stress that has any of these formulas, the others are not drawn."""


@dataclass(frozen=True, eq=False)
class _Cut:
    """Stress on one cross-section, in the file's units.

    `values` are at the nodes of `section`, whose x points to a coil's axis.
    """

    result: Result
    section: Section
    values: Floats
    quantity: str

    @property
    def peak(self) -> float:
        return self.result.fe[self.quantity].value / STRESS.scale(self.result.units)

    @property
    def is_shear(self) -> bool:
        return self.result.quantities[self.quantity].measure == "shear_stress"

    @property
    def checks(self) -> list[Check]:
        return wording.checks_under(self.result, self.quantity, None)

    @property
    def formula_checks(self) -> list[Check]:
        return [check for check in self.checks if check.formula != HAND]

    @property
    def label(self) -> str:
        return (
            f"{'Shear' if self.is_shear else 'Bending'} stress, {STRESS.label(self.result.units)}"
        )

    def fine(self) -> tuple[Triangulation, Floats]:
        blend = shapes(np.array([(i, j) for j in _STEPS for i in _STEPS])).values
        cells = self.section.cells
        grid = np.arange(len(cells) * len(blend)).reshape(-1, _CUTS + 1, _CUTS + 1)
        points = (blend @ self.section.points[cells]).reshape(-1, 2)
        _, first, numbers = np.unique(
            np.round(points / np.ptp(points), 7), axis=0, return_index=True, return_inverse=True
        )
        a, b, c, d = grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:], grid[:, 1:, :-1]
        triangles = numbers.ravel()[np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)]
        return Triangulation(points[first, 0], points[first, 1], triangles), (
            self.values[cells] @ blend.T
        ).ravel()[first]

    def straight(self, x: Floats, y: Floats) -> Floats:
        """What a straight bar would carry: linear in bending, and Saint-Venant's in torsion."""
        plain = self.formula_checks[0].value / STRESS.scale(self.result.units)
        a, b = self.section.points.max(axis=0)
        if not self.is_shear:
            return plain * x / a
        if len(self.section.faces) == 1:
            return plain * np.hypot(x, y) / a
        (a, x), (b, y) = sorted([(a, x), (b, y)], key=lambda side: side[0])
        n = np.arange(1, 80, 2)[:, None]
        k, sign = n * np.pi / (2 * a), (-1) ** (n // 2) * 8 * a / (n * np.pi) ** 2
        near, far = (
            np.exp(k * (side * np.abs(y) - b)) / (1 + np.exp(-2 * k * b)) for side in (1, -1)
        )
        shear = np.hypot(
            x - np.sum(sign * (near + far) * np.sin(k * x), axis=0),
            np.sum(sign * (near - far) * np.cos(k * x), axis=0),
        )
        return (
            plain
            * shear
            / (a - np.sum(np.abs(sign) * 2 * np.exp(-k * b) / (1 + np.exp(-2 * k * b))))
        )


def section_panels(result: Result, field: Field) -> list[Panel]:
    """The panels for the critical section: one for a ring, and four for a wire or strip."""
    cut = _critical_cut(result, field)
    if result.appearance.section == "ring":
        return [partial(_ring, cut)]
    if not cut.formula_checks:  # the other panels hold FE against a formula
        return [partial(_contours, cut, False)]
    return [
        partial(_contours, cut, False),
        partial(_contours, cut, True),
        partial(_across, cut),
        partial(_rim, cut),
    ]


def _critical_cut(result: Result, field: Field) -> _Cut:
    quantity = result.appearance.main_stress
    counted = field.cells[field.cell_data["counted"] > 0]
    nearest = np.linalg.norm(field.points[counted] - result.fe[quantity].position, axis=2).argmin()
    cell, layer = np.flatnonzero(field.cell_data["counted"])[nearest // 27], nearest % 27 // 9
    same = np.flatnonzero(
        np.all(
            [field.cell_data[key] == field.cell_data[key][cell] for key in ("body", "slice")],
            axis=0,
        )
    )
    same = next(
        run for run in np.split(same, 1 + np.flatnonzero(np.diff(same) > 1)) if cell in run
    )  # not its twin
    nodes, cells = np.unique(field.cells[same, 9 * layer : 9 * layer + 9], return_inverse=True)
    section = Section(
        field.point_data["section_xy"][nodes] / LENGTH.scale(result.units), cells.reshape(-1, 9)
    )
    values = field.point_data["shear_stress"][nodes]
    if (
        result.quantities[quantity].measure != "shear_stress"
    ):  # the normal stress along the wire, which passes smoothly through zero
        corners = field.points[field.cells[cell, 9 * layer + np.array([0, 2, 6])]]
        x, y, z = (normal := np.cross(*(corners[1:] - corners[0]))) / np.linalg.norm(normal)
        values = field.point_data["stress"][nodes] @ (
            x * x,
            y * y,
            z * z,
            2 * x * y,
            2 * y * z,
            2 * x * z,
        )
        values = values * (
            1 if result.appearance.section == "ring" else np.sign(values @ section.points[:, 0])
        )
    return _Cut(result, section, values / STRESS.scale(result.units), quantity)


def _is_strip(cut: _Cut) -> bool:
    return cut.result.appearance.section == "strip"


def _contours(cut: _Cut, theory: bool, axes: Axes) -> None:
    mesh, values = cut.fine()
    plain = cut.straight(mesh.x, mesh.y) if cut.formula_checks else values
    values, top = np.abs(plain if theory else values), max(cut.peak, np.abs(plain).max())
    (a, b), place = cut.section.points.max(axis=0), values.argmax()
    drawn = Triangulation(
        *((mesh.y, mesh.x) if _is_strip(cut) else (-mesh.x, mesh.y)), mesh.triangles
    )
    filled = axes.tricontourf(drawn, np.minimum(values, top), np.linspace(0, top, 17), cmap=COLOURS)
    filled.set_edgecolor("face")
    axes.figure.colorbar(filled, ax=axes, label=cut.label, ticks=MaxNLocator(5), shrink=0.85)
    axes.set_title(
        f"Straight bar: {figures(values.max())}" if theory else f"FE: peak {figures(cut.peak)}"
    )
    if not theory:
        axes.plot(
            drawn.x[place], drawn.y[place], "o", color=MARK, markeredgecolor="white", clip_on=False
        )
    unit = LENGTH.label(cut.result.units)
    if _is_strip(cut):
        axes.set(xlabel=f"Across the width, {unit}", ylabel=f"Through the thickness, {unit}")
        axes.grid(False)
        return
    reach = max(a, b)
    axes.axvline(-a - 0.55 * reach, color=INK, linestyle="-.", linewidth=1)
    axes.text(
        -a - 0.5 * reach, 0, "coil axis (nearer than true)", rotation=90, va="center", fontsize=8
    )
    axes.set(
        xlim=(-a - 0.6 * reach, a + 0.05 * reach), ylim=(-1.1 * reach, 1.1 * reach), aspect="equal"
    )
    axes.axis("off")


def _formulas(cut: _Cut, axes: Axes) -> None:
    best_known = [check for check in cut.formula_checks if check.formula in _BEST_KNOWN]
    of_user = [check for check in cut.checks if check.formula == HAND]
    shown = [check for check in of_user + (best_known or cut.formula_checks) if check.deviation < 1]
    for check, colour in zip(shown, PALETTE[1:]):
        label = f"{check.title} {wording.percent(check.deviation)}"
        axes.axhline(
            check.value / STRESS.scale(cut.result.units),
            color=colour,
            linestyle=":",
            linewidth=1.4,
            label=label,
        )
    axes.set_ylabel(cut.label)


def _across(cut: _Cut, axes: Axes) -> None:
    mesh, values = cut.fine()
    x = np.linspace(-1, 1, 121) * cut.section.points[:, 0].max() * (1 - 2e-3)
    axes.plot(-x, np.abs(LinearTriInterpolator(mesh, values)(x, 0 * x)), label="FE", linewidth=2)
    axes.plot(-x, np.abs(cut.straight(x, 0 * x)), "--", color=FAINT, label="Straight bar")
    _formulas(cut, axes)
    side = cut.result.appearance.across
    axes.set(
        title="Across the section",
        xlabel=f"From {side}, {LENGTH.label(cut.result.units)}",
        ylim=(0, None),
    )
    axes.locator_params("x", nbins=6)
    axes.legend(loc="upper center", frameon=True, edgecolor="none", framealpha=0.85, fontsize=7.5)


def _rim(cut: _Cut, axes: Axes) -> None:
    edges, blend = np.concatenate(cut.section.faces), shapes(_STEPS[:, None]).values
    x, y = (blend @ cut.section.points[edges]).reshape(-1, 2).T
    values = np.abs(cut.values[edges] @ blend.T).ravel()
    a, b = cut.section.points.max(axis=0)
    if _is_strip(cut):
        face = (
            np.flatnonzero(np.abs(x - x[values.argmax()]) < 1e-6 * a)
            if abs(x[values.argmax()]) > 0.99 * a
            else np.flatnonzero(x > 0.999 * a)
        )
        order, along = face[np.argsort(y[face])], y
        axes.set(
            title="Along the face", xlabel=f"Across the width, {LENGTH.label(cut.result.units)}"
        )
    else:
        along = np.degrees(np.arctan2(y / b, x / a))
        order = np.argsort(along)
        axes.set(
            title="Round the rim",
            xlabel="From the inside of the coil, °",
            xticks=range(-180, 181, 90),
        )
    axes.plot(along[order], values[order], linewidth=2)
    axes.plot(along[order], np.abs(cut.straight(x, y))[order], "--", color=FAINT)
    _formulas(cut, axes)


def _ring(cut: _Cut, axes: Axes) -> None:
    mesh, values = cut.fine()
    drawn, top = Triangulation(-mesh.x, mesh.y, mesh.triangles), cut.peak
    filled = axes.tricontourf(
        drawn, np.clip(values, -top, top), np.linspace(-top, top, 21), cmap=COLOURS
    )
    label = f"Hoop stress, {STRESS.label(cut.result.units)}; tension is positive"
    filled.set_edgecolor("face")
    axes.figure.colorbar(filled, ax=axes, label=label, ticks=MaxNLocator(5), location="bottom")
    points = cut.section.points[[face[0, 0] for face in cut.section.faces]] * (-1, 1)
    inner, outer = (
        pair[np.argsort(pair[:, 1])] for pair in np.split(points[np.argsort(points[:, 0])], 2)
    )
    middle = (outer[0, 0] - inner[0, 0]) / np.log(outer[1, 0] / inner[0, 0])
    corners = {"I": inner[1], "II": inner[0], "III": outer[0], "IV": outer[1]}
    corners["OM"] = np.array([middle, np.interp(middle, *np.transpose([inner[1], outer[1]]))])
    for name, point in corners.items():
        fe = cut.result.fe[HOOP_STRESSES[name].name]
        formula = next(c for c in cut.result.checks[::-1] if c.quantity == HOOP_STRESSES[name].name)
        text = "{}\n{}\n({})".format(
            name, *(figures(v / STRESS.scale(cut.result.units)) for v in (fe.value, formula.value))
        )
        up = 1 if name in ("I", "IV", "OM") else -1
        axes.annotate(
            text,
            point,
            (0, 8 * up),
            textcoords="offset points",
            ha="center",
            va="bottom" if up > 0 else "top",
            fontsize=8.5,
        )
        axes.plot(*point, "o", color=MARK, markeredgecolor="white", markersize=5)
    width = np.ptp(points[:, 0])
    axes.axvline(inner[0, 0] - 0.16 * width, color=INK, linestyle="-.", linewidth=1)
    axes.set(
        xlim=(inner[0, 0] - 0.18 * width, outer[1, 0] + 0.1 * width),
        title="FE (and Almen–László); axis to the left",
    )
    axes.set(
        ylim=(points[:, 1].min() - 0.27 * width, points[:, 1].max() + 0.27 * width), aspect="equal"
    )
    axes.axis("off")
