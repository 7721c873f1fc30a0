"""report.html: one file that needs nothing else."""

import io
import platform
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from PIL import Image

from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.output.report import parts as shared

_LIBRARIES = ("gmsh", "scikit-fem", "numpy", "scipy", "pyvista")


def summary(result: Result) -> str:
    """The verdict and the tables alone, for a notebook."""
    return shared.templates().get_template("summary.html").render(result=result)


def plots(result: Result, solids: Mapping[str, Field]) -> shared.Plots:
    """The report's 2D plots as images, by group."""
    groups = shared.plot_panels(result, solids)
    return {group: [shared.drawn(group, panel) for panel in own] for group, own in groups.items()}


def parts(result: Result, solids: Mapping[str, Field], drawn: shared.Plots) -> dict[str, Any]:
    """All that takes time to make, and does not wait for the rendered pictures."""
    from springfea.output.report.browser_model import browser_model, viewer_script

    html = shared.text_parts(result) | shared.diagram_part(drawn["load"])
    model = browser_model(result, solids) if "ideal" in solids else None
    return {
        "parts": html | shared.plots_part(result, drawn),
        "model": model,
        "viewer_script": viewer_script(),
    }


def page(result: Result, made: Mapping[str, Any], pictures: Sequence[Path], drawing: str) -> str:
    """The report as one HTML page. The first of the `pictures` is on its data sheet."""
    images = [Image.open(io.BytesIO(path.read_bytes())) for path in pictures]
    return (
        shared.templates()
        .get_template("report.html")
        .render(
            result=result,
            **made,
            drawing=drawing,
            pictures=[shared.address_of(image, "jpeg") for image in images],
            style=shared.style_sheet(),
            versions=_versions(result),
        )
    )


def _versions(result: Result) -> str:
    found = [f"springfea {result.version}", f"Python {platform.python_version()}"]
    for name in _LIBRARIES:
        try:
            found.append(f"{name} {metadata.version(name)}")
        except metadata.PackageNotFoundError:  # the system's own gmsh has no record of its version
            continue
    return ", ".join(found)
