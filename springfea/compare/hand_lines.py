"""The lines that the user's values ask of a calculation, as far as that is known before a solve."""

from springfea.errors import InputError
from springfea.hand.calculation import Calculation
from springfea.hand.strength.assessment import Assessment
from springfea.hand.strength.quantities import BY_STANDARD
from springfea.inputs.spec import AnyCase

_CURES = {
    "density": "Give density under [material].",
    "tensile_strength": "Give tensile_strength under [material].",
    "endurance_limit": "Give tensile_strength and the endurance limit under [material].",
    "free_length": "Give free_length under [spring].",
    "arbor_diameter": "Give arbor_diameter under [spring].",
    **dict.fromkeys(("min_force", "min_deflection"), "Give min_force under [load]."),
    **dict.fromkeys(("min_torque", "min_rotation"), "Give min_torque under [load]."),
}


def refuse_impossible(case: AnyCase, assessment: Assessment) -> None:
    """Refuse a line for which the file lacks something. This needs no solve."""
    calculation = assessment.calculation
    for name in case.hand:
        is_of_limits = name.endswith(tuple(line.name for line in BY_STANDARD))
        if is_of_limits and all(step.name != name for step in calculation.steps):
            cause = " ".join(assessment.gaps) or "The standard that applies has no such line."
            raise InputError(
                f"[hand] {name} cannot be worked out. {cause}\n"
                "Leave it out, or name the standard that you followed at the top of the file."
            )
        missing = None if name in calculation.sheet else calculation.missing_for(name)
        for given, cure in _CURES.items() if missing else ():
            if missing and missing.endswith(given):
                raise InputError(f"[hand] {name} cannot be worked out from this file.\n{cure}")


def lines_checked(case: AnyCase, calculation: Calculation) -> set[str]:
    """The names of the user's values, and of the lines from which FE works any of them again."""
    sheet, names = calculation.sheet, set(case.hand)
    for name in case.hand:
        if name in sheet.steps and name in sheet and sheet.steps[name].follows_fe:
            names.update(sheet.lines_behind(name))
    return names
