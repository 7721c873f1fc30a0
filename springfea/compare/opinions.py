"""What other limits say, where the verdict of the one that applies could mislead."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from springfea.compare.pairing import AnyProblem
from springfea.compare.result import Result
from springfea.compare.rows import STATIC_CRITERIA, Safety, governing_of
from springfea.compare.safety import with_safety
from springfea.hand.calculation import Calculation
from springfea.hand.criticals import Site
from springfea.hand.strength.assessment import assess
from springfea.hand.strength.place import Place
from springfea.hand.strength.standards.shigley import can_be_preset
from springfea.inputs.numbers import figures
from springfea.inputs.standards import EN_COILS, TEXTBOOK

_COILS = (Site.PRESSED_COILS, Site.PULLED_COILS, Site.WOUND_COILS)


def with_opinions(result: Result, problem: AnyProblem, calculation: Calculation) -> Result:
    """`calculation` is the kind's own, without the steps of any standard."""
    return replace(result, opinions=tuple(_on_first_yield(result, problem, calculation)))


def _judged_by(
    standard: str, result: Result, problem: AnyProblem, calculation: Calculation
) -> Result:
    problem = replace(problem, standard=standard)
    assessment = assess(problem, calculation, for_marking=False)
    return with_safety(result, problem, assessment, solved=(), show_working=False)


def _least(factors: Sequence[Safety]) -> str:
    """The worst verdict, with its factor."""
    worst = governing_of(factors)
    assert worst is not None
    if worst.verdict != "undecided":
        return f"{worst.verdict} ({figures(worst.fe, 3)})"
    reason = f", since {worst.reason}" if worst.reason else ""
    return f"is undecided ({figures(worst.fe, 3)}){reason}"


def _yielding_coils(result: Result, calculation: Calculation) -> set[str]:
    """The places that fail; but none, unless all fail by the textbook's rule of first yield."""
    failing = [factor for factor in result.safety if factor.verdict == "fails"]
    places = {factor.place.removeprefix("mounted ") for factor in failing}
    by_first_yield = all(
        one.standard == TEXTBOOK and one.criterion in STATIC_CRITERIA for one in failing
    )
    coils = {critical.place for critical in calculation.criticals if critical.site in _COILS}
    return places if by_first_yield and places <= coils else set()


def _on_first_yield(result: Result, problem: AnyProblem, calculation: Calculation) -> Iterator[str]:
    places = _yielding_coils(result, calculation)
    criticals = [critical for critical in calculation.criticals if critical.place in places]
    at = [Place(problem, critical) for critical in criticals]
    if not at or any(place.material.preset or not place.tensile for place in at):
        return

    def static(judged: Result) -> list[Safety]:
        found = [
            one for one in judged.safety if one.criterion in STATIC_CRITERIA and one.place in places
        ]
        return found if {one.place for one in found} == places else []

    by_en = _judged_by(EN_COILS, result, problem, calculation)
    text = "That is first yield, at the inside of the coil. "
    if not static(by_en):
        text += f"{EN_COILS} does not cover it"
    elif broken := [rule.name for rule in by_en.broken_requirements]:
        text += f"By {EN_COILS} its stress {_least(static(by_en))}, but it breaks the rule on the "
        text += " and the ".join(broken)
    else:
        text += f"By {EN_COILS} the spring {_least(static(by_en))}"
    if all(map(can_be_preset, at)):
        preset = static(_judged_by(TEXTBOOK, result, *_preset(problem, calculation)))
        text += f"; once preset, it {_least(preset)}" if preset else ""
    yield f"{text}."


def _preset(problem: AnyProblem, calculation: Calculation) -> tuple[AnyProblem, Calculation]:
    """The same spring, and each of its members, with the set removed."""
    criticals = [
        replace(critical, material=replace(critical.material or problem.material, preset=True))
        if critical.member
        else critical
        for critical in calculation.criticals
    ]
    material = replace(problem.material, preset=True)
    return replace(problem, material=material), replace(calculation, criticals=criticals)
