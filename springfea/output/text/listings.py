"""The tables of formulas and factors, as text."""

from collections.abc import Mapping
from itertools import groupby

from springfea.analyses.factors import Factors, peak_angle
from springfea.compare.ranking.candidates import columns_at, named_formulas
from springfea.hand.formulas import all_formulas
from springfea.hand.formulas.registry import typeset
from springfea.hand.formulas.symbols import SYMBOLS
from springfea.output.text.table import wrap
from springfea.output.text.wording import percent

_MEANINGS = {
    "shear": "under a force",
    "deflection": "under a force",
    "bending_inner": "under a torque",
    "bending_outer": "under a torque",
    "rotation": "under a torque",
    "coupling": "wind-up × radius over stretch",
}


def formula_list() -> str:
    """The text of `springfea formulas`: every formula, by family."""
    lines = []
    for family, members in groupby(all_formulas(), key=lambda formula: formula.family):
        formulas = list(members)
        names = dict.fromkeys(name for formula in formulas for name in formula.parameters)
        lines += [
            family.upper(),
            wrap(", ".join(f"{SYMBOLS[name][0]}\0{name.replace('_', ' ')}" for name in names)),
            "",
        ]
        for formula in formulas:
            valid = f" For {', '.join(map(str, formula.valid))}." if formula.valid else ""
            source = f" ({formula.source})" if formula.source else ""
            lines += [
                wrap(f"{formula.title}: {typeset(formula.equation)}", "  ", "      "),
                wrap(formula.meaning + valid + source, "      "),
            ]
        lines.append("")
    credit = "In brackets is where each is usually credited; the originals were not opened."
    return "\n".join([*lines, credit])


def factor_list(found: Factors, point: Mapping[str, float], section: str) -> str:
    """The text of `springfea factor`: each factor by FE, with the named formulas under it."""
    columns = columns_at([point])
    formulas = named_formulas(section) if section in ("round", "rectangle") else {}
    head = "C {index:g}, α {helix_degrees:g}°, ν {poisson_ratio:g}".format(**point)
    lines = [
        wrap(f"{head}: {found.model}. Each factor is over the straight bar of the same section."),
        "",
    ]
    for name, (shown, error, meaning) in factor_rows(found).items():
        value = getattr(found, name)
        if value is None:
            lines.append(f"{name:<19}{shown:>9}")
            continue
        lines.append(f"{name:<19}{shown:>9} {error}  {meaning}")
        for title, formula in list(formulas.get(name, {}).items())[1:]:
            if section == "round" or title == "Wahl":
                by_formula = formula(columns)[0]
                deviation = percent(by_formula / value - 1)
                lines.append(f"  {title:<17}{by_formula:>9.5f}  {deviation:>8}")
    return "\n".join([*lines, *(wrap(note, "Note: ") for note in found.notes)])


def factor_rows(found: Factors) -> dict[str, tuple[str, str, str]]:
    """By name, each factor's value, its error, and what it is."""
    rows = {}
    for name, meaning in _MEANINGS.items():
        value = getattr(found, name)
        if value is None:
            rows[name] = ("singular", "", meaning)
            continue
        if name in found.peaks:
            meaning += f", {abs(peak_angle(found.peaks[name])):.0f}° from the inside"
        rows[name] = (f"{value + 0:.5f}", f"± {found.errors[name] + 1e-5:.5f}", meaning)
    return rows
