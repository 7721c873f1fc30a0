"""A verification in about 25 lines: the verdicts, the values that matter, and the least factor."""

from collections.abc import Iterator

from springfea.compare.result import Result
from springfea.inputs.numbers import figures
from springfea.output.text import findings, key_values, making, wording
from springfea.output.text.table import WIDTH, band_rows, working_rows, wrap

LINES = 25
_FEWEST_ROWS = 3
_ROUND_THE_ROWS = 7
"""The lines that the table of values needs besides its rows, and the last line of all."""


def summary(result: Result) -> str:
    """What `verify` prints by default."""
    blocks = [
        [wrap(wording.title(result))],
        [wrap(line) for line in (*findings.warnings(result), *findings.verdicts(result))],
        working_rows(result) if len(result.steps) > findings.MOST_SENTENCES else [],
    ]
    bands = band_rows(result, in_full=False) if result.bands else []
    room = LINES - _joined([*blocks, bands]).count("\n") - _ROUND_THE_ROWS
    values = list(_values(result, max(_FEWEST_ROWS, min(room, key_values.MOST))))
    text = _joined([*blocks, values, bands])
    return "\n".join([text, "", *_remarks(result, room=LINES - text.count("\n") - 3)])


def _joined(blocks: list[list[str]]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _values(result: Result, most: int) -> Iterator[str]:
    """Those that apply, each with the formula that a careful calculation would use."""
    names = key_values.names(result, most)
    if not names:
        return
    rows = [("", "by FE", "", "formula", "", ""), *key_values.rows(result, names)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = []
    for *cells, title in rows:
        padded = [f"{cell:{side}{width}}" for cell, side, width in zip(cells, "<><>>", widths)]
        start = "{}  {} {}  {}  {}  ".format(*padded)
        lines.append(wrap(title, start) or start.rstrip())
    yield from (lines[0], "-" * WIDTH, *lines[1:])
    yield wrap(key_values.models_used(result, names))


def _remarks(result: Result, *, room: int) -> Iterator[str]:
    """Broken rules by name, then the mass and as many notes as there is room for."""
    lines = []
    if "frequencies" in result.fe and not result.fe["frequencies"].outside:
        modes = ", ".join(figures(value) for value in result.fe["frequencies"].value)
        lines.append(wrap(f"Natural frequencies: {modes} Hz."))
    lines += map(wrap, findings.on_practice(result))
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
