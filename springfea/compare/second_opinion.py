"""A model that solves the default model's problem again, held against it."""

from collections.abc import Sequence
from dataclasses import replace

from springfea.compare.models import Solved
from springfea.compare.result import Result

KEY = "second_opinion"
"""Under a result's `details`."""


def with_second_opinion(result: Result, solved: Sequence[Solved]) -> Result:
    """With the gap of each of its values. They have the range of those that they repeat."""
    fe, gaps = dict(result.fe), {}
    for model in solved:
        if not model.pairing.analysis.is_second_opinion:
            continue
        for quantity, name in model.pairing.names.items():
            first, second = fe[quantity.name], fe[name]
            fe[name] = replace(second, outside=first.outside)
            gaps[name] = {
                "of": quantity.name,
                "gap": second.value / first.value - 1,
                "allowed": (first.error + second.error) / first.value,
                "agrees": abs(second.value - first.value) <= first.error + second.error,
                "converged": model.refined.reached <= result.accuracy,
            }
    return replace(result, fe=fe, details={**result.details, KEY: gaps}) if gaps else result
