"""The exact correction factor at one point and along one parameter, against the formulas."""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, partial

import numpy as np

from springfea.analyses.factors import Factors, factors_at
from springfea.compare.ranking.candidates import Candidate, candidate, columns_at, named_formulas
from springfea.errors import InputError
from springfea.inputs.study.points import Point, read_point
from springfea.output.plots import study
from springfea.output.plots.style import raster
from springfea.output.report.parts import address_of
from springfea.output.text.listings import factor_rows
from springfea.output.text.wording import percent
from springfea.web.assets import page_parts
from springfea.web.forms import factors as form
from springfea.web.forms.documents import FieldError, texts_in
from springfea.web.worker import Job

_OWN = "Your expression"
_SWEPT = {
    "index": (2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 13, 16, 20),
    "helix_degrees": (0, 5, 10, 15, 20, 25, 30, 35, 40),
    "poisson_ratio": (0, 0.1, 0.2, 0.3, 0.4, 0.49),
}
_SIZE = (4.4, 4.0)
_solved = lru_cache(maxsize=256)(factors_at)
"""Moving the parameter of the plot leaves all its points as they were."""
_Numbers = Mapping[str, float]


def compare(job: Job) -> None:
    """The point first, and then the plots."""
    texts = texts_in(job.request())
    numbers, factor = form.numbers_of(texts), form.choice_of(texts, "factor")
    section, ends, plane = (form.choice_of(texts, name) for name in ("section", "ends", "plane"))
    point_at: Callable[..., Point] = partial(
        read_point, section=section, polygon=form.corners_of(texts), ends=ends, plane=plane
    )
    try:
        point = point_at(**numbers)
    except InputError as error:
        raise FieldError(str(error), form.place_of(str(error))) from None
    formulas = named_formulas(section)[factor]
    if "formula" in texts:
        formulas[_OWN] = _own_formula(texts["formula"], numbers)
    job.progress("solving the section")
    found = _solved(point)
    html = page_parts().factor(
        factor=factor,
        found=found,
        rows=factor_rows(found),
        formulas=_against(found, factor, formulas, numbers),
        section=section,
        pitch=math.pi * math.tan(point.helix_angle),
    )
    job.send(parts={"factor": html})
    images = []
    if getattr(found, factor) is not None:
        along = form.SWEEPS[form.choice_of(texts, "against")]
        line = _swept(job, point_at, numbers, along=along, factor=factor)
        with np.errstate(all="ignore"):
            curves = {title: formula(line) for title, formula in formulas.items()}
        for panel in study.point_panels(
            study.Sweep(factor, line, curves, along), numbers[along], found
        ):
            job.pause(0)
            images.append(address_of(raster(panel, _SIZE)))
    job.send(parts={"plots": page_parts().factor_plots(images)})


def _own_formula(text: str, numbers: _Numbers) -> Candidate:
    try:
        formula = candidate(text)
        with np.errstate(all="ignore"):
            value = formula(columns_at([numbers]))[0]
    except InputError as error:
        raise FieldError(str(error).replace("; or fit it with --fit", ""), ["formula"]) from None
    if not abs(value) < 1e9:
        raise FieldError("The expression has no finite value here.\nChange it.", ["formula"])
    return formula


def _against(
    found: Factors, factor: str, formulas: Mapping[str, Candidate], numbers: _Numbers
) -> list[tuple[str, str, str, bool]]:
    """Each formula's title, value and deviation, and whether it understates a stress."""
    exact, rows = getattr(found, factor), []
    for title, formula in formulas.items() if exact is not None else ():
        value = float(formula(columns_at([numbers]))[0])
        is_unsafe = factor in found.peaks and value < exact - found.errors[factor]
        rows.append((title, f"{value:.5f}", percent(value / exact - 1), is_unsafe))
    return rows


def _swept(
    job: Job, point_at: Callable[..., Point], numbers: _Numbers, *, along: str, factor: str
) -> dict[str, np.ndarray]:
    """The columns of the points along one parameter, with the `true` factor."""
    values, rows, true = sorted({*_SWEPT[along], numbers[along]}), [], []
    for count, value in enumerate(values, start=1):
        job.progress(f"point {count} of {len(values)}")
        row = {**numbers, along: value}
        try:
            point = point_at(**row)
        except InputError:  # at a small index a section may reach the axis
            continue
        rows.append(row)
        true.append(getattr(_solved(point), factor))
    return columns_at(rows) | {"true": np.array(true)}
