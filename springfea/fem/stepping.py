"""Following a nonlinear load path under displacement control, with adaptive steps.

The travel is prescribed, and the effort (a force or a torque) follows. A step that fails is
halved, and the one after a success is half as long again. A state under a given effort is found
by a bracketing search on the travel.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import pairwise
from typing import Generic, Protocol, TypeVar

from springfea.errors import AnalysisError
from springfea.fem.roots import root_between

MOST_CUTS = 9


class Equilibrium(Protocol):
    """A point on a load path."""

    @property
    def travel(self) -> float:
        """The prescribed displacement or rotation."""

    @property
    def effort(self) -> float:
        """The force or torque that does work on the travel."""


State = TypeVar("State", bound=Equilibrium)


class StepError(AnalysisError):
    """No stable equilibrium was found from the state before."""


class LoadPath(Generic[State]):
    """`step` goes from a state to a travel. `states` has all that were found, by rising travel."""

    def __init__(self, start: State, step: Callable[[State, float], State]) -> None:
        self.states = [start]
        self._step = step

    def at(self, travel: float) -> State:
        """The state at this travel, reached from the nearest known one below it.

        Raises StepError if even a step cut MOST_CUTS times fails. The states up to there are kept.
        """
        place = bisect_right(self.states, travel, key=lambda state: state.travel)
        state = self.states[place - 1]
        size = travel - state.travel
        smallest = size / 2**MOST_CUTS
        while state.travel < travel:
            is_last = state.travel + 1.01 * size > travel
            target = travel if is_last else state.travel + size
            try:
                state = self._step(state, target)
            except StepError:
                size /= 2
                if size < smallest:
                    raise
            else:
                self.states.insert(place, state)
                place += 1
                size *= 1.5
        return state

    def under(self, effort: float, precision: float = 1e-9) -> list[State]:
        """Every state so far that carries this effort.

        There is none if the path ends short of it, and there are several if the path turns back.
        """
        return self.crossings(lambda state: state.effort - effort, precision)

    def crossings(self, excess: Callable[[State], float], precision: float = 1e-9) -> list[State]:
        """The states at which `excess` changes sign, between those found so far.

        `precision` is that of their travel, relative to the longest.
        """

        def excess_at(travel: float) -> float:
            return excess(self.at(travel))

        brackets = [
            (before.travel, after.travel)
            for before, after in pairwise(self.states)
            if (excess(before) < 0) != (excess(after) < 0)
        ]
        tolerance = precision * self.states[-1].travel
        return [self.at(root_between(excess_at, low, high, tolerance)) for low, high in brackets]
