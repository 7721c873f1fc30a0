"""How results are put into words, for the table and the report alike."""

import math

from springfea.compare.record import Check, Estimate, Record
from springfea.spec.numbers import figures
from springfea.spec.units import BY_INTERNAL_UNIT, Dimension

_LABELS = {
    "von_mises_stress": "von Mises stress",
    "bending_stress": "principal (bending) stress",
    "leaf_stresses": "stress in leaf",
    "assembly_stresses": "bolted stress in leaf",
    "full_length_share": "share of full-length leaves",
    "frequencies": "frequency",
    **{f"stress_{point.lower()}": f"hoop stress at {point}" for point in ("OM", "I", "II", "III", "IV")},
}


def printable(text: str) -> str:
    """The user's text on one line, without control characters."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def title(record: Record) -> str:
    return printable(record.name) or f"{record.kind.capitalize()} spring"


def label(quantity: str, item: int | None = None) -> str:
    return _LABELS.get(quantity, quantity.replace("_", " ")) + ("" if item is None else f" {item + 1}")


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def dimension_of(estimate: Estimate) -> Dimension:
    return BY_INTERNAL_UNIT[estimate.unit]


def items(estimate: Estimate) -> list[int | None]:
    return list(range(len(estimate.value))) if isinstance(estimate.value, tuple) else [None]


def with_error(estimate: Estimate, system: str, item: int | None = None) -> tuple[str, str]:
    """Value and error as text: the error rounded up, and the value to as many places."""
    value, error = (number / dimension_of(estimate).scale(system) for number in estimate.item(item))
    if not error:
        return figures(value), ""
    place = math.floor(math.log10(max(error / 2, abs(value) * 1e-5)))
    if value:
        place = min(place, math.floor(math.log10(max(abs(value), 10 * error))) - 3 + (error > abs(value) / 100))
    if abs(place) > 7:
        return figures(value), figures(error, 2)
    error = math.ceil(error / 10**place - 1e-9) * 10**place
    return f"{round(value, -place):.{max(0, -place)}f}", f"{error:.{max(0, -place)}f}"


def stated(estimate: Estimate, system: str, item: int | None = None) -> str:
    value, error = with_error(estimate, system, item)
    return f"{value}{f' ± {error}' if error else ''} {dimension_of(estimate).label(system)}".replace(" °", "°").strip()


def heading(record: Record, name: str, item: int | None = None) -> str:
    unit = dimension_of(record.estimates[name]).label(record.units)
    return sentence(label(name, item)) + (f", {unit}" if unit else "")


def fe_cells(record: Record, name: str, item: int | None = None) -> tuple[str, str, str]:
    """An FE value, its error, and where it comes from."""
    estimate = record.estimates[name]
    value, error = with_error(estimate, record.units, item)
    if name in record.beyond:
        return f"> {value}", "", f"FE, {estimate.where}"
    what = f", {estimate.where[item]}" if item is not None and estimate.where else ""
    return (value, f"± {error}", f"FE{what}") if error else (value, "", "given")


def legend(record: Record) -> str:
    text = f"± is the measured mesh error. Agrees: within {record.tolerance * 100:g} % of FE."
    if any(check.unsafe for check in record.checks):
        text += " Unsafe: the stress is under-predicted."
    if ranges := dict.fromkeys(limits for check in record.checks for limits in check.outside):
        text += f" Out of range: the formula is meant for {'; '.join(ranges)}."
    return text


def percent(deviation: float) -> str:
    return f"{deviation * 100:+.2f} %" if abs(deviation) < 9.99 else f"× {deviation + 1:.3g}"


def remarks(check: Check) -> str:
    return ", ".join([check.verdict, *["unsafe"] * check.unsafe, *["out of range"] * bool(check.outside)])


def main_stress(record: Record) -> str:
    """The stress that the spring is usually judged by."""
    return next(name for name in record.fe if name.endswith("stress"))


def headlines(record: Record) -> list[str]:
    """The answer: a sentence for each hand value, then the FE result."""
    lines = [_hand_sentence(record, check) for check in record.hand_checks]
    name = main_stress(record)
    peak, rate = record.fe[name], record.fe["rate"]
    where = f" at {peak.where}" if peak.where else ""
    return [
        *lines,
        f"FE gives a peak {label(name)} of {stated(peak, record.units)}{where}, and a rate of {stated(rate, record.units)}.",
    ]


def _hand_sentence(record: Record, check: Check) -> str:
    value = dimension_of(record.estimates[check.quantity]).show(check.value, record.units, 5)
    off = abs(check.deviation)
    size = f"{off * 100:.1f} %" if off < 9.99 else f"{check.deviation + 1:.3g} times too"
    finding = {
        "agrees": f"agrees with FE ({percent(check.deviation)})",
        "undecided": f"is {percent(check.deviation)} off FE, too near the tolerance to decide",
    }.get(check.verdict, f"is {size} {check.verdict}{', on the unsafe side' * check.unsafe}")
    if bound := record.beyond.get(check.quantity):
        finding = f"{'agrees with FE' if check.verdict == 'agrees' else 'is too low'}: the spring {bound.where}"
    return f"Your {label(check.quantity, check.item)} of {value} {finding}." + (
        f" It {check.diagnosis}." if check.diagnosis else ""
    )
