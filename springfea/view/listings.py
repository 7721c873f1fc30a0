"""The tables of formulas and materials, as text."""

from itertools import groupby

from springfea.formulas import all_formulas
from springfea.formulas.registry import typeset
from springfea.formulas.symbols import SYMBOLS
from springfea.spec.grades import GRADES
from springfea.spec.material import PLAUSIBLE_POISSON
from springfea.view.text import wrap


def formula_list() -> str:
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
            lines += [
                wrap(f"{formula.title}: {typeset(formula.equation)}", "  ", "      "),
                wrap(formula.meaning + valid, "      "),
            ]
        lines.append("")
    return "\n".join(lines).rstrip()


def material_list() -> str:
    lines = [f"{'name':<9}{'':<23}{'G, GPa':>7}{'E, GPa':>8}{'kg/m³':>7}{'top °C':>8}  strength for d, mm"]
    for grade in GRADES:
        sizes = f"{grade.strength[0].smallest:g} to {grade.strength[-1].largest:g}" if grade.strength else "-"
        lines.append(
            f"{grade.name:<9}{grade.title:<23}{grade.shear_modulus / 1000:>7.1f}{grade.youngs_modulus / 1000:>8.1f}"
            f"{grade.density * 1e12:>7.0f}{grade.top_temperature or '-':>8}  {sizes}"
        )
    rule = (
        "Where G and E imply a Poisson's ratio outside {:g} to {:g}, the modulus that governs the spring is kept, "
        "a typical ratio is taken, and a note says so."
    )
    return "\n".join([*lines, "", wrap(rule.format(*PLAUSIBLE_POISSON))])
