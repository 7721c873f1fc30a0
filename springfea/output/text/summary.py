"""A verification in about 25 lines: the verdicts, the values that matter, and the least factor."""

from collections.abc import Iterator

from springfea.compare.result import Result
from springfea.compare.rows import GEOMETRY
from springfea.compare.second_opinion import KEY as SECOND_OPINION
from springfea.inputs.numbers import figures
from springfea.inputs.quantities import Role
from springfea.output.text import findings, making, wording
from springfea.output.text.table import WIDTH, band_rows, working_rows, wrap

LINES = 25
_MOST_SENTENCES = 3
"""With more values than this, the working is a table, and only what is amiss gets a sentence."""
_FEWEST_ROWS, _MOST_ROWS = 3, 8
_ROUND_THE_ROWS = 7
"""The lines that the table of values needs besides its rows, and the last line of all."""
_OF_FURTHER_MODELS = {
    *("shear_stress", "bending_stress", "rate"),
    *("surge_frequency", "frequency_margin", "buckling_deflection", "buckling_force"),
}


def summary(result: Result) -> str:
    """What `verify` prints by default."""
    blocks = [
        [wrap(wording.title(result))],
        [wrap(line) for line in (*findings.warnings(result), *_verdicts(result))],
        working_rows(result) if len(result.steps) > _MOST_SENTENCES else [],
    ]
    bands = band_rows(result, in_full=False) if result.bands else []
    room = LINES - _joined([*blocks, bands]).count("\n") - _ROUND_THE_ROWS
    values = list(_values(result, max(_FEWEST_ROWS, min(room, _MOST_ROWS))))
    text = _joined([*blocks, values, bands])
    return "\n".join([text, "", *_remarks(result, room=LINES - text.count("\n") - 3)])


def _joined(blocks: list[list[str]]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _verdicts(result: Result) -> Iterator[str]:
    steps = findings.steps_of(result)
    if len(steps) > _MOST_SENTENCES:
        amiss = [step for step in steps if not findings.is_in_order(result, step)]
        if not amiss and any(check.model != GEOMETRY for check in result.hand_checks):
            yield f"All {len(steps)} of your lines are right, and those that FE has agree with it."
        elif not amiss:
            yield f"All {len(steps)} of your lines are right. FE has none of them to compare."
        first_wrong = [step for step in amiss if step.is_wrong and step.arithmetic != "carried"]
        others = [step for step in amiss if not step.is_wrong]
        steps = (*first_wrong, *others)[:_MOST_SENTENCES]
    yield from (findings.step_sentence(result, step) for step in steps)
    yield from findings.second_opinion(result, agreeing=True)
    yield from findings.on_strength(result, if_it_holds=True)


def _values(result: Result, most: int) -> Iterator[str]:
    """Those that apply, each with the formula that a careful calculation would use."""
    names = [name for name in _names(result) if not result.applicable(name).outside]
    asked = [name for name in names[most:] if result.applicable(name).model in result.asked]
    names = [*names[:most], *asked]
    if not names:
        return
    rows = [("", "by FE", "", "formula", "", ""), *(_cells(result, name) for name in names)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for *cells, title in rows:
        padded = [f"{cell:{side}{width}}" for cell, side, width in zip(cells, "<><>>", widths)]
        start = "{}  {} {}  {}  {}  ".format(*padded)
        lines.append(wrap(title, start) or start.rstrip())
    yield from (lines[0], "-" * WIDTH, *lines[1:])
    used = [result.applicable(name).model for name in names]
    used += [check.model for check in result.hand_checks]
    used += [factor.model for factor in result.safety]
    models = [model for model in dict.fromkeys(used) if model in result.models]
    plural = "s" if len(models) > 1 else ""
    listed = " and ".join(filter(None, [", ".join(models[:-1]), *models[-1:]]))
    yield wrap(f"FE: the {listed} model{plural}; ± is the mesh error.")


def _cells(result: Result, name: str) -> tuple[str, str, str, str, str, str]:
    """Its heading, the FE value and error, and the usual formula's value, deviation and title."""
    estimate, is_bound = result.applicable(name), name in result.beyond
    value, error = wording.with_error(estimate, result.units, floor=result.accuracy / 3)
    side = "> " if is_bound else "< " if estimate.overstated else ""
    by_fe = _heading(result, name), side + value, error and f"± {error}"
    usual = result.usual_check(name)
    if usual is None:
        return *by_fe, "", "", ""
    by_formula = figures(usual.value / wording.dimension_of(estimate).scale(result.units))
    return *by_fe, by_formula, "" if is_bound else wording.percent(usual.deviation, 1), usual.title


def _heading(result: Result, name: str) -> str:
    heading = wording.heading(result, name).replace("Principal (bending)", "Bending")
    is_initial = result.appearance.main_stress in result.instead and name not in result.instead
    return heading.replace("Rate", "Rate at small loads") if is_initial else heading


def _names(result: Result) -> list[str]:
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


def _remarks(result: Result, *, room: int) -> Iterator[str]:
    """Broken rules by name, then the mass and as many notes as there is room for."""
    lines = []
    if "frequencies" in result.fe and not result.fe["frequencies"].outside:
        modes = ", ".join(figures(value) for value in result.fe["frequencies"].value)
        lines.append(wrap(f"Natural frequencies: {modes} Hz."))
    if broken := [rule.name for rule in result.rules if not rule.met and not rule.standard]:
        lines.append(wrap(f"Against good practice: {', '.join(broken)}."))
    if result.measures and sum(line.count("\n") + 1 for line in lines) < room:
        lines.append(wrap(making.measures(result)))
    left = len(result.notes)
    for note in result.notes:
        wrapped = wrap(note, "Note: ")
        if sum(line.count("\n") + 1 for line in (*lines, wrapped)) > room:
            break
        lines.append(wrapped)
        left -= 1
    yield from lines
    notes = f", and {left} more note{'s' if left > 1 else ''}" if left else ""
    yield f"--all gives every value, formula and safety factor{notes}."
