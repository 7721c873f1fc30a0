"""The FE side of a verification: the models that were chosen, and those that the load calls for.

The default model is solved first. The kind then says where that stops applying at this load, and
any model that applies instead is solved too.
"""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from springfea.analyses.base import Measurements
from springfea.analyses.registry import analysis_for
from springfea.compare.pairing import AnyProblem, Pairing, pairings_of
from springfea.compare.refinement import Refined, refine
from springfea.descriptions.limits import Limit
from springfea.errors import AnalysisError, InputError
from springfea.fem.stepping import StepError
from springfea.geometry.resolution import Resolution
from springfea.inputs.quantities import Quantity, Value, Values
from springfea.kinds.base import AnyKind
from springfea.system.threads import one_thread

Progress = Callable[[str], object]
"""Is told what is being solved."""


@dataclass(frozen=True)
class Solved:
    """One model, refined."""

    pairing: Pairing
    refined: Refined

    @property
    def description(self) -> type:
        """The type by which limits refer to it."""
        return self.pairing.comparison.description


def solve_refined(
    pairing: Pairing, problem: AnyProblem, accuracy: float, progress: Progress | None = None
) -> Refined:
    """It sees a description of the spring, and no formula or hand value."""
    analysis, described = pairing.analysis, pairing.described(problem)

    def solve(resolution: Resolution) -> Measurements:
        if progress:
            progress(f"{analysis.model} model, mesh {resolution.across} × {resolution.along}")
        try:
            measured = analysis.solve(described, resolution)
        except StepError as error:  # between two states that were found
            raise AnalysisError(
                f"The {analysis.model} path was lost: {error}.\nTry a slightly different load."
            ) from None
        unlisted = [one.name for one in measured.values if one not in pairing.names]
        assert not unlisted, f"the kind's Comparison for {analysis.name} must list {unlisted}"
        return measured

    with one_thread():
        refined = refine(solve, accuracy, plan=analysis.plan(described.spring))
    return _with_earlier_failure(refined)


def _with_earlier_failure(refined: Refined) -> Refined:
    """A path that broke off on some meshes and not on the last is a finding."""
    finest = refined.finest
    earlier = [line.failure for line in refined.history[:-1] if line.failure]
    if finest.failure or not earlier:
        return refined
    finding = Limit(
        f"On a coarser mesh: {earlier[-1][0].lower()}{earlier[-1][1:]} The finest mesh got "
        "through, so the spring is on the edge of that, and values past there are in doubt."
    )
    return replace(refined, finest=replace(finest, limits=(*finest.limits, finding)))


def solve_models(
    kind: AnyKind,
    problem: AnyProblem,
    chosen: Mapping[str, Pairing],
    *,
    checked: Collection[str],
    accuracy: float,
    progress: Progress | None = None,
) -> tuple[list[Solved], list[Limit]]:
    """The models, the default one first; and the limits of those, each with its `of`.

    `checked` names the lines on which the user's values rest.
    """
    solved = [
        Solved(pairing, solve_refined(pairing, problem, accuracy, progress))
        for pairing in chosen.values()
    ]
    if solved[0].refined.finest.failure:
        return solved, []
    called_for = {
        limit.instead
        for limit in kind.limits(problem, values_of(solved))
        if not limit.overstated or any(quantity.name in checked for quantity in limit.affects)
    }
    untried = {
        own.comparison.description: own
        for name, own in pairings_of(kind).items()
        if name not in chosen
    }
    for description in [own for own in untried if own in called_for]:
        solved += _unasked(untried.pop(description), problem, accuracy, progress)
    limits = [
        replace(_with_cure(limit, untried, problem), of=limit.of or solved[0].description)
        for limit in kind.limits(problem, values_of(solved))
    ]
    for model in solved:
        limits += [replace(limit, of=model.description) for limit in model.refined.finest.limits]
    return solved, limits


def _with_cure(limit: Limit, untried: Mapping[type, Pairing], problem: AnyProblem) -> Limit:
    """The reason for an upper bound goes on to say whether another analysis can do better."""
    if not limit.overstated or limit.instead is None:
        return limit
    analysis, pairing = analysis_for(limit.instead), untried.get(limit.instead)
    if pairing and not analysis.obstacle(pairing.described(problem)):
        cure = f"verify --with {analysis.name} gives the real one"
    else:
        cure = f"the {analysis.model} model cannot solve this spring"
    return replace(limit, overstated=f"{limit.overstated} ({cure})")


def _unasked(
    pairing: Pairing, problem: AnyProblem, accuracy: float, progress: Progress | None
) -> list[Solved]:
    """One that cannot be solved leaves the verdicts undecided. It does not end the run."""
    if pairing.analysis.obstacle(pairing.described(problem)):
        return []
    try:
        refined = solve_refined(pairing, problem, accuracy, progress)
    except (AnalysisError, InputError):
        return []
    return [Solved(pairing, replace(refined, finest=replace(refined.finest, failure="")))]


def values_of(solved: Iterable[Solved]) -> Values:
    """Those of the default model, and what only the others have. A bound stands for its value."""
    first, *further = solved = list(solved)
    values: dict[Quantity, Value] = {}
    for model in reversed(solved):
        finest = model.refined.finest
        values |= {quantity: bound.value for quantity, bound in finest.beyond.items()}
        values |= finest.values
    others = {model.description: Values(model.refined.finest.values) for model in further}
    return Values(values, first.refined.finest.parts, others)
