"""Writing a folder of results, over nothing but an earlier result."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import fields
from pathlib import Path

from springfea.compare.result import Result
from springfea.errors import InputError
from springfea.fem.field import Field
from springfea.output.files import unsealed
from springfea.output.files.claims import OutputFolder, claim_folder
from springfea.output.files.seals import is_untouched, seal
from springfea.output.saved import (
    MESHES,
    REPORT,
    RESULT,
    STAGING,
    add_mark,
    identity_of,
    read_mark,
    read_result,
)
from springfea.output.scenes.fields import first_field, solid_of
from springfea.output.scenes.renderer import NO_RENDERER, rendering

SECTION, CURVES = "section.png", "curves.png"
PICTURES = {"ideal": "stress.png", "mounted": "mounted.png"}
_MARKED = (REPORT, *MESHES.values())
_NAMES = (*_MARKED, RESULT, STAGING, *PICTURES.values(), SECTION, CURVES)


def claim_results(folder: Path) -> AbstractContextManager[OutputFolder]:
    """Hold a folder for a result.

    It is refused if any file that a result may have is there and is not ours.
    """
    return claim_folder(folder, _NAMES, _is_ours)


def write_results(
    result: Result, solids: Mapping[str, Field], output: OutputFolder, drawing: str
) -> list[str]:
    """Replace any earlier result, with all its files. The `drawing` is SVG for the report.

    Returns a message if no picture could be made.
    """
    with output.staging(obsolete=_NAMES) as stage:
        messages = _write_files(result, solids, stage, drawing)
        identity = identity_of(read_result(stage))
        for path in sorted(stage.iterdir()):
            if path.name in _MARKED:
                add_mark(path, identity)
            # The marks of the other files vouch for result.json, and staging.json comes sealed.
            if path.name not in (RESULT, STAGING):
                seal(path)
    return messages


def _write_files(
    result: Result, solids: Mapping[str, Field], stage: Path, drawing: str
) -> list[str]:
    options: dict[str, dict[str, object]] = {
        "ideal": {"name": result.appearance.field, "scale": 0, "cut": result.appearance.shown_part},
        "mounted": {"name": "mounted"},
    }
    wanted = [name for name in PICTURES if name in solids]
    if solid_of(first_field(result, solids)) == "mounted":
        wanted.reverse()
    with rendering(
        result, solids, stage, [{"path": PICTURES[name], **options[name]} for name in wanted]
    ):
        from springfea.output.plots import style as plotting
        from springfea.output.report import pages as report

        plots = report.plots(result, solids)
        for name, group in ((SECTION, "section"), (CURVES, "curves")):
            if plots[group]:
                plotting.save_sheet(plots[group], stage / name)
        parts = report.parts(result, solids, plots)
    drawn = [stage / PICTURES[name] for name in wanted if (stage / PICTURES[name]).exists()]
    page = report.page(result, parts, drawn, drawing)
    (stage / REPORT).write_text(page, encoding="utf-8", newline="\n")
    if len(drawn) < len(wanted):
        return [f"{PICTURES['ideal']} was not drawn: {NO_RENDERER}"]
    return []


def _is_ours(path: Path) -> bool:
    if path.name == RESULT:
        return _is_our_data(path.parent)
    if path.name == REPORT:
        return is_untouched(path, unsealed.is_report)
    if path.name == STAGING:
        return is_untouched(path, lambda _: False)
    if path.name in MESHES.values():
        return is_untouched(path, unsealed.is_vtu)
    return is_untouched(path, lambda data: _is_unsealed_picture(path, data))


def _marks(folder: Path) -> set[str]:
    return {mark for name in _MARKED if (mark := read_mark(folder / name))}


def _is_our_data(folder: Path) -> bool:
    """Whether result.json is the one that the files beside it name.

    If they name none, whether it is just a result.
    """
    try:
        data = read_result(folder)
    except InputError:
        return False
    if marks := _marks(folder):
        return identity_of(data) in marks
    return data.keys() <= {"schema", *(entry.name for entry in fields(Result))}


def _is_unsealed_picture(path: Path, data: bytes) -> bool:
    """Whether a picture without a seal is ours.

    A picture says little about its maker, so it must also be one that an unmarked result beside it
    would have.
    """
    if _marks(path.parent):
        return False
    try:
        saved = read_result(path.parent)
    except InputError:
        return False
    if path.name == CURVES and not (saved["curves"] or saved["details"].get("contacts")):
        return False
    if path.name == PICTURES["mounted"] and "mounted" not in saved["models"]:
        return False
    return (
        unsealed.is_rendering(data)
        if path.name in PICTURES.values()
        else unsealed.is_sheet_of_plots(data)
    )
