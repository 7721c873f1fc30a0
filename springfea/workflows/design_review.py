"""How the FE result of a candidate meets the brief, and what to allow for where it does not."""

from collections.abc import Iterator
from dataclasses import replace

from springfea.compare.result import Result
from springfea.compare.rows import Estimate
from springfea.errors import InputError
from springfea.hand.sizing.brief import Brief
from springfea.hand.sizing.search import Candidate
from springfea.inputs import numbers
from springfea.inputs.units import STRESS
from springfea.output.text import wording
from springfea.output.text.findings import safety_sentence

_MARGIN = 1.003
"""The next candidate's bias is not quite that of the last."""


def corrected(brief: Brief, best: Candidate, result: Result) -> Brief:
    """The brief with the biases of the formulas by which `best` missed; unchanged if it did not.

    A model outside its range confirms nothing, but a miss by it is still allowed for.
    """
    missed = [one for one in result.safety if one.fe - one.error < one.required]
    biases = [factor.formula / max(factor.fe - factor.error, factor.fe / 2) for factor in missed]
    if not _within_allowable(brief, result):
        biases.append(_highest_stress(result) / best.stress)
    if biases:
        brief = replace(brief, stress_bias=_MARGIN * max(brief.stress_bias, *biases))
    rate = _rate(brief, result).value
    if not brief.meets_stroke(rate):
        brief = replace(brief, stiffening=best.parts * (rate / best.rate - 1))
    return brief


def refuse_if_against_standard(brief: Brief, result: Result) -> None:
    """A spring that breaks the standard which was asked for is no answer."""
    if not brief.standard:
        return
    applies = not result.applicable(result.appearance.main_stress).outside
    short = [one for one in result.safety if one.fe < one.required or (applies and one.reason)]
    faults = [*map(safety_sentence, short), *result.unjudged]
    faults += map(wording.requirement, result.broken_requirements)
    if faults:
        raise InputError(
            f"[design] cannot be met by {brief.standard}. Of the best spring that was found: "
            f"{faults[0]}\nRelax a requirement."
        )


def _rate(brief: Brief, result: Result) -> Estimate:
    return result.estimate(brief.load.action.rate)


def _highest_stress(result: Result) -> float:
    """At the top of its error band."""
    stress = result.applicable(result.appearance.main_stress)
    return float(stress.value + stress.error)


def _within_allowable(brief: Brief, result: Result) -> bool:
    return _highest_stress(result) <= brief.limit("allowable_stress")


def findings(brief: Brief, best: Candidate, result: Result) -> Iterator[str]:
    """A sentence or two for each requirement that FE bears on."""
    if reason := result.applicable(result.appearance.main_stress).outside:
        yield f"FE cannot confirm candidate 1, since {reason}."
    else:
        yield from _on_requirements(brief, best, result)
    if brief.by_safety and brief.load.min_effort and not brief.load.cycles:
        yield "It is sized for a static load. To size it for fatigue, give cycles."
    if broken := [f"{rule.name} ({rule.finding})" for rule in result.rules if not rule.met]:
        yield f"Good practice is NOT met for: {'; '.join(broken)}."
    allowances = []
    if brief.stress_bias != 1:
        allowances.append(f"{numbers.brief(brief.stress_bias)} times its stress")
    if brief.stiffening:
        allowances.append("the rate of a real stack")
    if allowances:
        yield (
            "The formula's own choice missed by FE, "
            f"so these were sized for {' and '.join(allowances)}."
        )


def is_met(brief: Brief, result: Result) -> bool | None:
    """Whether FE finds every requirement met. None if it cannot tell."""
    if result.applicable(result.appearance.main_stress).outside:
        return None
    meets_stroke = not brief.rate or brief.meets_stroke(_rate(brief, result).value)
    if not meets_stroke or not _within_allowable(brief, result):
        return False
    return {"holds": True, "fails": False}.get(result.strength_verdict) if brief.by_safety else True


def _on_requirements(brief: Brief, best: Candidate, result: Result) -> Iterator[str]:
    if brief.rate:
        yield _on_rate(brief, brief.rate, result)
    if "allowable_stress" in brief.table:
        yield _on_stress(brief, best, result)
    if brief.by_safety:
        yield _on_safety(result)


def _on_rate(brief: Brief, required: float, result: Result) -> str:
    rate = _rate(brief, result)
    finding = (
        f"By FE, candidate 1 has a rate of {wording.stated(result, rate)}: "
        f"{wording.percent(rate.value / required - 1)} from the "
        f"{brief.load.action.rate.dimension.show(required, result.units)} required."
    )
    if brief.meets_stroke(rate.value):
        return finding
    tolerance = 100 * (brief.sizing.rate_tolerance or 0)
    return (
        f"{finding} Its stroke is NOT within {tolerance:g} %: "
        "the formula is closer for more leaves."
    )


def _on_stress(brief: Brief, best: Candidate, result: Result) -> str:
    stress = result.applicable(result.appearance.main_stress)
    allowed = brief.table["allowable_stress"]
    peak = f"By FE, its peak stress is {wording.stated(result, stress)}"
    limit = f"within the {STRESS.show(allowed, result.units)} allowed"
    if _within_allowable(brief, result):
        return f"{peak}, {limit}."
    bias = stress.value / best.stress
    cure = "no candidate allows for so much, unless another requirement is relaxed"
    if not brief.by_safety and replace(brief, stress_bias=bias / 0.99).is_feasible():
        lower = STRESS.show(0.99 * allowed / bias, result.units)
        cure = f'to meet the limit by FE, size it again with allowable_stress = "{lower}"'
    return (
        f"{peak}, which is NOT {limit}. That is {numbers.brief(bias, 3)} times the formula's: "
        f"{cure}."
    )


def _on_safety(result: Result) -> str:
    missed = [factor for factor in result.safety if factor.verdict != "holds"]
    if not missed:
        return "By FE, every safety factor is met."
    if all(factor.reason for factor in missed):
        return f"The safety factors are NOT confirmed, since {missed[0].reason}."
    listed = "; ".join(f"{wording.safety_title(factor)} ({factor.verdict})" for factor in missed)
    return (
        f"By FE, these safety factors are NOT met: {listed}. Sizing again found no spring that "
        "meets them; relax a requirement."
    )
