"""A hand calculation with the steps to its safety factors, by the standard that applies."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from springfea.hand.calculation import Calculation
from springfea.hand.practice import is_too_hot
from springfea.hand.steps import Step
from springfea.hand.strength.factors import Condition, Demands, Factor, NotCoveredError
from springfea.hand.strength.place import Place
from springfea.hand.strength.standards import TEXTBOOK, Standard, standard_for
from springfea.inputs.case import Problem


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """`notes` say what the `factors` rest on. `gaps` say what could not be judged.

    `uses` are the keys of the file that were taken into account.
    """

    calculation: Calculation
    factors: tuple[Factor, ...]
    conditions: tuple[Condition, ...]
    notes: tuple[str, ...]
    doubts: tuple[str, ...]
    gaps: tuple[str, ...]
    uses: frozenset[str]


@dataclass(frozen=True)
class _Outcome:
    """Of one question at one place: what a standard demands, if it `covers` the spring."""

    standard: Standard
    demands: Demands
    covers: bool = True


def assess(
    problem: Problem[Any], calculation: Calculation, *, for_marking: bool = True
) -> Assessment:
    """At each of its critical places.

    Unless it is `for_marking` a user's values, it lacks the lines and slips that only those need.
    """
    places = [Place(problem, critical) for critical in calculation.criticals]
    demands, outcomes = Demands(), []
    for place in places:
        own = list(_outcomes(place, for_marking))
        demands = sum((outcome.demands for outcome in own), demands + place.basis())
        outcomes += own
    steps = {one.name: one for one in calculation.steps}
    for one in demands.steps:
        steps.setdefault(one.name, one)
    preferred = {key for one in outcomes if one.demands.factors for key in one.standard.prefers}
    slips = [slip for place in places for slip in place.slips()] if for_marking else []
    assessed = replace(
        calculation,
        givens={**calculation.givens, **demands.givens},
        steps=[_preferring(one, preferred) for one in steps.values()],
        slips=[*calculation.slips, *slips],
    )
    sheet = assessed.sheet
    factors = tuple(factor for factor in demands.factors if factor.line in sheet)
    if factors:
        demands = sum(_passed_over(places, factors), demands)
    return Assessment(
        calculation=assessed,
        factors=factors,
        conditions=tuple(
            one for one in demands.conditions if one.found in sheet and one.wanted in sheet
        ),
        notes=_once(demands.notes),
        doubts=_once(demands.doubts),
        gaps=_once(demands.gaps),
        uses=frozenset(demands.uses),
    )


def _passed_over(places: Iterable[Place], factors: Sequence[Factor]) -> Iterator[Demands]:
    """Where there is a verdict, a place, a cycle or a state that has none must not pass with it."""
    static = {factor.place for factor in factors if not factor.swing}
    cyclic = {factor.place for factor in factors if factor.swing}
    at_solid = {factor.place for factor in factors if factor.criterion == "solid"}
    for place in places:
        critical = place.critical
        can_go_solid = critical.pressed is not None and critical.pressed.has_length
        if critical.member and can_go_solid and critical.place in static - at_solid:
            cause = "an assembly does not follow turns that close, so verify that spring alone"
            yield place.no_verdict("strength at solid", cause)
        if place.tensile or place.names_a_standard:  # any gap has been given
            continue
        if critical.static and critical.place not in static:
            yield place.no_verdict("strength", place.why_no_strength())
        elif critical.cyclic and place.problem.load.cyclic and critical.place not in cyclic:
            yield place.no_verdict("fatigue", place.why_no_strength())


def _once(sentences: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, sentences)))


def _outcomes(place: Place, for_marking: bool) -> Iterator[_Outcome]:
    """On static strength, and on fatigue."""
    static = _outcome(place, "strength", lambda standard: standard.static(place))
    yield static
    if place.critical.cyclic and static.covers and (place.problem.load.cyclic or for_marking):
        fatigue = _outcome(place, "fatigue", lambda standard: standard.fatigue(place))
        if place.problem.load.cyclic:
            yield fatigue
        else:  # its lines are there, so that a user's value of one is refused for the right cause
            demands = fatigue.demands
            yield _Outcome(TEXTBOOK, Demands(givens=demands.givens, steps=demands.steps))


def _outcome(place: Place, question: str, ask: Callable[[Standard], Demands]) -> _Outcome:
    """A standard that only the grade implies gives way to the textbook's rules."""
    standard = standard_for(place)
    try:
        return _Outcome(standard, _at(place, ask(standard)))
    except NotCoveredError as cause:
        if place.problem.standard:
            return _Outcome(standard, place.no_verdict(question, cause), covers=False)
        demands = _at(place, ask(TEXTBOOK))
        if place.tensile or place.material.yield_strength:
            note = f"The textbook's rules are used for {question}, since {cause}."
            demands = Demands(notes=[note]) + demands
        return _Outcome(TEXTBOOK, demands)


def _at(place: Place, demands: Demands) -> Demands:
    """With what is the same by every standard: the member's name, and the limit on heat."""
    if member := place.critical.member:
        named = [replace(one, name=f"{one.name} of {member}") for one in demands.conditions]
        demands = replace(demands, conditions=named)
    if is_too_hot(place.material, place.problem.load.temperature):
        reason = "the material is hotter than its figures hold for"
        factors = [replace(one, too_high=reason) for one in demands.factors]
        demands = replace(demands, factors=factors)
    return demands


def _preferring(step: Step, keys: set[str]) -> Step:
    """With the standard's own formula as the default, if it has one for this step."""
    way = next((way for way in step.ways if way.key in keys), None)
    return replace(step, default=way) if way else step
