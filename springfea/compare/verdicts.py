"""Holding one value against an FE estimate."""

from collections.abc import Iterable
from dataclasses import replace

from springfea.compare.result import Result
from springfea.compare.rows import HAND, Check
from springfea.hand.sheet import Sheet
from springfea.hand.steps import Way

_MOST_ALLOWED_FOR = 0.1
"""The largest part of a gap that friction or rounded edges are taken to explain."""


def verdict(value: float, reference: float, error: float, tolerance: float) -> str:
    """Decided only if it is the same for every true value within the error band."""
    if error >= abs(reference):
        return "undecided"
    low, high = sorted(value / (reference + side * error) - 1 for side in (-1, 1))
    if -tolerance <= low and high <= tolerance:
        return "agrees"
    if low > tolerance:
        return "high"
    return "low" if high < -tolerance else "undecided"


def check_value(result: Result, name: str, value: float, item: int | None = None) -> Check:
    """A hand value of the quantity that has this flat name, against the model that applies."""
    estimate, unsafe = result.applicable(name), result.quantities[name].unsafe
    reference, error = estimate.item(item)
    is_surely = {
        "low": abs(value) < abs(reference) - error,
        "high": abs(value) > abs(reference) + error,
    }
    check = Check(
        quantity=name,
        formula=HAND,
        value=float(value),
        deviation=float(value / reference - 1) if reference else 0.0,
        verdict=verdict(value, reference, error, result.tolerance),
        title="Your value",
        unsafe=unsafe is not None and bool(is_surely[unsafe]),
        item=item,
        model=estimate.model,
    )
    if reason := estimate.outside or estimate.overstated:
        return _undecided(check, reason)
    if name in result.beyond and check.verdict == "high":  # any value beyond the bound agrees
        return replace(check, verdict="agrees")
    return check


def check_formula(result: Result, name: str, sheet: Sheet, line: str) -> Check:
    """The value that this run gives the line."""
    key, title = sheet.formula_of(line)
    check = check_value(result, name, sheet[line], sheet.steps[line].item)
    sources = [way.formula.source for way in sheet.naming_ways(line) if way.formula.source]
    return replace(
        excused(check, sheet.ways_behind(line), result.tolerance),
        formula=key,
        title=title,
        outside=sheet.outside(line),
        source=sources[-1] if sources else None,
    )


def excused(check: Check, ways: Iterable[Way], tolerance: float) -> Check:
    """Undecided, if the value was found in ways that mean something else than the model does."""
    for way in () if check.reason else ways:
        if way.differs:
            return _undecided(check, way.differs)
        is_explained = abs(check.deviation) <= tolerance + _MOST_ALLOWED_FOR
        if way.allows_for and check.verdict != "agrees" and is_explained:
            reason = f"the formula allows for {way.allows_for}, which the model lacks"
            return _undecided(check, reason)
    return check


def _undecided(check: Check, reason: str) -> Check:
    return replace(check, verdict="undecided", unsafe=False, reason=reason)
