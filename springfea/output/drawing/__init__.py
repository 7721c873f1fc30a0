"""A spring's engineering drawing, as SVG. The kind describes it; this lays it out and writes it.

marks.py        texts, lines and arrows on the sheet, and whether they collide
placing.py      where each dimension of one view goes
footer.py       the table and the notes under the views
sheet.py        the scale, and where each view goes
svg.py          the markup
"""

from springfea.descriptions.drawing.figures import Drawing
from springfea.inputs.spec import AnyCase
from springfea.inputs.units import LENGTH
from springfea.kinds import load_optional
from springfea.output.drawing.sheet import bare_sheet, dimensioned_sheet
from springfea.output.drawing.svg import markup


def drawing_svg(case: AnyCase, *, dimensioned: bool = True) -> str:
    """One <svg> element, for a page or a file. It is empty text if the kind has no drawing.

    The case must be completed. Each dimension or note is a <g class="dimension"> in currentColor,
    whose data-keys are the keys that it shows. Unless `dimensioned`, it is the bare part.
    """
    draw = load_optional(case.kind, "drawing", "draw")
    drawing: Drawing | None = draw(case) if draw else None
    if drawing is None:
        return ""
    if dimensioned:
        sheet = dimensioned_sheet(drawing, unit=LENGTH.label(case.units))
    else:
        sheet = bare_sheet(drawing)
    title = f"{case.name}: {drawing.title.lower()}" if case.name else drawing.title
    return markup(sheet, title)
