"""The parts of a result as HTML, which the report and the page of `serve` both put together."""

import base64
import io
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import jinja2
from markupsafe import Markup

from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.inputs.units import BY_INTERNAL_UNIT
from springfea.output.text import answers, findings, key_values, making, wording

if TYPE_CHECKING:
    from PIL.Image import Image

    from springfea.output.plots.style import Panel

Parts = dict[str, Markup]
"""HTML by name. The user's text in it is escaped."""
Plots = Mapping[str, Sequence["Image"]]
"""By the group of `plot_panels`."""
_SIZES = {"load": (4.4, 2.9), "modes": (3, 1.9)}


@cache
def templates() -> jinja2.Environment:
    """Those in the folder `page`. They escape all that is put into them."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("springfea.output.report", "page"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals |= {
        "answers": answers,
        "findings": findings,
        "key_values": key_values,
        "making": making,
        "wording": wording,
    }
    return environment


def macros(name: str) -> Any:
    """Those of one template, as functions."""
    return templates().get_template(name).module


def style_sheet() -> str:
    """The CSS of all the parts, and of the viewer."""
    return "\n".join(
        templates().get_template(name).render() for name in ("report.css", "viewer.css")
    )


def text_parts(result: Result) -> Parts:
    """All that needs no plot: the `verdict`, the key `values`, the `factors` and the `numbers`."""
    sheet = macros("sheet.html")
    inputs = {table: list(_inputs(result, own)) for table, own in result.inputs.items() if own}
    sizes = [abs(check.deviation) for check in result.checks if abs(check.deviation) < 0.4]
    span = 1.1 * max([2 * result.tolerance, *sizes])
    return {
        "verdict": sheet.verdict(result),
        "values": sheet.values(result),
        "factors": sheet.factors(result),
        "numbers": macros("folds.html").numbers(result, inputs, span),
    }


def plot_panels(result: Result, solids: Mapping[str, Field]) -> dict[str, list["Panel"]]:
    """The 2D plots by group, not yet drawn. That of the `load` is on the data sheet."""
    from springfea.output.plots import charts
    from springfea.output.plots.load_diagram import load_panels
    from springfea.output.plots.section import section_panels

    return {
        "load": load_panels(result),
        "section": section_panels(result, solids["ideal"]) if "ideal" in solids else [],
        "curves": charts.curve_panels(result),
        "convergence": charts.convergence_panels(result),
        "modes": charts.mode_panels(result, solids["modes"]) if "modes" in solids else [],
    }


def drawn(group: str, panel: "Panel") -> "Image":
    """One of those, at the size of its group."""
    from springfea.output.plots.style import PANEL, raster

    return raster(panel, _SIZES.get(group, PANEL))


def diagram_part(images: Sequence["Image"]) -> Parts:
    """The `diagram` of the load."""
    return {"diagram": macros("sheet.html").diagram([address_of(image) for image in images])}


def plots_part(result: Result, plots: Plots) -> Parts:
    """The folded `plots`."""
    images = {group: list(map(address_of, own)) for group, own in plots.items() if group != "load"}
    return {"plots": macros("folds.html").plots(result, images)}


def _inputs(result: Result, entries: Mapping[str, Any]) -> Iterator[tuple[str, str, bool]]:
    """Each key, its value as text, and whether the file gave it."""
    for key, entry in entries.items():
        values = entry["value"] if isinstance(entry["value"], tuple) else (entry["value"],)
        show = BY_INTERNAL_UNIT[entry["unit"]].show
        texts = (
            wording.printable(str(v)) if isinstance(v, str | bool) else show(v, result.units, 5)
            for v in values
        )
        yield key.replace("_", " "), ", ".join(texts), entry["stated"]


def address_of(image: "Image", kind: str = "png") -> str:
    """A data URL that holds the image."""
    stream = io.BytesIO()
    image.convert("RGB").save(stream, kind, quality=90, subsampling=0, compress_level=3)
    return f"data:image/{kind};base64,{base64.b64encode(stream.getvalue()).decode()}"
