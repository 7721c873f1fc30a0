"""Static strength and fatigue.

In shear, S stands for the shear strengths and σ for the shear stress.
"""

from math import hypot, log10

from springfea.hand.formulas import sources
from springfea.hand.formulas.registry import formula

YIELD, SHEAR_YIELD, SHEAR_ULTIMATE = 0.75, 0.577, 0.67
"""Yield over tensile strength; shear yield over yield; shear ultimate over tensile strength."""
TORSIONAL_LIMITS = {False: 310.0, True: 465.0}
"""The endurance amplitude of steel spring wire in MPa, by whether it is shot-peened."""


def bending_limit(tensile_strength: float) -> float:
    """The endurance limit of steel in reversed bending, in MPa."""
    return min(0.5 * tensile_strength, 700.0)


def size_factor(size: float) -> float:
    """What is left of the endurance limit in a section of this size, in mm."""
    return float(1.189 * size**-0.097) if size > 8 else 1.0


def reliability_factor(reliability: float) -> float:
    """For an endurance limit that scatters by 8 %: 0.814 at 99 %, and 0.753 at 99.9 %."""
    from statistics import NormalDist

    return 1 - 0.08 * NormalDist().inv_cdf(reliability)


@formula("Static", "N = S/abs(σ)", source=sources.MECHANICS)
def static(limit: float, bending_stress: float) -> float:
    """Safety against a limit on the stress, in shear or in bending."""
    return limit / abs(bending_stress)


@formula(
    "Finite life", "S_e = 0.8*S_u*(S_e/(0.8*S_u))^((ln(n)/ln(10) - 3)/3)", source=sources.TEXTBOOKS
)
def finite_life(ultimate_strength: float, endurance_limit: float, cycles: float) -> float:
    """The amplitude for 10³ to 10⁶ cycles: straight in log–log, from 0.8 of the ultimate to the
    limit.
    """
    start = 0.8 * ultimate_strength
    return float(start * (endurance_limit / start) ** ((log10(cycles) - 3) / 3))


@formula("Goodman", "N = 1/(σ_a/S_e + σ_m/S_u)", source=sources.SHIGLEY)
def goodman(
    stress_amplitude: float, endurance_limit: float, mean_stress: float, ultimate_strength: float
) -> float:
    """Safety in fatigue, if mean and amplitude grow together.

    Se is the limit for a fully reversed stress.
    """
    return 1 / (stress_amplitude / endurance_limit + mean_stress / ultimate_strength)


@formula("Zero to peak", "S_0 = 2/(1/S_e + 1/S_u)", source=sources.TEXTBOOKS)
def pulsating_limit(endurance_limit: float, ultimate_strength: float) -> float:
    """The peak of a stress that rises from zero and lies on Goodman's line."""
    return 2 / (1 / endurance_limit + 1 / ultimate_strength)


@formula("Soderberg", "N = 1/((σ_m - σ_a)/S_y + 2*σ_a/S_0)", source=sources.TEXTBOOKS)
def soderberg(
    mean_stress: float, stress_amplitude: float, yield_strength: float, pulsating_limit: float
) -> float:
    """Safety in fatigue, in the form for springs: a line from the zero-to-peak limit to yield."""
    return 1 / (
        (mean_stress - stress_amplitude) / yield_strength + 2 * stress_amplitude / pulsating_limit
    )


@formula("Gerber", "N = 2/(σ_a/S_e + sqrt((σ_a/S_e)^2 + (2*σ_m/S_u)^2))", source=sources.SHIGLEY)
def gerber(
    stress_amplitude: float, endurance_limit: float, mean_stress: float, ultimate_strength: float
) -> float:
    """Safety in fatigue by a parabola, if mean and amplitude grow together."""
    used = stress_amplitude / endurance_limit
    return 2 / (used + hypot(used, 2 * mean_stress / ultimate_strength))


@formula("Sines", "N = S_e/σ_a", source=sources.SHIGLEY)
def sines(endurance_limit: float, stress_amplitude: float) -> float:
    """Safety in fatigue, where the mean stress in shear is taken to do no harm."""
    return endurance_limit / stress_amplitude


@formula("Goodman", "S_e = σ_a/(1 - σ_m/S_u)", source=sources.SHIGLEY)
def goodman_through(stress_amplitude: float, mean_stress: float, ultimate_strength: float) -> float:
    """The limit for a fully reversed stress, by the line through one measured point."""
    return stress_amplitude / (1 - mean_stress / ultimate_strength)


@formula("Gerber", "S_e = σ_a/(1 - (σ_m/S_u)^2)", source=sources.SHIGLEY)
def gerber_through(stress_amplitude: float, mean_stress: float, ultimate_strength: float) -> float:
    """The same by the parabola through that point."""
    return stress_amplitude / (1 - (mean_stress / ultimate_strength) ** 2)


@formula("Distortion energy", "S_e = S_e/0.577", source=sources.SHIGLEY)
def limit_in_bending(endurance_limit: float) -> float:
    """From the limit in shear."""
    return endurance_limit / SHEAR_YIELD


@formula("Goodman diagram", "S = S_0 + x*σ_min", source=sources.COMPRESSION_STANDARD)
def upper_stress(pulsating_limit: float, share: float, min_stress: float) -> float:
    """The upper stress allowed over this lower one, on the sloping part of the diagram."""
    return pulsating_limit + share * min_stress


@formula("Part of the tensile strength", "S = x*R_m", key="part", source=sources.SHIGLEY)
def part_of_strength(share: float, tensile_strength: float) -> float:
    """A limit that is a set part of another strength."""
    return share * tensile_strength


@formula("Mean", "σ_m = (σ + σ_min)/2", source=sources.MECHANICS)
def mean_stress(bending_stress: float, min_stress: float) -> float:
    """Of a cycle."""
    return (bending_stress + min_stress) / 2


@formula("Amplitude", "σ_a = (σ - σ_min)/2", source=sources.MECHANICS)
def amplitude(bending_stress: float, min_stress: float) -> float:
    """Of a cycle: the alternating stress."""
    return (bending_stress - min_stress) / 2


@formula("Range", "Δσ = abs(σ - σ_min)", source=sources.MECHANICS)
def stress_range(bending_stress: float, min_stress: float) -> float:
    """Of a cycle."""
    return abs(bending_stress - min_stress)


@formula("Low end", "σ_min = σ - abs(Δσ)", source=sources.MECHANICS)
def low_stress(bending_stress: float, stress_range: float) -> float:
    """Of a cycle whose peak and range are known."""
    return bending_stress - abs(stress_range)
