"""`verify`: from a spring to its Verification."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import springfea
from springfea.compare.bands import with_bands
from springfea.compare.estimates import result_of, with_limits
from springfea.compare.formulas import formula_checks, sheet_for
from springfea.compare.hand_lines import lines_checked, refuse_impossible
from springfea.compare.measures import with_measures
from springfea.compare.models import Progress, Solved, solve_models
from springfea.compare.opinions import with_opinions
from springfea.compare.pairing import choose_pairings
from springfea.compare.remarks import with_remarks
from springfea.compare.result import EXTENT, Result, plain
from springfea.compare.rows import Check
from springfea.compare.safety import with_safety
from springfea.compare.second_opinion import with_second_opinion
from springfea.errors import AnalysisError, InputError
from springfea.fem.bodies import Body
from springfea.hand.strength.assessment import assess
from springfea.inputs.document import located
from springfea.inputs.spec import AnyCase
from springfea.inputs.spring_files import Source
from springfea.kinds import load_kind
from springfea.output.saved import MESHES
from springfea.workflows.reading import case_as_read, completed
from springfea.workflows.verification import Solids, Verification

ACCURACY_RANGE = (1e-5, 0.1)
TOLERANCE_RANGE = (1e-5, 1.0)


def verify(
    source: AnyCase | Source,
    accuracy: float = 0.003,
    tolerance: float = 0.05,
    analyses: Iterable[str] = (),
    progress: Progress | None = None,
) -> Verification:
    """Solve a spring by finite elements, and hold the formulas and any hand values against that.

    `source` is a spring file, a mapping like one, or a Case. `accuracy` is the FE error to refine
    to, and `tolerance` the deviation that still agrees; both are fractions. `analyses` may name
    "modes", "buckling", "mounted", "nonlinear" and "skfem"; any that the load calls for is run
    unasked.
    """
    return verify_spring(source, accuracy, tolerance, analyses=analyses, progress=progress)


def verify_spring(
    source: AnyCase | Source,
    accuracy: float,
    tolerance: float,
    *,
    analyses: Iterable[str] = (),
    progress: Progress | None = None,
    in_full: bool = True,
) -> Verification:
    """`verify`. Unless it is `in_full`, the result has only the usual formulas, and no working.

    That is all that a row of a table shows.
    """
    check_fractions(accuracy, tolerance)
    case = case_as_read(source)
    kind = load_kind(case.kind)
    extras = [analyses] if isinstance(analyses, str) else analyses
    with located(case.source):
        chosen = choose_pairings(kind, case, extras)
    as_read, case = case, completed(case)
    problem = case.problem
    with located(case.source):
        own_steps = kind.calculate(problem)
        assessment = assess(problem, own_steps, for_marking=bool(case.hand))
        calculation = assessment.calculation
        refuse_impossible(case, assessment)
        checked = lines_checked(case, calculation)
        solved, limits = solve_models(
            kind, problem, chosen, checked=checked, accuracy=accuracy, progress=progress
        )
        further = list(chosen.values())[1:]
        asked = tuple(own.analysis.model for own in further if not own.analysis.is_routine)
        result = _unsolved(case, accuracy, tolerance)
        result = replace(result, appearance=kind.appearance, asked=asked)
        if extent := kind.spec.extent(as_read.spring):
            lengths = {"free_length": extent.free_length, "pulled": extent.pulled}
            result = replace(result, details={EXTENT: lengths})
        sheets = [sheet_for(kind, problem, calculation.sheet, model) for model in solved]
        for model, sheet in zip(solved, sheets):
            lines = list(calculation.draw(sheet)) if model.refined.finest.curves else []
            result = result.plus(result_of(model, problem, lines, accuracy=accuracy))
        result = with_second_opinion(with_limits(result, problem, solved, limits), solved)
        checks: list[Check] = []
        for model, sheet in zip(solved, sheets):
            checks += formula_checks(result, model, sheet, in_full=in_full)
        result = replace(result, checks=tuple(checks))
        if case.hand:  # the examiner is slow to load
            from springfea.compare.hand_values import with_hand_values

            result = with_hand_values(result, case, kind, calculation, solved)
        result = _with_checks_in_order(result)
    if result.failure:
        error = AnalysisError(
            f"{result.failure}\n"
            "The curve is given as far as it got. Try a smaller load, "
            "or another mesh by --accuracy."
        )
        error.partial = _verification(result, case, solved)
        raise error
    if not case.load.nominal:
        result = with_safety(result, problem, assessment, solved, show_working=in_full)
        result = with_opinions(result, problem, own_steps)
    result = with_bands(result, as_read, kind.calculate)
    result = with_measures(result, calculation.sheet, has_load=not case.load.nominal)
    return _verification(with_remarks(result, case, assessment, solved), case, solved)


def _with_checks_in_order(result: Result) -> Result:
    """That of their quantities."""
    order = [*result.fe, *result.beyond, *result.derived]
    checks = sorted(result.checks, key=lambda check: order.index(check.quantity))
    return replace(result, checks=tuple(checks))


def _verification(result: Result, case: AnyCase, solved: Sequence[Solved]) -> Verification:
    """With the solids that can be drawn."""
    solids = {}
    for model in solved:
        name, finest = model.pairing.analysis.name, model.refined.finest
        bodies = tuple(
            replace(body, accuracy=result.accuracy) if isinstance(body, Body) else body
            for body in finest.bodies
        )
        if (solid := finest.draw or bodies) and name in MESHES:
            solids[name] = solid
    return Verification(**vars(result), _solids=Solids(solids), _case=case)


def check_fractions(accuracy: float, tolerance: float) -> None:
    """Refuse either if it is out of its range."""
    for name, value, (low, high) in (
        ("accuracy", accuracy, ACCURACY_RANGE),
        ("tolerance", tolerance, TOLERANCE_RANGE),
    ):
        if not low * (1 - 1e-9) <= value <= high:
            raise InputError(
                f"The {name} of {value * 100:g} % is out of range.\n"
                f"Give {low * 100:g} to {high * 100:g} %."
            )


def _unsolved(case: AnyCase, accuracy: float, tolerance: float) -> Result:
    """What a result holds before any model is added to it."""
    return Result(
        kind=case.kind,
        fe={},
        checks=(),
        mesh={},
        notes=case.notes,
        doubts=case.doubts,
        name=case.name,
        units=case.units,
        standard=case.standard,
        accuracy=accuracy,
        tolerance=tolerance,
        inputs=plain(case.inputs),
        version=springfea.__version__,
    )
