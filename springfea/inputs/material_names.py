"""The keys `name` and `file` of [material]: which grade they mean, and where the file is."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from springfea.errors import InputError, quote
from springfea.inputs.document import located
from springfea.inputs.entries import meaning_in_file
from springfea.inputs.grades.catalogue import check_file, find_grade, our_grade, why_unknown
from springfea.inputs.grades.grade import Grade
from springfea.inputs.keys import Key, plain_key
from springfea.inputs.table import Table

_FAMILY_WORDS = {
    "non-ferrous": r"inconel|hastelloy|nimonic|monel|elgiloy|mp35|nickel|titan|bronze|brass|messing"
    r"|copper|kupfer|beryllium|\bti\W?\d|\bcu[a-z]{2}\d|\b2\.\d{4}",
    "stainless": r"stainless|inox|edelstahl|rostfrei|\bv[24]a\b|\bsus ?\d|\b1\.4\d{3}|\b3[01]\dl?\b"
    r"|\bx\d+cr",
}
_STEEL_WORDS = r"steel|stahl|acier|acero|acciaio"


def family_by_name(table: Table, *, is_like_steel: bool) -> str:
    """Of a name that is no grade's, if its words tell. The limits of strength go by the family."""
    name = table["name"]
    for family, words in _FAMILY_WORDS.items():
        if re.search(words, name.lower()):
            table.notes.append(
                f"Going by its name, {quote(name)} gets the limits for {family} wire."
            )
            return family
    has_strength = "tensile_strength" in table or "yield_strength" in table
    if is_like_steel and has_strength and not re.search(_STEEL_WORDS, name.lower()):
        table.doubts.append(
            f"Material {quote(name)} is not in the table, and gets the limits for carbon steel. If "
            "it is stainless or non-ferrous, say so in its name."
        )
    return ""


def read_grade(table: Table, has_moduli: bool) -> Grade | None:
    """The grade that [material] names. With stated moduli, the name may be any."""
    file = table.get("file")
    if file is not None:
        if not isinstance(table.raw["file"], str) or not file.strip():
            table.refuse(f"file is {quote(table.raw['file'])}", 'Write file = "materials.toml".')
        with located("[material] file"):
            check_file(file)
    if "name" not in table:
        return None
    name = table["name"]
    grade = find_grade(name, file)
    if grade is None and not has_moduli:
        cause, cure = why_unknown(name, file)
        table.refuse(f"name {quote(name)} {cause}", f"{cure} Or give the moduli.")
    if grade is None:
        table.notes.append(
            f"Material {quote(name)} is not in the table, so its figures are those stated."
        )
    elif grade.file:
        ours = our_grade(name) or our_grade(grade.name)
        instead = f", in place of springfea's own {ours.name}" if ours else ""
        table.notes.append(
            f"Material {quote(grade.name)} is taken from {quote(Path(grade.file).name)}{instead}."
        )
    return grade


def with_files_from(folder: Path, document: Mapping[str, Any]) -> dict[str, Any]:
    """The document of a file in `folder`, with the path of each materials file made absolute."""
    anchored = dict(document)
    for name, value in document.items():
        if isinstance(value, list) and plain_key(name) == "spring":
            anchored[name] = [
                with_files_from(folder, item) if isinstance(item, Mapping) else item
                for item in value
            ]
        elif _names_a_file(value) and meaning_in_file(name, {"material": Key()}).key:
            anchored[name] = {key: _anchored(folder, key, item) for key, item in value.items()}
    return anchored


def with_file_of(common: object, own: object) -> object:
    """A member's `own` table of material, which may be in the file that the `common` one names."""
    if not isinstance(own, Mapping) or not isinstance(common, Mapping) or any(map(_is_file, own)):
        return own
    return {**own, **{key: value for key, value in common.items() if _is_file(key)}}


def with_own_file_named(document: Mapping[str, Any]) -> tuple[Mapping[str, Any], Grade | None]:
    """A row's document, with the user's grade that it names, if it names one.

    The document then names that grade's file. So a worker on another machine, which has neither the
    file nor SPRINGFEA_MATERIALS, refuses the row and does not take a grade of ours instead.
    """
    material = document.get("material", {})
    file = str(material["file"]) if "file" in material else None
    try:
        grade = find_grade(str(material["name"]), file) if "name" in material else None
    except InputError:
        grade = None  # the row is refused when it is verified
    if grade is None or not grade.file:
        return document, None
    return {**document, "material": {**material, "file": grade.file}}, grade


def _names_a_file(table: object) -> bool:
    return isinstance(table, Mapping) and any(map(_is_file, table))


def _is_file(key: object) -> bool:
    return plain_key(key) == "file"


def _anchored(folder: Path, key: object, value: object) -> object:
    if not _is_file(key) or not isinstance(value, str) or value.strip()[:1] in ("", "~"):
        return value
    return str((folder / value).absolute())
