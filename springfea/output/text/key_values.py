"""The few values that matter, for the summary and the data sheet alike."""

from collections.abc import Sequence
from typing import Any

from springfea.compare.result import Result
from springfea.compare.rows import STRENGTH_VERDICTS, Safety
from springfea.compare.second_opinion import KEY as SECOND_OPINION
from springfea.descriptions.appearance import Appearance
from springfea.hand.sheet import Sheet
from springfea.inputs.case import Problem
from springfea.inputs.numbers import figures
from springfea.inputs.quantities import Role
from springfea.output.text import wording

Cells = tuple[str, str, str, str, str, str]
"""A heading, the FE value and error, and the usual formula's value, deviation and title."""
MOST, _MOST_FACTORS = 8, 5
_OF_FURTHER_MODELS = {
    *("shear_stress", "bending_stress", "rate"),
    *("surge_frequency", "frequency_margin", "buckling_deflection", "buckling_force"),
}


def names(result: Result, most: int = MOST) -> list[str]:
    """The first of those that apply at this load, and all of the models that were asked for."""
    found = [name for name in _wanted(result) if not result.applicable(name).outside]
    asked = [name for name in found[most:] if result.applicable(name).model in result.asked]
    return [*found[:most], *asked]


def factors(result: Result) -> list[Safety]:
    """In their order. Of many, those with the worst verdicts and the least to spare."""

    def rank(factor: Safety) -> tuple[int, float]:
        return STRENGTH_VERDICTS.index(factor.verdict), factor.fe / factor.required

    worst = sorted(result.safety, key=rank)[:_MOST_FACTORS]
    return [factor for factor in result.safety if factor in worst]


def models_used(result: Result, names: Sequence[str]) -> str:
    """A sentence on the models behind these values, the user's checks and the safety factors."""
    used = [result.applicable(name).model for name in names]
    used += [check.model for check in result.hand_checks]
    used += [factor.model for factor in result.safety]
    models = [model for model in dict.fromkeys(used) if model in result.models]
    plural = "s" if len(models) > 1 else ""
    listed = " and ".join(filter(None, [", ".join(models[:-1]), *models[-1:]]))
    return f"FE: the {listed} model{plural}; ± is the mesh error."


def rows(result: Result, names: Sequence[str]) -> list[Cells]:
    """One for each of the names."""
    return [_cells(result, name) for name in names]


def rows_off(result: Result, names: Sequence[str]) -> list[int]:
    """The places of those whose usual formula does not agree with FE."""
    checks = enumerate(map(result.usual_check, names))
    return [place for place, check in checks if check and check.verdict in ("high", "low")]


def _cells(result: Result, name: str) -> Cells:
    estimate, is_bound = result.applicable(name), name in result.beyond
    value, error = wording.with_error(estimate, result.units, floor=result.accuracy / 3)
    side = "> " if is_bound else "< " if estimate.overstated else ""
    by_fe = _heading(result, name), side + value, error and f"± {error}"
    usual = result.usual_check(name)
    if usual is None:
        return *by_fe, "", "", ""
    by_formula = figures(usual.value / wording.dimension_of(estimate).scale(result.units))
    return *by_fe, by_formula, "" if is_bound else wording.percent(usual.deviation, 1), usual.title


def formula_cells(problem: Problem[Any], sheet: Sheet, appearance: Appearance) -> list[Cells]:
    """The rows that the formulas alone can give, while FE is still to come."""
    action, found = problem.load.action, []
    wanted = [appearance.main_stress, *appearance.key_results]
    wanted += [action.rate.name, action.effort.name, action.travel.name]
    for name in wanted:
        if name in sheet.givens or name not in sheet or (value := sheet.value_of(name)) is None:
            continue
        quantity = sheet.steps[name].quantity
        unit = quantity.dimension.label(problem.units)
        heading = _shortened(wording.sentence(quantity.label)) + (f", {unit}" if unit else "")
        shown = figures(value / quantity.dimension.scale(problem.units))
        found.append((heading, "…", "", shown, "", sheet.formula_of(name)[1]))
    return found


def _shortened(heading: str) -> str:
    return heading.replace("Principal (bending)", "Bending")


def _heading(result: Result, name: str) -> str:
    heading = _shortened(wording.heading(result, name))
    is_initial = result.appearance.main_stress in result.instead and name not in result.instead
    return heading.replace("Rate", "Rate at small loads") if is_initial else heading


def _wanted(result: Result) -> list[str]:
    """The main stresses, the rate, the effort or travel that was not given, and what was asked."""
    wanted = [result.appearance.main_stress, *result.appearance.key_results, "rate"]
    wanted += [
        name
        for name, estimate in result.fe.items()
        if estimate.model == result.default_model
        and result.quantities[name].role in (Role.EFFORT, Role.TRAVEL)
        and estimate.error
    ]
    for name, estimate in result.estimates.items():
        if estimate.model in result.asked and result.quantities[name].name in _OF_FURTHER_MODELS:
            wanted.append(name)
    repeated = result.details.get(SECOND_OPINION, {})  # a sentence has those
    wanted = [name for name in wanted if name not in repeated]
    wanted += [check.quantity for check in result.hand_checks if check.item is None]
    shown = [name for name in dict.fromkeys(wanted) if name in result.fe or name in result.beyond]
    return [name for name in shown if name not in result.instead.values()]
