"""A kind's hand calculation: what it starts from, its steps, and what people get wrong in it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from springfea.hand.criticals import Critical
from springfea.hand.practice import Rule
from springfea.hand.sheet import Sheet
from springfea.hand.steps import Slip, Step
from springfea.inputs.case import Problem
from springfea.inputs.material import Material
from springfea.inputs.quantities import Values

Spring = TypeVar("Spring")


@dataclass(frozen=True)
class Line:
    """A formula's line, to be drawn in the FE curve of this name."""

    curve: str
    label: str
    x: Sequence[float]
    y: Sequence[float]


def _nothing(values: object) -> tuple[()]:
    return ()


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """The `steps` lead from the `givens`, and see no FE result.

    A way is dropped if a line that it needs is neither given nor found before it, and so is a step
    that has no way left. So one list serves for a given force and for a given deflection.

    `slips` are the usual mistakes, `criticals` the stresses that get a safety factor, and `draw`
    gives lines for the FE curves. `notes` and `rules` do see the FE values: they explain a result,
    and say how the spring stands to good practice.
    """

    givens: Mapping[str, float]
    steps: Sequence[Step]
    slips: Sequence[Slip] = ()
    criticals: Sequence[Critical] = ()
    draw: Callable[[Sheet], Iterable[Line]] = _nothing
    notes: Callable[[Values], Iterable[str]] = _nothing
    rules: Callable[[Values], Iterable[Rule]] = _nothing

    @cached_property
    def sheet(self) -> Sheet:
        """The run that a careful calculation makes."""
        return Sheet(possible(self.steps, self.givens), self.givens)

    def missing_for(self, name: str) -> str | None:
        """The given for want of which a step was dropped; None if there is no such step."""
        step = next((step for step in self.steps if step.name == name), None)
        if step is None or not step.ways:
            return name if step else None
        way = step.default or step.ways[0]
        missing = next(line for line in way.lines if line not in self.sheet)
        is_earlier = missing in [one.name for one in self.steps[: self.steps.index(step)]]
        return (is_earlier and self.missing_for(missing)) or missing


def possible(steps: Iterable[Step], givens: Iterable[str]) -> dict[str, Step]:
    """The steps that can be taken, by name and in order, each with the ways that are open to it.

    A step that is given keeps only its rare ways, which are other conventions.
    """
    given = set(givens)
    known, found = set(given), {}
    for step in steps:
        ways = tuple(
            way
            for way in step.ways
            if known.issuperset(way.lines) and not (way.usual and step.name in given)
        )
        if ways or step.name in given:
            default = step.default if step.default in ways else None
            is_whole = ways == step.ways and default is step.default
            found[step.name] = step if is_whole else replace(step, ways=ways, default=default)
            known.add(step.name)
    return found


def common_givens(problem: Problem[Spring]) -> dict[str, float]:
    """The material and the load, under the names that formulas use."""
    material, load, action = problem.material, problem.load, problem.load.action
    values = {
        "youngs_modulus": material.youngs_modulus,
        "shear_modulus": material.shear_modulus,
        "poisson_ratio": material.poisson_ratio,
        "density": material.density,
        action.effort.name: load.effort,
        action.travel.name: load.travel,
        action.min_effort.name: load.min_effort,
        action.min_travel.name: load.min_travel,
        "eccentricity": load.eccentricity or None,
    }
    return {name: value for name, value in values.items() if value is not None}


def youngs_for_shear(material: Material) -> Slip:
    """The slip of a spring whose wire is twisted."""
    return Slip("E for G", {"shear_modulus": material.youngs_modulus})


def shear_for_youngs(material: Material) -> Slip:
    """The slip of a spring that is bent."""
    return Slip("G for E", {"youngs_modulus": material.shear_modulus})
