"""The candidates of a design, as text."""

from collections.abc import Mapping, Sequence
from typing import Any

from springfea.compare.result import Result
from springfea.inputs.numbers import brief
from springfea.inputs.units import BY_INTERNAL_UNIT, STRESS
from springfea.output.text import wording


def candidate_table(candidates: Sequence[Mapping[str, Any]], best: Result) -> list[str]:
    """The lines of a table with a column for each."""
    lines = [
        f"{heading:<28}" + "".join(f"{cell:>10}" for cell in cells)
        for heading, *cells in candidate_cells(candidates, best)
    ]
    return [lines[0], "-" * 80, *lines[1:]]


def candidate_cells(candidates: Sequence[Mapping[str, Any]], best: Result) -> list[list[str]]:
    """The header, then the rows. `best` is the first one's result, which has the units."""
    rows: dict[tuple[str, Any], list[float]] = {
        (key.replace("_", " "), BY_INTERNAL_UNIT[best.inputs["spring"][key]["unit"]]): [
            c["spring"][key] for c in candidates
        ]
        for key, value in candidates[0]["spring"].items()
        if isinstance(value, int | float) and not key.startswith(("hole", "rod", "arbor"))
    }
    rows["rate", wording.dimension_of(best.fe["rate"])] = [
        candidate["rate"] for candidate in candidates
    ]
    rows["stress", STRESS] = [candidate["stress"] for candidate in candidates]
    rows["relative weight", BY_INTERNAL_UNIT[""]] = [
        c["volume"] / candidates[0]["volume"] for c in candidates
    ]
    table = [["Candidate, by formula", *(str(rank + 1) for rank in range(len(candidates)))]]
    for (name, dimension), values in rows.items():
        heading = ", ".join(filter(None, (wording.sentence(name), dimension.label(best.units))))
        table.append([heading, *(brief(value / dimension.scale(best.units)) for value in values)])
    return table
