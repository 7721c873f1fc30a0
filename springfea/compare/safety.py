"""Safety factors, each twice: by the formulas, and with the values of FE."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from springfea.analyses.curves import Axis, Curve, Series
from springfea.compare.from_fe import Worked, fe_lines, worked_from
from springfea.compare.models import Solved
from springfea.compare.pairing import AnyProblem
from springfea.compare.result import Result, curve_data
from springfea.compare.rows import FORMULA, STATIC_CRITERIA, Estimate, Safety
from springfea.hand.calculation import Line
from springfea.hand.practice import Rule
from springfea.hand.sheet import Sheet
from springfea.hand.strength.assessment import Assessment
from springfea.hand.strength.factors import Condition, Diagram, Factor
from springfea.hand.working import working_of
from springfea.inputs.quantities import FREQUENCY_MARGIN, Role
from springfea.inputs.units import STRESS

FeLines = Mapping[str, Estimate]
_MOST_OVER_FORMULA = 1.1
"""An FE peak that is higher than this, over the formula's, has a cause other than curvature."""
_SPARE_ON_A_BOUND = 1.1
"""An overstated stress is no strict bound: a cone's ends can add 8 % where it hardly tapers."""
_LEAST_MARGIN = 3.0
"""Of the natural frequency over the driving one. Under it, one mass overshoots by 12 % or more."""


def with_safety(
    result: Result,
    problem: AnyProblem,
    assessment: Assessment,
    solved: Sequence[Solved],
    *,
    show_working: bool,
) -> Result:
    """With safety factors, fatigue diagrams, the standard's other rules, and their notes."""
    factors, curves, notes = [], dict(result.curves), list(assessment.notes)
    if problem.load.cyclic and not _has_cycle(result, problem):
        action = problem.load.action
        notes.append(
            f"{action.min_effort.name} is not under the {action.effort.name}, so there is no "
            "cycle to check."
        )
    usual, applicable = assessment.calculation.sheet, fe_lines(result)
    system = problem.units if show_working else None
    further = [model for model in solved if model.pairing.comparison.place]
    for own, lines in _with_their_values(result, assessment.factors, applicable, further):
        factor = replace(own, too_high=own.too_high or _near_resonance(result))
        sheet = usual.with_ways(factor.ways)
        if by_fe := _by_fe(factor, lines, sheet):
            if further and not factor.too_high and lines is applicable:
                factor = replace(factor, too_high=_higher_peak(result, factor, sheet, further))
            factors.append(_safety(factor, sheet, by_fe, system))
            if factor.diagram:
                key = "_".join(["fatigue", *factor.place.split()]).lower()
                curves[key] = _diagram(factor.place, factor.diagram, sheet, by_fe)
    if not factors and assessment.factors:  # they would say what the factors rest on
        notes = notes[len(assessment.notes) :]
    return replace(
        result,
        safety=tuple(factors),
        rules=tuple(
            _rule(one, applicable, usual, problem, system) for one in assessment.conditions
        ),
        curves=curves,
        notes=(*result.notes, *notes),
        doubts=(*result.doubts, *assessment.doubts),
        unjudged=assessment.gaps,
    )


def _near_resonance(result: Result) -> str:
    """Why no stress of a static model can pass this spring, if that is so."""
    margin = result.fe.get(FREQUENCY_MARGIN.name)
    if margin is None or margin.value >= _LEAST_MARGIN:
        return ""
    return (
        f"the natural frequency is only {margin.value:.2g} times the driving one, and the stress "
        "leaves out the vibration"
    )


def _higher_peak(result: Result, factor: Factor, sheet: Sheet, further: Sequence[Solved]) -> str:
    """Why a factor in fatigue cannot pass the spring, if a further model's peak would fail it.

    Such a model has no cycle of its own, so the whole cycle is raised as its peak is.
    """
    if factor.criterion in STATIC_CRITERIA or factor.nominal or factor.calculated:
        return ""
    lines = fe_lines(result)
    stresses = {own.name for own in result.quantities.values() if own.role is Role.STRESS}
    for model in (one.pairing.analysis.model for one in further):
        peak, used = fe_lines(result, model).get(factor.stress), lines.get(factor.stress)
        if not peak or not used or peak.outside or peak.value <= used.value:
            continue
        ratio = peak.value / used.value
        raised = {
            name: replace(lines[name], value=ratio * lines[name].value)
            for name in stresses & lines.keys()
        }
        by_fe = _by_fe(factor, {**lines, **raised}, sheet)
        if by_fe and by_fe.estimate.value < factor.required:
            return (
                f"the {model} model's peak is {100 * (ratio - 1):.1f} % higher, enough to fail it"
            )
    return ""


def _has_cycle(result: Result, problem: AnyProblem) -> bool:
    action, least = problem.load.action, problem.load.min_effort
    if least is None:
        least = result.applicable(action.min_effort.name).value
    return bool(least < result.applicable(action.effort.name).value)


def _with_their_values(
    result: Result, factors: Sequence[Factor], applicable: FeLines, further: Sequence[Solved]
) -> Iterator[tuple[Factor, FeLines]]:
    """Each factor on the values that apply; and the first again, for each `further` model."""
    yield from ((factor, applicable) for factor in factors)
    on_peaks = [factor for factor in factors[:1] if not factor.nominal and not factor.calculated]
    for model in further:
        own, place = fe_lines(result, model.pairing.analysis.model), model.pairing.comparison.place
        yield from ((replace(factor, place=place), own) for factor in on_peaks)


def _by_fe(factor: Factor, lines: FeLines, sheet: Sheet) -> Worked | None:
    """None if FE has no stress at its place, or if there is no cycle for it."""
    if sheet.value_of(factor.line) is None:
        return None
    if factor.nominal or factor.calculated:
        return _on_a_formula(factor, lines, sheet)
    by_fe = worked_from(lines, sheet, factor.line)
    if by_fe is None or not by_fe.rests_on_stress:
        return None
    if factor.swing and min(sheet[factor.swing], by_fe.sheet[factor.swing]) <= 0:
        return None
    return by_fe


def _on_a_formula(factor: Factor, lines: FeLines, sheet: Sheet) -> Worked | None:
    """FE gives the load of a nominal stress, and its peak shows whether the formula applies."""
    peak = lines.get(factor.stress)
    if peak is None and (worked := worked_from(lines, sheet, factor.stress)):
        peak = worked.estimate
    if peak is None:
        return None
    by_fe = None if factor.calculated else worked_from(lines, sheet, factor.line)
    by_fe = by_fe or _by_formula(factor, sheet)
    outside = peak.outside or by_fe.estimate.outside
    overstated, value = peak.overstated, by_fe.estimate.value
    if factor.nominal and not outside:
        ratio = _peak_over_formula(factor, peak, lines, sheet)
        compared = f"the FE peak is {ratio:.2f} times the formula's"
        has_bounds = any(line.overstated for line in lines.values())
        if value >= factor.required and ratio > _MOST_OVER_FORMULA:  # as when the spring bows
            outside = f"{compared}, which a nominal stress does not see"
        elif has_bounds and value < factor.required <= value / ratio:
            overstated = overstated or f"{compared}, so its nominal stress is too high"
    estimate = replace(by_fe.estimate, outside=outside, overstated=overstated)
    return replace(by_fe, estimate=estimate)


def _by_formula(factor: Factor, sheet: Sheet) -> Worked:
    return Worked(Estimate(sheet[factor.line], 0.0, "", FORMULA), sheet, False)


def _peak_over_formula(factor: Factor, peak: Estimate, lines: FeLines, sheet: Sheet) -> float:
    """Both under the load that FE gives."""
    loads = {name: own for name, own in lines.items() if name != factor.stress}
    at_the_load = worked_from(loads, sheet, factor.stress)
    by_formula = at_the_load.estimate.value if at_the_load else sheet[factor.stress]
    return float(peak.value / by_formula)


def _safety(factor: Factor, sheet: Sheet, by_fe: Worked, system: str | None) -> Safety:
    estimate = by_fe.estimate
    is_excused = sheet[factor.line] < factor.required <= estimate.value + estimate.error
    if factor.prescribed and is_excused and not estimate.outside:
        by_fe = _by_formula(factor, sheet)
        estimate = by_fe.estimate
    verdict, reason = "undecided", estimate.outside
    if not reason and estimate.value < _SPARE_ON_A_BOUND * factor.required:
        reason = estimate.overstated
    if not reason and estimate.value - estimate.error >= factor.required:
        verdict, reason = ("undecided", factor.too_high) if factor.too_high else ("holds", None)
    elif not reason and estimate.value + estimate.error < factor.required:
        verdict, reason = ("undecided", factor.cautious) if factor.cautious else ("fails", None)
    return Safety(
        criterion=factor.criterion,
        place=factor.place,
        formula=sheet[factor.line],
        fe=estimate.value,
        error=estimate.error,
        required=factor.required,
        verdict=verdict,
        working=_working(by_fe.sheet, [factor.line], system),
        model=estimate.model,
        reason=reason,
        standard=factor.standard,
        limit=factor.limit,
    )


def _rule(
    condition: Condition, lines: FeLines, sheet: Sheet, problem: AnyProblem, system: str | None
) -> Rule:
    """With the values of FE, where it has some that apply."""
    by_fe = worked_from(lines, sheet, condition.found)
    if by_fe and not by_fe.estimate.outside:
        sheet = by_fe.sheet
    quantity = sheet.steps[condition.found].quantity
    names = (condition.found, condition.wanted)
    found, wanted = (problem.show(quantity, sheet[name]) for name in names)
    bound = "at least" if condition.at_least else "at most"
    return Rule(
        condition.name,
        condition.is_met(sheet),
        f"{found}, where it is to be {bound} {wanted} ({condition.source})",
        standard=condition.standard,
        working=_working(sheet, names, system),
    )


def _working(sheet: Sheet, names: Sequence[str], system: str | None) -> tuple[str, ...]:
    """Of these lines, in a system of units. There is none without a system."""
    if system is None:
        return ()
    return tuple(dict.fromkeys(line for name in names for line in working_of(sheet, name, system)))


def _diagram(place: str, diagram: Diagram, sheet: Sheet, by_fe: Worked) -> Mapping[str, object]:
    """The working point by FE and by formula, with the lines that bound it."""
    x, y = diagram.x, diagram.y
    curve = Curve(
        title=f"Fatigue: {place}",
        x=Axis(x.label, STRESS),
        y=Axis(y.label, STRESS),
        series=[Series("FE", [by_fe.sheet[x.name]], [by_fe.sheet[y.name]])],
    )
    lines = [Line("", "Formula", [sheet[x.name]], [sheet[y.name]]), *diagram.limits(sheet)]
    return curve_data(curve, by_fe.estimate.model, lines)
