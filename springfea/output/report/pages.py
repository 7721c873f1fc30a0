"""report.html: one file that needs nothing else."""

import base64
import io
import platform
from collections.abc import Iterator, Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

import jinja2
from PIL import Image

from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.inputs.numbers import figures
from springfea.inputs.units import BY_INTERNAL_UNIT
from springfea.output.text import findings, making, wording

_LIBRARIES = ("gmsh", "scikit-fem", "numpy", "scipy", "pyvista")


def summary(result: Result) -> str:
    """The verdict and the tables alone, for a notebook."""
    return _render("summary.html", result)


def plots(result: Result, solids: Mapping[str, Field]) -> dict[str, list[Any]]:
    """The report's 2D plots as images, by group."""
    from springfea.output.plots import charts
    from springfea.output.plots.section import section_panels
    from springfea.output.plots.style import raster

    sections = section_panels(result, solids["ideal"]) if "ideal" in solids else []
    modes = charts.mode_panels(result, solids["modes"]) if "modes" in solids else []
    return {
        "section": [raster(panel) for panel in sections],
        "curves": [raster(panel) for panel in charts.curve_panels(result)],
        "convergence": [raster(panel) for panel in charts.convergence_panels(result)],
        "modes": [raster(panel, (3, 1.9)) for panel in modes],
    }


def parts(
    result: Result, solids: Mapping[str, Field], drawn: Mapping[str, list[Any]]
) -> dict[str, Any]:
    """All that takes time to make, and does not wait for the rendered pictures."""
    from springfea.output.report.browser_model import browser_model, viewer_script

    images = {group: [_address(image, "png") for image in drawn[group]] for group in drawn}
    model = browser_model(result, solids) if "ideal" in solids else None
    return {**images, "model": model, "viewer_script": viewer_script()}


def page(result: Result, made: Mapping[str, Any], pictures: Sequence[Path]) -> str:
    """The report as one HTML page, with the `pictures` embedded."""
    spread = max(
        (abs(check.deviation) for check in result.checks if abs(check.deviation) < 0.4), default=0
    )
    return _render(
        "report.html",
        result,
        **made,
        pictures=[_address(Image.open(io.BytesIO(path.read_bytes())), "jpeg") for path in pictures],
        inputs={
            table: list(_inputs(result, entries))
            for table, entries in result.inputs.items()
            if entries
        },
        span=1.1 * max(2 * result.tolerance, spread),
        versions=_versions(result),
    )


def _render(name: str, result: Result, **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("springfea.output.report", "page"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    return environment.get_template(name).render(
        result=result, wording=wording, findings=findings, making=making, figures=figures, **context
    )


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


def _versions(result: Result) -> str:
    found = [f"springfea {result.version}", f"Python {platform.python_version()}"]
    for name in _LIBRARIES:
        try:
            found.append(f"{name} {metadata.version(name)}")
        except metadata.PackageNotFoundError:  # the system's own gmsh has no record of its version
            continue
    return ", ".join(found)


def _address(image: Image.Image, kind: str) -> str:
    stream = io.BytesIO()
    image.convert("RGB").save(stream, kind, quality=90, subsampling=0, compress_level=3)
    return f"data:image/{kind};base64,{base64.b64encode(stream.getvalue()).decode()}"
