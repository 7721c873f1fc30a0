"""Questions about input that can be read, but is hard to believe. They lead the result."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from springfea.errors import quote
from springfea.inputs.case import Case
from springfea.inputs.entries import meaning_in_file, own_unit
from springfea.inputs.keys import Key
from springfea.inputs.units import FORCE, INCH, LENGTH, RATE, STRESS, TORQUE, is_inch_unit

STRONGEST = 4000.0
"""MPa: more than the finest music wire bears."""
FINEST = 0.08
"""mm: few springs are made of finer wire or strip, and most inch sizes are under it."""
_SECTION_KEYS = ("wire_diameter", "wire_width", "wire_height", "thickness")
_KEYS_WITH_A_SYSTEM = {
    **dict.fromkeys(("force", "min_force"), Key(FORCE)),
    **dict.fromkeys(("torque", "min_torque"), Key(TORQUE)),
    **dict.fromkeys(("deflection", "min_deflection", "stroke"), Key(LENGTH)),
    **dict.fromkeys(("length", "working_length", "installed_length"), Key(LENGTH)),
    **dict.fromkeys(("shear_stress", "bending_stress"), Key(STRESS)),
    "rate": Key(RATE),
}


def doubts_on_writing(document: Mapping[str, Any], case: Case[Any]) -> Iterator[str]:
    """Of numbers that may not have been meant as they were read."""
    texts = list(_texts(document))
    if any(re.match(r"\s*(?:\d+,(?:\d{1,2}|\d{4,})|0,\d+)(?!\d|[.,]\d)", text) for text in texts):
        for text in texts:
            if found := re.match(r"\s*([1-9]\d{0,2})\.(\d{3})(?!\d|[.,]\d)", text):
                yield (
                    f"{quote(text)} is read with a decimal point, "
                    "though the file also has decimal commas. "
                    f"Was {found[1]}{found[2]} meant?"
                )
    if "units" not in document and (doubt := doubt_on_size(case)):
        yield doubt
    if "units" not in document and _has_inch_section(document, case):
        yield from _doubts_on_bare_loads(document)


def _has_inch_section(document: Mapping[str, Any], case: Case[Any]) -> bool:
    springs = document.get("spring", {})
    keys = dict.fromkeys(_SECTION_KEYS, Key(LENGTH))
    for spring in springs if isinstance(springs, list | tuple) else [springs]:
        for name, value in spring.items():
            if name in case.inputs.get("spring", ()) and not is_inch_unit(own_unit(value) or ""):
                continue  # our own name for a key holds no unit, and need not be taken apart
            meaning = meaning_in_file(name, keys)
            if meaning.key and is_inch_unit(own_unit(value) or meaning.unit):
                return True
    return False


def _doubts_on_bare_loads(document: Mapping[str, Any]) -> Iterator[str]:
    """A file that names no system of units is metric, though its sizes may be in inches."""
    bare = [
        f"{name} = {value}"
        for table in ("load", "hand")
        for name, value in document.get(table, {}).items()
        if own_unit(value) == "" and _is_metric_by_default(name)
    ]
    if bare:
        yield (
            "The sizes are in inches, but bare numbers are read in N, mm and MPa: "
            f"{', '.join(bare)}. "
            'If pounds and inches were meant, give their units, or units = "inch".'
        )


def _is_metric_by_default(name: str) -> bool:
    meaning = meaning_in_file(name, _KEYS_WITH_A_SYSTEM)
    return bool(meaning.key) and not meaning.unit


def doubt_on_size(case: Case[Any]) -> str | None:
    """A question, if the section is finer than FINEST."""
    size = section_size(case)
    if size is None or size >= FINEST:
        return None
    return (
        f"A section of {LENGTH.show(size, 'mm')} is very fine. Were inches meant? "
        "Bare numbers are millimetres, "
        'unless units = "inch" is given.'
    )


def doubts_on_stress(case: Case[Any], stress: float, strength: float | None) -> Iterator[str]:
    """Of a peak stress many times the material's `strength`, or any metal's."""
    if stress < min(3 * STRONGEST, 6 * (strength or STRONGEST)):
        return
    bound = "any metal's strength" if stress > 3 * STRONGEST else "the material's strength"
    finding = (
        f"A stress of {STRESS.show(stress, case.units)} is many times {bound}, "
        "so the input is likely wrong."
    )
    size = section_size(case) or 1.0
    if case.units == "mm" and 0.003 < size < 0.5 and stress / INCH**2 < STRONGEST:
        yield (
            f"{finding} Were inches meant? "
            'Bare numbers are millimetres, unless units = "inch" is given.'
        )
    elif case.units == "mm" and size < 0.02:
        yield (
            f"{finding} Were metres meant? "
            "Bare numbers are millimetres; for a table in metres, give --units m."
        )
    else:
        yield f"{finding} Check the load, the sizes and their units."


def section_size(case: Case[Any]) -> float | None:
    """The least stated size of a wire or a strip."""
    springs = [table for table in case.inputs if table.startswith("spring")]  # or its members
    sizes = [case.stated(key, table) for table in springs for key in _SECTION_KEYS]
    return min(
        (min(size) if isinstance(size, tuple) else size for size in sizes if size), default=None
    )


def _texts(value: object, depth: int = 0) -> Iterator[str]:
    """The text values of the tables, but not their names."""
    if isinstance(value, str):
        yield value
    elif depth < 4 and isinstance(value, Mapping):
        for key, item in value.items():
            if key != "name":
                yield from _texts(item, depth + 1)
    elif depth < 4 and isinstance(value, list | tuple):
        for item in value:
            yield from _texts(item, depth + 1)
