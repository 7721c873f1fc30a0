"""The linear static solution of a gripped wire."""

from springfea.fem.solid.chain import solve_endless
from springfea.fem.solid.model import Model, check_size
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.supported import Supported


def solve(model: Model) -> Solution:
    """The displacement under the loads of the model's grips."""
    if model.endless:
        check_size(model.solid)
        return solve_endless(model.solid, model.material, model.wrenches()[-1])
    body = Supported(model)
    return body.solve(body.loads).case(0, model.material)
