"""Refine a mesh until the measured error is small enough.

The section and the length are refined in separate steps. Their errors often have opposite signs,
and refined together they can cancel into a change that looks like convergence. What is left in
each direction is estimated from the last changes, by Richardson's extrapolation.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from springfea.analyses.base import Measurements
from springfea.arrays import Floats
from springfea.descriptions.plan import Direction, Plan
from springfea.fem.solid.model import MeshTooLargeError
from springfea.geometry.resolution import LADDER, Resolution
from springfea.inputs.quantities import Quantity, Role, Value

UNCONFIRMED_ORDER = 1.5
"""The most that is taken for the order of convergence, while only one change has been measured."""
AMPLE = 1 / 6
"""Of the accuracy: an error in one direction that leaves room for that in the other."""
FLOOR_OF_DIFFERENCES = 0.02
"""The least relative error that is stated for a small difference of large values."""

Solve = Callable[[Resolution], Measurements]


@dataclass(frozen=True)
class MeshLine:
    """One line of the history of a refinement."""

    resolution: Resolution
    dofs: int
    values: Mapping[Quantity, Value]
    failure: str


@dataclass(frozen=True)
class Refined:
    """The `finest` mesh and its `errors`. `reached` is the largest relative one that counts."""

    finest: Measurements
    errors: Mapping[Quantity, Floats]
    reached: float
    history: tuple[MeshLine, ...]


def refine(solve: Solve, accuracy: float, *, plan: Plan) -> Refined:
    """Stops short of `accuracy` only at the memory limit or the top of the ladder."""
    state = _Refinement(solve, plan, accuracy)
    while direction := state.next_direction():
        state.step(direction)
    errors = {}
    for quantity, error in state.errors(plan.directions).items():
        floor = _floor(quantity, plan, accuracy) * np.abs(state.finest.values[quantity])
        errors[quantity] = np.where(error > 0, np.maximum(error, floor), 0.0)  # a given has none
    return Refined(state.finest, errors, state.worst(plan.directions), tuple(state.history))


def _floor(quantity: Quantity, plan: Plan, accuracy: float) -> float:
    if quantity in plan.differences:
        return FLOOR_OF_DIFFERENCES
    if quantity.role is Role.STRESS:
        return max(plan.floor, min(plan.stress_scatter, 0.9 * accuracy))
    return plan.floor


@dataclass(frozen=True)
class _Change:
    """By how much each value moved, from the `coarse` density to the `fine` in one direction.

    `across` is the density of the section on the finer mesh.
    """

    coarse: int
    fine: int
    across: int
    sizes: Mapping[Quantity, Floats]

    def error(self, quantity: Quantity, density: int, order: float) -> Floats:
        """Richardson's estimate of what is left at `density`."""
        at_fine = self.sizes[quantity] / ((self.fine / self.coarse) ** order - 1)
        return at_fine * (self.fine / density) ** order


class _Refinement:
    """The finest mesh so far, and the changes that were measured on the way to it."""

    def __init__(self, solve: Solve, plan: Plan, accuracy: float) -> None:
        self._solve, self._plan, self._accuracy = solve, plan, accuracy
        self._changes: dict[Direction, list[_Change]] = {way: [] for way in plan.directions}
        self._exhausted: set[Direction] = set()
        self.resolution, self.finest = plan.start, solve(plan.start)
        self.history = [self._line()]

    def errors(self, directions: Sequence[Direction]) -> dict[Quantity, Floats]:
        """The sum of what is left in these directions."""
        return {
            quantity: np.sum([self._error(quantity, way) for way in directions], axis=0)
            for quantity in self.finest.values
        }

    def worst(self, directions: Sequence[Direction]) -> float:
        """The largest relative error that drives the refinement; infinite until it is measured."""
        if not all(self._changes[way] for way in directions):
            return np.inf
        shares = [
            _relative(error, self.finest.values[quantity])
            for quantity, error in self.errors(directions).items()
            if quantity not in self._plan.passengers
        ]
        return max(shares, default=0.0)

    def next_direction(self) -> Direction | None:
        """That with the largest error, of those that can still be refined and need it."""
        directions, accuracy = self._plan.directions, self._accuracy
        if self.worst(directions) <= accuracy:
            return "along" if self._is_stale() else None
        allowed = accuracy / (2 * len(directions))
        wanting = [d for d in directions if d not in self._exhausted and self.worst([d]) > allowed]
        if not wanting:
            return None
        # The first direction is settled while the second is still coarse, and its solves cheap.
        first, last = directions[0], directions[-1]
        if not self._changes[last] and wanting[0] == first and self.worst([first]) > accuracy / 2:
            return first
        return max(wanting, key=lambda way: self.worst([way]))

    def _is_stale(self) -> bool:
        """Whether the error along the wire was last measured on a far coarser section."""
        changes = self._changes.get("along")
        if not (self._plan.coupled and changes) or "along" in self._exhausted:
            return False
        return self.resolution.across > 2 * changes[-1].across

    def step(self, direction: Direction) -> None:
        """Go one rung up the ladder, if that mesh fits."""
        coarse = self.resolution, self.finest
        is_first = not any(self._changes.values())
        try:
            self.resolution, self.finest = self._finer(self._line(), direction)
            self.history.append(self._line())
            if is_first and len(self._changes) > 1 and self._plan.coupled:
                self._return_if_ample(coarse, direction)
        except MeshTooLargeError:
            self._exhausted.add(direction)
            if not self._changes[direction]:
                self._measure_from_start(direction)

    def _return_if_ample(self, coarse: tuple[Resolution, Measurements], way: Direction) -> None:
        """A first mesh that has proved ample one way is the cheaper one to refine the other way."""
        fine = self.resolution, self.finest
        self.resolution, self.finest = coarse
        if self.worst([way]) > AMPLE * self._accuracy:
            self.resolution, self.finest = fine

    def _measure_from_start(self, direction: Direction) -> None:
        """Measure a direction's error, if only on the first mesh, and keep the better mesh."""
        other = self._finer(self.history[0], direction)
        kept, error_of_kept = (self.resolution, self.finest), self.worst(self._plan.directions)
        self.resolution, self.finest = other
        if self.worst(self._plan.directions) < error_of_kept:
            self.history.append(self._line())
            self._exhausted.update(self._plan.directions)
        else:
            self.resolution, self.finest = kept

    def _finer(self, coarse: MeshLine, direction: Direction) -> tuple[Resolution, Measurements]:
        """Solve the next mesh in one direction, and record the change."""
        density = getattr(coarse.resolution, direction)
        if density == LADDER[-1]:
            raise MeshTooLargeError("The finest mesh has been reached.")
        finer_density = LADDER[LADDER.index(density) + 1]
        resolution = replace(coarse.resolution, **{direction: finer_density})
        found = self._solve(resolution)
        sizes = {
            quantity: np.abs(np.subtract(value, coarse.values.get(quantity, 0)))
            for quantity, value in found.values.items()
        }
        stresses = [quantity for quantity in sizes if quantity.role is Role.STRESS]
        grouped = [quantity for quantity in sizes if quantity in self._plan.convergence_group]
        for group in (stresses, grouped):
            sizes |= self._pooled(group, sizes, found.values)
        self._changes[direction].append(_Change(density, finer_density, resolution.across, sizes))
        return resolution, found

    def _pooled(
        self,
        group: Sequence[Quantity],
        sizes: Mapping[Quantity, Floats],
        values: Mapping[Quantity, Value],
    ) -> dict[Quantity, Floats]:
        """One of a group may pass through its limit by chance.

        So none is taken to have changed by less than half the part that any other has.
        """
        drivers = [quantity for quantity in group if quantity not in self._plan.passengers]
        largest = max((_relative(sizes[driver], values[driver]) for driver in drivers), default=0)
        return {
            quantity: np.maximum(sizes[quantity], largest / 2 * np.abs(values[quantity]))
            for quantity in group
        }

    def _error(self, quantity: Quantity, direction: Direction) -> Floats:
        """From the last change. That may be small by chance, so the one before sets a floor."""
        recent = [change for change in self._changes[direction][-2:] if quantity in change.sizes]
        if not recent:
            return np.zeros(())
        order = self._plan.order if len(recent) > 1 else min(self._plan.order, UNCONFIRMED_ORDER)
        density = getattr(self.resolution, direction)
        by_age = enumerate(reversed(recent))
        return np.max(
            [change.error(quantity, density, order + age) for age, change in by_age], axis=0
        )

    def _line(self) -> MeshLine:
        return MeshLine(
            self.resolution, self.finest.dofs, dict(self.finest.values), self.finest.failure
        )


def _relative(size: Floats, value: Value) -> float:
    """Of a list, the largest."""
    return float(np.max(size / np.maximum(np.abs(value), 1e-300)))
