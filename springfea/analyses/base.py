"""What an analysis is, and what it measures on one mesh."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from springfea.analyses.curves import Curve
from springfea.descriptions.limits import Limit
from springfea.descriptions.plan import Plan
from springfea.fem.bodies import AnyBody
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import Quantity, Value, Values

Description = TypeVar("Description")
Point = Sequence[float]
"""x, y and z."""


@dataclass(frozen=True)
class Place:
    """Where a value was found: in `words`, and in space. For a list, each is a list too."""

    words: str | Sequence[str]
    position: Point | Sequence[Point] | None = None


@dataclass(frozen=True)
class Bound:
    """For a quantity that was not reached: how far the search went, and why it ended."""

    value: float
    reason: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Measurements:
    """What one mesh gave, with its number of unknowns. `parts` has the values of any members.

    `bodies` are for pictures and exports; `draw` makes them, where that takes another solve.
    `failure` says why a load path broke off. `stopped_at` is the travel at which the values were
    read, if the spring could not reach its load. `limits` are findings on the model's own range.
    """

    values: Mapping[Quantity, Value]
    dofs: int
    places: Mapping[Quantity, Place] = field(default_factory=dict)
    beyond: Mapping[Quantity, Bound] = field(default_factory=dict)
    parts: tuple[Values, ...] = ()
    bodies: tuple[AnyBody, ...] = ()
    draw: Callable[[], tuple[AnyBody, ...]] | None = None
    curves: Mapping[str, Curve] = field(default_factory=dict)
    details: Mapping[str, object] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    limits: tuple[Limit, ...] = ()
    failure: str = ""
    stopped_at: float | None = None


def _no_obstacle(problem: object) -> None:
    return None


def _only_on_request(problem: object) -> bool:
    return False


@dataclass(frozen=True, kw_only=True)
class Analysis(Generic[Description]):
    """One way to solve the descriptions of one type. `name` is its word after --with.

    `model` is the name that its results carry, and `summary` tells the user what it models.
    `obstacle` gives the message for a problem that it cannot solve. It runs unasked where it
    `is_called_for`. One that `is_routine` is then left out of the summary. One that
    `is_second_opinion` solves the default model again, and is held against it.
    """

    solves: type[Description]
    name: str
    model: str
    summary: Callable[[Description], str]
    plan: Callable[[Description], Plan]
    solve: Callable[[Problem[Description], Resolution], Measurements]
    obstacle: Callable[[Problem[Description]], str | None] = _no_obstacle
    is_called_for: Callable[[Problem[Description]], bool] = _only_on_request
    is_routine: bool = False
    is_second_opinion: bool = False
