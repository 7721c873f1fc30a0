"""From the solution under a unit load to that under a spring's own load."""

from springfea.fem.bodies import Body
from springfea.fem.solid.model import Model
from springfea.fem.solid.solution import Solution
from springfea.inputs.load import Load
from springfea.inputs.quantities import Quantity


def scaled_to(
    load: Load, unit: Model, solution: Solution, preload: float = 0.0
) -> tuple[dict[Quantity, float], Body]:
    """Rate, effort, travel and energy, and the loaded body. It begins to move at `preload`."""
    values = load.at_rate(1 / unit.work(solution), preload)
    effort = values[load.action.effort]
    return values, Body(unit.scaled(effort), solution.scaled(effort), share=1 - preload / effort)
