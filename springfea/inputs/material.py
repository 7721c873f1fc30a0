"""The [material] table: one isotropic solid, the same for the formulas and for the FE model."""

import math
import re
from dataclasses import dataclass, field, replace

from springfea.errors import quote
from springfea.inputs.grades import Grade
from springfea.inputs.heat import heat_factor, note_stated_moduli
from springfea.inputs.keys import Key
from springfea.inputs.material_names import family_by_name, read_grade
from springfea.inputs.numbers import split_number
from springfea.inputs.standards import EN_COILS
from springfea.inputs.table import Table
from springfea.inputs.units import DENSITY, NUMBER, STRESS

PLAUSIBLE_POISSON = (0.2, 0.35)
LARGEST_POISSON = 0.45
"""Beyond it the elements stiffen artificially, faster than the error estimate shows."""
_BARE_MODULI = (1500.0, 1.2e6)
_SOFTEST_METAL = {"youngs_modulus": 40e3, "shear_modulus": 15e3}
_WEAKEST_STEEL = 400.0
"""MPa, as are the moduli above. Steel's figures in ksi or kgf/mm² lie under them."""
FARTHEST = 1.5
"""A stated modulus may differ from its grade's by this factor: more than heat or work explain."""
MODULI = ("youngs_modulus", "shear_modulus")
_STRENGTHS = ("tensile_strength", "yield_strength", "shear_endurance", "bending_endurance")

MATERIAL_KEYS = {
    "name": Key(also=("material", "grade")),
    "file": Key(),
    "youngs_modulus": Key(STRESS),
    "shear_modulus": Key(STRESS),
    "poisson_ratio": Key(NUMBER, zero=True),
    "density": Key(DENSITY),
    "peened": Key(flag=True),
    "preset": Key(flag=True),
} | dict.fromkeys(_STRENGTHS, Key(STRESS))


@dataclass(frozen=True)
class Material:
    """An isotropic elastic material, with what is known of its density and strength.

    Its `family` is that of its grade, or that which its name shows. It may be empty.
    """

    youngs_modulus: float
    poisson_ratio: float
    density: float | None = None
    tensile_strength: float | None = None
    grade: Grade | None = None
    yield_strength: float | None = None
    shear_endurance: float | None = None
    bending_endurance: float | None = None
    peened: bool = False
    preset: bool = False
    family: str = field(default="", kw_only=True)

    @property
    def steel(self) -> bool:
        """Without a family, by its stiffness."""
        return (
            self.family != "non-ferrous" if self.family else 185e3 <= self.youngs_modulus <= 220e3
        )

    @property
    def shear_modulus(self) -> float:
        """From Young's modulus and Poisson's ratio."""
        return self.youngs_modulus / (2 + 2 * self.poisson_ratio)

    @property
    def lame(self) -> tuple[float, float]:
        """Lamé's constants λ and μ."""
        nu = self.poisson_ratio
        return 2 * self.shear_modulus * nu / (1 - 2 * nu), self.shear_modulus

    def endurance(self, shear: bool) -> float | None:
        """The limit for a fully reversed stress, if it was stated."""
        return self.shear_endurance if shear else self.bending_endurance

    def strength(self, size: float) -> float | None:
        """Tensile strength at this diameter or thickness, or None where there are no data."""
        fit = self.grade.fit_for(size) if self.grade else None
        return self.tensile_strength or (fit.at(size) if fit else None)

    def strength_source(self, size: float) -> str:
        """Where `strength` is from, as a phrase for a note. It is empty if there is none."""
        if self.tensile_strength:
            return "as stated"
        fit = self.grade.fit_for(size) if self.grade else None
        if not self.grade or not fit:
            return ""
        if fit.smallest or math.isfinite(fit.largest):
            return f"the least of {self.grade.name} round wire of that size, by {fit.source}"
        return f"that of {self.grade.name}, by {fit.source}"

    def other_strengths(self, size: float) -> dict[str, float]:
        """By other published fits that a hand calculation may have used, under their titles."""
        if self.tensile_strength or not self.grade:
            return {}
        fits = [fit for fit in self.grade.other_fits if fit.covers(size)]
        return {fit.source.title: fit.at(size) for fit in fits}


def material_entries(given: object) -> object:
    """A material may be given by its name alone, in place of a table."""
    return {"name": given} if isinstance(given, str) else given


def read_material(table: Table, governing: str, temperature: float | None = None) -> Material:
    """`governing` names the modulus to keep where the two cannot both hold.

    Tabled moduli are brought to the `temperature`.
    """
    grade = read_grade(table, has_moduli=any(key in table for key in MODULI))
    for key in MODULI:
        _check_modulus(table, key, grade)
    _check_pair(table)
    if table.get("poisson_ratio", None) is not None and table["poisson_ratio"] > LARGEST_POISSON:
        table.refuse(
            f"{table.said('poisson_ratio')} is over the limit of {LARGEST_POISSON}",
            "Metals have about 0.3.",
        )
    if "density" in table and not 1e-10 <= table["density"] <= 2.5e-8:
        table.refuse(
            f"{table.said('density')} is no solid's density", 'Give its unit, as in "7.85 g/cm3".'
        )
    moduli = _read_moduli(table, grade, temperature)
    if not moduli:
        table.refuse(
            "gives no stiffness", f"Give {governing}, or a name from `springfea materials`."
        )
    ratio = _poisson_ratio(table, moduli, grade, governing)
    kept = governing if governing in moduli else next(iter(moduli))
    youngs = moduli[kept] * (1 if kept == "youngs_modulus" else 2 + 2 * ratio)
    strengths = {key: table.get(key) for key in _STRENGTHS}
    _check_strengths(table)
    material = Material(
        youngs,
        ratio,
        density=table.get("density", grade and grade.density),
        grade=grade,
        peened=bool(table.get("peened")),
        preset=bool(table.get("preset")),
        family=grade.family if grade else "",
        **strengths,
    )
    if "name" in table and not grade:
        material = replace(material, family=family_by_name(table, is_like_steel=material.steel))
    table.values |= {key: getattr(material, key) for key in (*MODULI, "poisson_ratio")}
    _note_assumption(table, moduli, kept)
    _doubt_weakness(table, material)
    return material


def _read_moduli(table: Table, grade: Grade | None, temperature: float | None) -> dict[str, float]:
    """Those that are stated; and the grade's, unless a stated one and Poisson's ratio fix both."""
    stated = {key: table[key] for key in MODULI if key in table}
    note_stated_moduli(table, stated, temperature)
    if grade is None or (stated and "poisson_ratio" in table):
        return stated
    tabled = [key for key in MODULI if key not in stated]
    factor = heat_factor(table, grade, tabled, temperature)
    return {key: stated.get(key) or getattr(grade, key) * factor for key in MODULI}


def _check_strengths(table: Table) -> None:
    for key in (key for key in _STRENGTHS if key in table):
        if not 5 <= table[key] <= 10000:
            table.refuse(
                f"{table.said(key)} is no spring material's",
                'Give it with its unit, such as "1800 MPa".',
            )
        if "tensile_strength" in table and table[key] > table["tensile_strength"]:
            table.refuse(
                f"{table.said(key)} is over {table.said('tensile_strength')}", "Check both."
            )


def _is_bare(table: Table, key: str) -> bool:
    raw = table.raw[key]
    return not isinstance(raw, str) or not split_number(raw)[1]


def _doubt_weakness(table: Table, material: Material) -> None:
    """A strength in ksi or kgf/mm², read as MPa, is a seventh or a tenth of what was meant."""
    fits = material.grade.strength if material.grade else ()
    weakest = min((fit.at(fit.largest) for fit in fits), default=0.0)
    for key in ("tensile_strength", "yield_strength"):
        if key not in table:
            continue
        is_bare_steel = material.steel and _is_bare(table, key)
        if table[key] < max(weakest / 3, _WEAKEST_STEEL if is_bare_steel else 0):
            name = material.grade.name if material.grade else "a spring steel"
            table.doubts.append(
                f"A {table.said(key)} is very low for {name}. Were ksi or kgf/mm² meant? "
                'Give the unit, as in "285 ksi".'
            )


def _check_modulus(table: Table, key: str, grade: Grade | None) -> None:
    if key not in table:
        return
    raw, bare = table.raw[key], _is_bare(table, key)
    if table[key] > _BARE_MODULI[1] or table[key] < (_BARE_MODULI[0] if bare else 1):
        table.refuse(
            f"{table.said(key)} is too {'large' if table[key] > _BARE_MODULI[1] else 'small'} for "
            "a spring material",
            'Give it with its unit, such as "200 GPa" or "29 Mpsi".',
        )
    grouped = isinstance(raw, str) and re.match(r"\s*[1-9]\d{0,2}\.\d{3}(?![\d.,])", raw)
    ungroup = "Write it without a thousands separator."
    if grade and not 1 / FARTHEST <= (ratio := table[key] / getattr(grade, key)) <= FARTHEST:
        times = "a thousandth of" if 0.0007 < ratio < 0.0015 else f"{ratio:.2g} times"
        usual = "Check it and its unit, and that E and G are not swapped; or leave out the name."
        table.refuse(
            f"{table.said(key)} is {times} that of {grade.name}, "
            f"{table.show(key, getattr(grade, key))}",
            ungroup if grouped else usual,
        )
    if table[key] < _BARE_MODULI[0] / 5 and grouped:
        table.refuse(f"{key} {quote(raw)} would be only {table.show(key, table[key])}", ungroup)
    if bare and table.system == "mm" and table[key] < _SOFTEST_METAL[key]:
        table.doubts.append(
            f"A {table.said(key)} is too low for a spring metal. Were kgf/mm² or ksi meant? "
            f'Bare numbers are MPa; give the unit, as in "{table[key]:g} kgf/mm²".'
        )
    if table[key] < _BARE_MODULI[0] / 5:
        table.doubts.append(
            f"A {table.said(key)} is that of rubber, not of a metal. Is its unit right?"
        )


def _check_pair(table: Table) -> None:
    if (
        all(key in table for key in MODULI)
        and not 1 < table["youngs_modulus"] / table["shear_modulus"] < 50
    ):
        table.refuse(
            f"{table.said('youngs_modulus')} and {table.said('shear_modulus')} are not those "
            "of one material",
            "In a metal, the first is about 2.6 times the second. Are they swapped, "
            "or is a unit wrong?",
        )


def _poisson_ratio(
    table: Table, moduli: dict[str, float], grade: Grade | None, governing: str
) -> float:
    """The EN standards take the tabled E of a bent spring with a ratio of 0.3, whatever G is."""
    if "poisson_ratio" in table:
        return table["poisson_ratio"]
    is_bent = governing == "youngs_modulus" and "shear_modulus" not in table
    if grade and grade.standard == EN_COILS and is_bent:
        return grade.typical_poisson
    if (
        len(moduli) == 2
        and PLAUSIBLE_POISSON[0] - 1e-9 <= _implied(moduli) <= PLAUSIBLE_POISSON[1] + 1e-9
    ):
        return _implied(moduli)
    return grade.typical_poisson if grade else 0.3


def _implied(moduli: dict[str, float]) -> float:
    return moduli["youngs_modulus"] / (2 * moduli["shear_modulus"]) - 1


def _note_assumption(table: Table, moduli: dict[str, float], kept: str) -> None:
    ratio, other = table["poisson_ratio"], MODULI[1 - MODULI.index(kept)]
    taken = f"{table.said(kept)} with Poisson's ratio {ratio:.3g}, so {table.said(other)}"
    if len(moduli) == 2 and abs(_implied(moduli) - ratio) > 2e-3:
        table.notes.append(
            f"The two moduli imply a Poisson's ratio of {_implied(moduli):.2f}. Used instead: "
            f"{taken}."
        )
    elif len(moduli) == 1 and "poisson_ratio" not in table:
        table.notes.append(f"One modulus is given, and a typical Poisson's ratio assumed: {taken}.")
