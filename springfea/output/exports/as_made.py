"""The exports that show a spring as it is made. They need its case, and no FE result."""

from pathlib import Path

from springfea.errors import AnalysisError, InputError
from springfea.inputs.spec import AnyCase
from springfea.kinds import load_optional

_VOLUME_TOLERANCE = 0.005


def step(case: AnyCase, path: Path) -> tuple[str, ...]:
    """Write the part, once it has read back with the right volumes. Returns its notes."""
    from springfea.geometry.parts.read_back import volumes_in
    from springfea.geometry.parts.solids import volume_of
    from springfea.output.exports.step_products import step_text

    describe = load_optional(case.kind, "part", "part")
    if describe is None:
        raise _lacking(case, "part to write as STEP")
    part = describe(case.problem)
    text = step_text(part, case.name or case.kind)
    expected = []
    for piece in part.pieces:
        expected += [volume_of(piece.shape)] * len(piece.placements)
    _check_volumes(volumes_in(text), expected)
    path.write_text(text, encoding="ascii", newline="\n")
    return part.notes


def svg(case: AnyCase, path: Path) -> tuple[str, ...]:
    """Write the dimensioned drawing. It has no notes to return."""
    from springfea.output.drawing import drawing_svg

    text = drawing_svg(case)
    if not text:
        raise _lacking(case, "drawing to write as SVG")
    path.write_text(text, encoding="utf-8", newline="\n")
    return ()


def _lacking(case: AnyCase, what: str) -> InputError:
    return InputError(
        f"[spring] is of the kind {case.kind}, which has no {what}.\n"
        "Export the mesh as .stl instead."
    )


def _check_volumes(found: list[float], expected: list[float]) -> None:
    cure = "Export the mesh as .stl instead."
    if len(found) != len(expected):
        raise AnalysisError(
            f"The part reads back as {len(found)} solids and not {len(expected)}, "
            f"so it is not written.\n{cure}"
        )
    for volume, true in zip(sorted(found), sorted(expected)):
        if not abs(volume / true - 1) <= _VOLUME_TOLERANCE:
            raise AnalysisError(
                f"A solid of the part reads back with {volume:.4g} mm³ and not {true:.4g} mm³, "
                f"so it is not written.\n{cure}"
            )
