"""Is the formula right for this spring? Each named formula against each model."""

from collections.abc import Iterator
from dataclasses import replace

from springfea.compare.models import Solved
from springfea.compare.pairing import AnyProblem
from springfea.compare.result import Result
from springfea.compare.rows import Check
from springfea.compare.verdicts import check_formula
from springfea.hand.sheet import Sheet
from springfea.hand.working import working_of
from springfea.kinds.base import AnyKind


def sheet_for(kind: AnyKind, problem: AnyProblem, usual: Sheet, model: Solved) -> Sheet:
    """For the spring as this model has it, and where that ended. Most often it is the `usual`."""
    modelled = model.pairing.comparison.as_modelled(problem)
    if stop := model.refined.finest.stopped_at:
        modelled = replace(modelled, load=replace(problem.load, effort=None, travel=stop))
    return usual if modelled is problem else kind.calculate(modelled).sheet


def formula_checks(
    result: Result, model: Solved, sheet: Sheet, *, in_full: bool
) -> Iterator[Check]:
    """The default model gets every listed formula; other models, and lists, the common ones.

    Unless they are wanted `in_full`, a line gets only its usual formula, and no working.
    """
    is_default = model.pairing.analysis.model == result.default_model
    for quantity, name in model.pairing.names.items():
        if name not in result.estimates:
            continue
        for line, step in sheet.steps.items():
            if step.quantity.name != quantity.name or line in sheet.givens:
                continue
            usual = sheet.formula_of(line)
            with_rare = is_default and not quantity.is_list
            variants = _variants(sheet, line, with_rare=with_rare, only_usual=not in_full)
            if not variants and not in_full:  # another formula stands for the usual one
                variants = _variants(sheet, line, with_rare=with_rare, only_usual=False)
            for variant in variants:
                check = check_formula(result, name, variant, line)
                working = working_of(variant, line, result.units) if in_full else ()
                yield replace(check, usual=(check.formula, check.title) == usual, working=working)


def _variants(sheet: Sheet, line: str, *, with_rare: bool, only_usual: bool) -> list[Sheet]:
    """The runs whose value of the line is held against a model."""
    found = []
    for variant in sheet.variants(line, only_usual=only_usual):
        is_rare = not all(way.usual for way in variant.naming_ways(line))
        is_slack = sheet.steps[line].quantity.is_list and not variant[line]
        if not is_slack and (with_rare or not is_rare):
            found.append(variant)
    return found
