"""The user's own values: each marked for its arithmetic, and held against FE where FE has it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from springfea.compare.from_fe import fe_lines, worked_from
from springfea.compare.models import Solved
from springfea.compare.result import Result
from springfea.compare.rows import GEOMETRY, Check, Estimate, HandStep
from springfea.compare.verdicts import check_formula, check_value, excused
from springfea.errors import InputError
from springfea.hand.calculation import Calculation
from springfea.hand.examiner import phrases
from springfea.hand.examiner.marking import Mark, Written, mark
from springfea.hand.steps import SAME, by, line_name
from springfea.hand.strength.quantities import TENSILE_STRENGTH
from springfea.inputs.quantities import Quantity, Role
from springfea.inputs.spec import AnyCase
from springfea.kinds.base import AnyKind

_FIT_ERROR = 0.015


@dataclass(frozen=True)
class _Entry:
    """One number under [hand]: its flat `name`, and what it is."""

    name: str
    quantity: Quantity
    item: int | None
    written: Written

    @property
    def line(self) -> str:
        return line_name(self.quantity.name, self.item)


def with_hand_values(
    result: Result, case: AnyCase, kind: AnyKind, calculation: Calculation, solved: Sequence[Solved]
) -> Result:
    """With the steps, and with the checks of the user's values ahead of those of the formulas."""
    known = {own.name: own for own in kind.lines} | dict(result.quantities)
    entries = list(_entries(result, case, known, calculation))
    stated = {entry.name: entry.quantity for entry in entries}
    result = replace(result, quantities={**result.quantities, **stated})
    steps, checks = [], []
    for own, group in _groups(entries, case, kind, calculation, solved):
        by_line = {entry.line: entry for entry in group}
        lines = {line: entry.written for line, entry in by_line.items() if line in own.sheet.steps}
        marks = {found.line: found for found in mark(own, lines, case.units)}
        for line in [*marks, *(line for line in by_line if line not in marks)]:
            entry, found = by_line[line], marks.get(line)
            if found and entry.name not in result.estimates:
                result = _with_derived(result, kind, entry, found)
            steps.append(_step(result, entry, found, by_line))
            if entry.name in result.estimates:
                checks.append(_check(result, entry, found, steps[-1]))
    notes = (*result.notes, *_short_lists(case, result))
    return replace(result, steps=tuple(steps), checks=(*checks, *result.checks), notes=notes)


def _entries(
    result: Result, case: AnyCase, known: Mapping[str, Quantity], calculation: Calculation
) -> Iterator[_Entry]:
    for name, stated in case.hand.items():
        is_line = name in known and line_name(name, 0 if known[name].is_list else None)
        if name not in result.estimates and is_line not in calculation.sheet.steps:
            if result.failure:
                continue
            raise InputError(
                f"[hand] {name} does not exist for this spring, so it cannot be checked.\n"
                "Leave it out."
            )
        values = dict(enumerate(stated)) if isinstance(stated, Sequence) else {None: stated}
        most = _length_of(result, name, calculation)
        if len(values) > most:
            raise InputError(f"[hand] {name} has {len(values)} values.\nGive at most {most}.")
        for item, value in values.items():
            rounding = case.rounding_of(name, item) * abs(value)
            yield _Entry(name, known[name], item, Written(value, rounding))


def _length_of(result: Result, name: str, calculation: Calculation) -> int:
    if name not in result.estimates:
        return sum(step.quantity.name == name for step in calculation.sheet.steps.values())
    value = result.estimates[name].value
    return len(value) if isinstance(value, tuple) else 1


def _groups(
    entries: Sequence[_Entry],
    case: AnyCase,
    kind: AnyKind,
    calculation: Calculation,
    solved: Sequence[Solved],
) -> Iterator[tuple[Calculation, list[_Entry]]]:
    """The working; and apart from it, the values under each further model's own names."""
    yield (
        _with_tabled_strength(case, calculation),
        [entry for entry in entries if entry.name == entry.quantity.name],
    )
    for model in solved[1:]:
        names = {name for own, name in model.pairing.names.items() if name != own.name}
        if own := [entry for entry in entries if entry.name in names]:
            yield kind.calculate(model.pairing.comparison.as_modelled(case.problem)), own


def _with_tabled_strength(case: AnyCase, calculation: Calculation) -> Calculation:
    """Ours is a fit to the grade's table, so the user may rightly have read another value there."""
    name = TENSILE_STRENGTH.name
    theirs, ours = case.hand.get(name), calculation.givens.get(name)
    if not isinstance(theirs, float) or not ours or case.material.tensile_strength:
        return calculation
    if abs(theirs / ours - 1) > _FIT_ERROR:
        return calculation
    way = by(SAME, value=theirs).named("The grade's table", "tabled").rare(listed=False)
    steps = [
        replace(one, ways=(*one.ways, way)) if one.name == name else one
        for one in calculation.steps
    ]
    return replace(calculation, steps=steps)


def _with_derived(result: Result, kind: AnyKind, entry: _Entry, found: Mark) -> Result:
    """With the value that FE implies for a line that no model gives, if it implies one."""
    sheet, step = found.right, found.right.steps[entry.line]
    estimate = None
    if step.follows_fe:
        # The user's own limits and criteria stand; how the user came to a stress does not.
        ways = {
            line: way
            for line, way in sheet.ways.items()
            if sheet.steps[line].quantity.role is not Role.STRESS
        }
        ways |= {entry.line: step.from_fe} if step.from_fe else {}
        worked = worked_from(fe_lines(result), replace(sheet, ways=ways), entry.line)
        estimate = worked.estimate if worked else None
    elif step.exact and any(entry.quantity in one.quantities for one in kind.comparisons):
        estimate = Estimate(sheet[entry.line], 0.0, entry.quantity.dimension.internal, GEOMETRY)
    if estimate is None:
        return result
    return replace(result, derived={**result.derived, entry.name: estimate})


def _step(
    result: Result, entry: _Entry, found: Mark | None, by_line: Mapping[str, _Entry]
) -> HandStep:
    step = HandStep(entry.name, entry.written.value, "unmatched", item=entry.item)
    if found is None or (found.expected is None and found.arithmetic == "unmatched"):
        return step
    step = replace(
        step,
        arithmetic=found.arithmetic,
        expected=found.expected,
        formula=found.right.formula_of(entry.line)[0],
        title=phrases.formula_phrase(found.right, entry.line),
        diagnosis=phrases.diagnosis(found),
        follows=by_line[found.source].name if found.source else None,
    )
    if entry.name not in result.estimates or found.expected is None:
        return step
    check = check_formula(result, entry.name, found.right, entry.line)
    return replace(step, formula_verdict=check.verdict, formula_deviation=check.deviation)


def _check(result: Result, entry: _Entry, found: Mark | None, step: HandStep) -> Check:
    """A stress that differs from the formula's and from FE's in sign is judged by its size."""
    value = entry.written.value
    reference = result.applicable(entry.name).item(entry.item)[0]
    is_stress = entry.quantity.role is Role.STRESS
    is_size = is_stress and value * reference < 0 and (step.expected or reference) * reference > 0
    check = check_value(result, entry.name, -value if is_size else value, entry.item)
    check = replace(check, value=value)
    if found is None or found.expected is None:
        return check
    if abs(abs(value) - abs(found.expected)) <= result.tolerance * abs(found.expected):
        check = excused(check, found.named.ways_behind(entry.line), result.tolerance)
    follows = result.quantities[step.follows].label if step.follows else ""
    is_off = check.verdict in ("high", "low")
    text = phrases.explanation(found, follows, formula_is_off=is_off)
    if found.arithmetic == "correct" and check.verdict == "agrees":
        text = None
    return replace(check, diagnosis=text or (phrases.BY_SIZE if is_size else None))


def _short_lists(case: AnyCase, result: Result) -> Iterator[str]:
    for name, stated in case.hand.items():
        if isinstance(stated, tuple) and name in result.fe:
            count = len(result.fe[name].value)
            if len(stated) < count:
                yield (
                    f"[hand] {name} has {len(stated)} of {count} values. They are taken in order "
                    "from the first, and the rest are not checked."
                )
