"""Checking one spring: by formula at once, and then by FE."""

import inspect
from collections.abc import Mapping
from typing import Any

from springfea.compare.result import Result
from springfea.errors import AnalysisError, InputError, quote
from springfea.hand.sheet import Sheet
from springfea.inputs.numbers import brief, split_number
from springfea.inputs.spec import AnyCase, Document
from springfea.inputs.units import BY_INTERNAL_UNIT
from springfea.kinds import load_kind
from springfea.output.drawing import drawing_svg
from springfea.output.report import parts
from springfea.output.text import answers, findings, key_values
from springfea.web.assets import page_parts
from springfea.web.forms.documents import FieldError, document_of, placed, texts_in
from springfea.web.forms.texts import text_of
from springfea.web.worker import Job
from springfea.workflows.reading import case_as_read, completed
from springfea.workflows.verification import Verification, model_for_browser
from springfea.workflows.verify import check_fractions, verify

_PLOTS_AFTER = 0.25
"""Seconds without a further edit. A plot cannot be stopped while it is drawn."""
PERCENTAGES = {
    name: inspect.signature(verify).parameters[name].default for name in ("accuracy", "tolerance")
}
"""The options that are given in percent, with their defaults as fractions."""


def formulas(job: Job) -> None:
    """The drawing, the usual formulas, and the values that follow from those typed in."""
    texts = texts_in(job.request())
    with placed(texts):
        case = completed(case_as_read(document_of(texts)))
        kind = load_kind(case.kind)
        sheet = kind.calculate(case.problem).sheet
    rows = key_values.formula_cells(case.problem, sheet, kind.appearance)
    html = {"drawing": drawing_svg(case), "values": page_parts().formulas(rows)}
    job.send(parts=html, derived=_derived(case, sheet))


def _derived(case: AnyCase, sheet: Sheet) -> dict[str, str]:
    """By path, the texts of the values as they were understood, and of the sizes that follow."""
    found = {}
    for name, key in load_kind(case.kind).spec.keys.items():
        if key.dimension and name in sheet.steps and (size := sheet.value_of(name)):
            found[f"spring.{name}"] = brief(size / key.dimension.scale(case.units))
    for table, entries in case.inputs.items():
        for name, entry in entries.items():
            found[f"{table.replace(' ', '.')}.{name}"] = _text_of(entry, case.units)
    return found


def _text_of(entry: Mapping[str, Any], system: str) -> str:
    value = entry["value"]
    if isinstance(value, str | bool):
        return text_of(value, None)
    scale = BY_INTERNAL_UNIT[entry["unit"]].scale(system)
    return ", ".join(brief(own / scale) for own in (value if isinstance(value, tuple) else [value]))


def solve(job: Job) -> None:
    """The numbers and the marks first; then the solid; then, if the user pauses, the plots."""
    result = verified(job)
    job.send(parts=parts.text_parts(result), marks=_marks(result))
    job.send(model=model_for_browser(result))
    job.pause(_PLOTS_AFTER)
    job.progress("drawing the plots")
    plots: dict[str, list[Any]] = {}
    for group, panels in parts.plot_panels(result, result._solids).items():
        for panel in panels:
            job.pause(0)
            plots.setdefault(group, []).append(parts.drawn(group, panel))
        plots.setdefault(group, [])
        if group == "load":
            job.send(parts=parts.diagram_part(plots[group]))
    job.send(parts=parts.plots_part(result, plots))


def verified(job: Job) -> Verification:
    """The result for a request's form and options. One that broke off is given as far as it got."""
    request = job.request()
    texts, options = texts_in(request), options_in(request)
    try:
        with placed(texts):
            return verify(document_of(texts), **options, progress=job.progress)
    except AnalysisError as error:
        if error.partial is None:
            raise
        return error.partial


def options_in(request: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of `verify` that a form's options give."""
    texts = texts_in(request, "options")
    options: dict[str, Any] = dict(PERCENTAGES)
    for name in PERCENTAGES:
        try:
            if name in texts:
                options[name] = _fraction(name, texts[name])
            check_fractions(**options)
        except InputError as error:
            raise FieldError(str(error), [name]) from None
    asked = [path.removeprefix("with.") for path in texts if path.startswith("with.")]
    return options | {"analyses": asked}


def _fraction(name: str, text: str) -> float:
    number, unit = split_number(text)
    if unit not in ("", "%"):
        raise InputError(f"The {name} of {quote(text)} is no percentage.\nWrite it like 0.5.")
    return number / 100


def _marks(result: Result) -> dict[str, list[dict[str, str]]]:
    """By path, for each of the user's values: a few words, their tone, and the whole sentence."""
    marks: dict[str, list[dict[str, str]]] = {}
    for step in result.steps:
        *_, arithmetic, against_fe = findings.step_cells(result, step)
        mark = {
            "words": arithmetic + (f"; against FE: {against_fe}" if against_fe else ""),
            "tone": answers.tone_of_step(result, step),
            "sentence": findings.step_sentence(result, step),
        }
        marks.setdefault(f"hand.{step.quantity}", []).append(mark)
    return marks


def verify_tables(job: Job) -> None:
    """The public API. The options of the command are in the query: with, accuracy, tolerance."""
    tables: Document = job.request()
    options: dict[str, Any] = {"analyses": []}
    for name, text in job.query:
        if name == "with":
            options["analyses"].append(text)
        elif name in PERCENTAGES and name not in options:
            options[name] = _fraction(name, text)
        else:
            raise InputError(
                f"The query has {quote(name)}, which is unknown or there twice.\n"
                "It may have with, accuracy and tolerance."
            )
    try:
        job.send(result=verify(tables, **options, progress=job.progress).to_dict())
    except AnalysisError as error:
        partial = {"partial": error.partial.to_dict()} if error.partial else {}
        job.send(error=str(error), status=500, **partial)
