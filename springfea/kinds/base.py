"""What a kind of spring has to bring."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic

from springfea.descriptions.appearance import Appearance
from springfea.descriptions.cut_out import CUT_OUT_QUANTITIES, CutOut
from springfea.descriptions.limits import Limit
from springfea.hand.calculation import Calculation
from springfea.inputs.case import Case, Problem, Spring
from springfea.inputs.quantities import TWISTED_STRESSES, Quantity, Values
from springfea.inputs.spec import Spec

SavedResult = Mapping[str, Any]
"""The content of a result.json."""


def _as_stated(problem: Problem[Spring]) -> Problem[Spring]:
    return problem


@dataclass(frozen=True, kw_only=True)
class Comparison(Generic[Spring]):
    """A description of the spring, and the `quantities` to be had from it.

    `describe` returns a value of the type `description`, by which the analysis is chosen. If that
    leaves a part of the spring out, the formulas get the problem `as_modelled`. A further model
    gets a static safety factor of its own if it names a `place`.

    A quantity that the kind's first comparison has too is reported with its model's name before
    it, as mounted_rate is, unless it is `renamed`.
    """

    description: type
    describe: Callable[[Problem[Spring]], object]
    quantities: tuple[Quantity, ...]
    as_modelled: Callable[[Problem[Spring]], Problem[Spring]] = _as_stated
    place: str = ""
    renamed: Mapping[Quantity, str] = field(default_factory=dict)


def cut_out(describe: Callable[[Problem[Spring]], object]) -> Comparison[Spring]:
    """That of `--with skfem`, for a kind whose first description is made of swept solids."""
    return Comparison(
        description=CutOut,
        describe=lambda problem: CutOut(describe(problem)),
        quantities=CUT_OUT_QUANTITIES,
    )


def _always_valid(problem: Problem[Spring], values: Values) -> tuple[()]:
    return ()


def _as_it_is(case: Case[Spring]) -> Case[Spring]:
    return case


def _no_further_details(saved: SavedResult) -> Mapping[str, object]:
    return {}


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[Spring]):
    """The first of the `comparisons` is always made; the others are those of --with.

    The first must give the quantities of the kind's action, and the three peak stresses.

    `calculate` gives the hand calculation. [hand] may hold the models' quantities, and those of its
    other `lines` that are listed. `limits` says where a model stops applying.

    `complete` supplies what a file may leave out and only a solve can tell, before the analyses
    run. `missing_details` gives those that a result of format 1 lacks and its plots need.
    """

    spec: Spec[Spring]
    comparisons: tuple[Comparison[Spring], ...]
    calculate: Callable[[Problem[Spring]], Calculation]
    appearance: Appearance
    lines: tuple[Quantity, ...] = ()
    limits: Callable[[Problem[Spring], Values], Iterable[Limit]] = _always_valid
    complete: Callable[[Case[Spring]], Case[Spring]] = _as_it_is
    missing_details: Callable[[SavedResult], Mapping[str, object]] = _no_further_details

    def __post_init__(self) -> None:
        needed = (*TWISTED_STRESSES, *self.spec.action.quantities)
        missing = [one.name for one in needed if one not in self.comparisons[0].quantities]
        assert not missing, f"the first comparison of {self.spec.name} must also give {missing}"


AnyKind = Kind[Any]
"""Whatever its spring."""
