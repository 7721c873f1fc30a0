"""Coils in series, in parallel, or one inside another."""

from collections.abc import Iterable
from functools import partial

from springfea.descriptions.appearance import Appearance
from springfea.descriptions.limits import Limit
from springfea.descriptions.stacks import SET_QUANTITIES, SpringSet
from springfea.hand.calculation import Calculation
from springfea.inputs.case import Case
from springfea.inputs.document import located
from springfea.inputs.quantities import Values
from springfea.inputs.spec import AnyCase
from springfea.kinds import load_kind
from springfea.kinds.assembly import hand, model, spec, validity
from springfea.kinds.base import Comparison, Kind, cut_out


def _describe_member(case: AnyCase) -> object:
    return load_kind(case.kind).comparisons[0].describe(case.problem)


def _calculate_member(case: AnyCase) -> Calculation:
    return load_kind(case.kind).calculate(case.problem)


def _limits_of_member(case: AnyCase, values: Values) -> Iterable[Limit]:
    return load_kind(case.kind).limits(case.problem, values)


def _complete(case: Case[spec.Assembly]) -> Case[spec.Assembly]:
    completed = []
    for number, member in enumerate(case.spring.members, start=1):
        with located(f"spring {number}"):
            completed.append(load_kind(member.case.kind).complete(member.case))
    return spec.with_members(case, completed)


KIND = Kind(
    spec=spec.SPEC,
    comparisons=(
        Comparison(
            description=SpringSet,
            describe=partial(model.spring_set, _describe_member),
            quantities=SET_QUANTITIES,
        ),
        cut_out(partial(model.spring_set, _describe_member)),
    ),
    calculate=partial(hand.calculate, _calculate_member),
    lines=hand.LINES,
    limits=partial(validity.limits, _limits_of_member),
    appearance=Appearance(noun="assembly"),
    complete=_complete,
)
