"""The spring as it is made, in words: its mass, and the bands of its tolerances."""

from springfea.compare.result import Result
from springfea.compare.rows import Band
from springfea.inputs.numbers import figures
from springfea.output.text import wording

BAND_HEADINGS = ("Tolerances", "band", "most from", "formula", "")


def measures(result: Result) -> str:
    """One sentence, for a result that has any."""
    shown = {
        name: wording.dimension_of(estimate).show(estimate.value, result.units, 3)
        for name, estimate in result.measures.items()
    }
    if "mass" in shown and result.units != "inch" and result.measures["mass"].value < 1e-3:
        shown["mass"] = f"{figures(1e6 * result.measures['mass'].value, 3)} g"
    stock = "strip" if result.appearance.section == "strip" else "wire"
    parts = [f"{name.replace('wire', stock).replace('_', ' ')} {shown[name]}" for name in shown]
    return f"{wording.sentence(', '.join(parts))}."


def bands(result: Result) -> str:
    """One sentence on those of the tolerances, for a result that has any."""
    parts = [
        f"the {wording.label(result, own.quantity)} by ± {100 * own.band:.1f} %"
        for own in result.bands
    ]
    return f"Tolerances move {', '.join(parts)}. The verdicts are of the nominal sizes."


def band_cells(result: Result, band: Band) -> tuple[str, str, str, str, str]:
    """Its heading, the band and its driver; and the usual formula's error, against the band."""
    heading = wording.sentence(wording.label(result, band.quantity))
    usual = next(iter(band.formulas.values()), None)
    error = ("", "") if usual is None else error_cells(band, usual)
    return heading, f"± {100 * band.band:.1f} %", band.driver.replace("_", " "), *error


def error_cells(band: Band, deviation: float) -> tuple[str, str]:
    """A formula's error, and whether it matters beside the band."""
    against = "within it" if abs(deviation) <= band.band else "beyond it"
    return wording.percent(deviation, 1), against if band.band else ""


def band_parts(band: Band) -> str:
    """The share of each input, largest first."""
    shares = sorted(band.parts.items(), key=lambda pair: -pair[1])
    return ", ".join(f"{key.replace('_', ' ')} {100 * share:.1f} %" for key, share in shares)
