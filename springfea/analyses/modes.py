"""`--with modes`: the natural frequencies of any swept solid, and the surge of a coil."""

from collections.abc import Iterator

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.descriptions.plan import Plan
from springfea.descriptions.vibration import COIL_MODE_QUANTITIES, VibratingSolid
from springfea.fem.bodies import Body
from springfea.fem.solid.solution import Solution
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import (
    FREQUENCIES,
    FREQUENCY_MARGIN,
    SURGE_FREQUENCY,
    Quantity,
    Value,
    Values,
)

COUNT = 6


def measure(problem: Problem[VibratingSolid], resolution: Resolution) -> Measurements:
    """The lowest COUNT modes; and the lowest along the axis, even if it is not among them."""
    from springfea.fem.solid.modes import lowest_modes

    solid = problem.spring
    model = solid.model(resolution)
    modes = lowest_modes(model, problem.material.density or 0, COUNT, solid.surges)
    values: dict[Quantity, Value] = {FREQUENCIES: modes.frequencies.tolist()}
    governing = float(modes.frequencies[0])
    if solid.surges:
        values[SURGE_FREQUENCY] = governing = modes.axial
    if problem.load.frequency:
        values[FREQUENCY_MARGIN] = governing / problem.load.frequency
    shapes = {f"mode_{number}": mode.shape for number, mode in enumerate(modes.modes, start=1)}
    return Measurements(
        values=values,
        dofs=model.solid.dofs,
        places={FREQUENCIES: Place([solid.name_mode(mode) for mode in modes.modes])},
        bodies=(Body(model, Solution.at_rest(model.solid, model.material), shapes=shapes),),
        notes=tuple(_notes(problem, Values(values))),
    )


def _notes(problem: Problem[VibratingSolid], values: Values) -> Iterator[str]:
    frequencies, surge = values.items_of(FREQUENCIES), values.get(SURGE_FREQUENCY, 0)
    lower = sum(frequency < surge * (1 - 1e-6) for frequency in frequencies)
    if lower:
        count = {1: "One mode lies", COUNT: f"At least {COUNT} modes lie"}
        yield (
            f"{count.get(lower, f'{lower} modes lie')} below the surge frequency, from "
            f"{problem.show(FREQUENCIES, frequencies[0])}. The surge formula does not see that."
        )
    if problem.load.frequency:
        margin = values[FREQUENCY_MARGIN]
        ruling = "meets" if margin >= 20 else "just meets" if margin >= 15 else "fails"
        note = (
            f"The {'surge' if surge else 'lowest'} frequency is {margin:.3g} "
            "times the driving one, "
            f"which {ruling} the rule of 15 to 20 times."
        )
        if lower:
            note += (
                f" For the lowest mode it is {frequencies[0] / problem.load.frequency:.3g} times."
            )
        yield note


def _obstacle(problem: Problem[VibratingSolid]) -> str | None:
    if problem.spring.obstacle:
        return problem.spring.obstacle
    if problem.material.density is None:
        return (
            "[material] gives no density, which the modes need.\n"
            'Add one, as in density = "7850 kg/m3".'
        )
    return None


_SUMMARY = "A linear solid with consistent mass, unloaded, undamped, without contact."
_PLAN = Plan(
    # A clamped face is singular. What that leaves hardly changes from one degree to the next.
    order=1.4,
    floor=6e-4,
    convergence_group=COIL_MODE_QUANTITIES,
)
ANALYSIS = Analysis(
    solves=VibratingSolid,
    name="modes",
    model="modes",
    summary=lambda solid: f"{solid.supports} {_SUMMARY}",
    plan=lambda _: _PLAN,
    solve=measure,
    obstacle=_obstacle,
    is_called_for=lambda problem: bool(problem.load.frequency) and not _obstacle(problem),
)
