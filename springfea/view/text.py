"""A verification as a table of 80 columns."""

import textwrap

from springfea.compare.record import Record
from springfea.spec.numbers import figures
from springfea.view import wording

WIDTH = 80


def wrap(text: str, first: str = "", rest: str | None = None) -> str:
    glued = text.replace(" ± ", "\0±\0").replace(" %", "\0%")
    indent = " " * len(first) if rest is None else rest
    return textwrap.fill(glued, WIDTH, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False).replace(
        "\0", " "
    )


def table(record: Record) -> str:
    lines = [wrap(wording.title(record)), "", *map(wrap, wording.headlines(record))]
    for model, description in record.models.items():
        lines += ["", wrap(f"{wording.sentence(model)} model: {description[0].lower()}{description[1:]}"), "-" * WIDTH]
        for name, estimate in record.fe.items():
            if estimate.model == model:
                for item in wording.items(estimate):
                    lines += _rows(record, name, item)
    lines += ["-" * WIDTH, *map(wrap, _legend(record))]
    if record.notes:
        lines += ["", *(wrap(note, "Note: ") for note in record.notes)]
    return "\n".join(lines)


def _rows(record: Record, name: str, item: int | None) -> list[str]:
    estimate = record.fe[name]
    dimension = wording.dimension_of(estimate)
    value, error = wording.with_error(estimate, record.units, item)
    unit = dimension.label(record.units)
    head = wording.sentence(wording.label(name, item)) + (f", {unit}" if unit else "")
    what = estimate.where[item] if item is not None and estimate.where else ""
    rows = [
        f"{head:<33}{value:>10}  {f'± {error}' if error else '':<9}  {'FE' if error else 'given'}{', ' * bool(what)}{what}"[
            :WIDTH
        ]
    ]
    for check in record.checks:
        if (check.quantity, check.item) == (name, item):
            shown = figures(
                check.value / dimension.scale(record.units), max(4, len(value.replace(".", "").strip("-0")))
            )
            rows.append(
                f"  {check.title:<31}{shown:>10}  {wording.percent(check.deviation):>9}  {wording.remarks(check)}"
            )
    return [row if len(row) <= WIDTH else row.replace("out of range", "range!")[:WIDTH] for row in rows]


def _legend(record: Record) -> list[str]:
    text = f"± is the measured mesh error ({record.mesh['dofs']:,} unknowns). Agrees: within {record.tolerance * 100:g} % of FE."
    if any(check.unsafe for check in record.checks):
        text += " Unsafe: the stress is under-predicted."
    if ranges := dict.fromkeys(limits for check in record.checks for limits in check.outside):
        text += f" Out of range: the formula is meant for {', '.join(ranges)}."
    return [text]
