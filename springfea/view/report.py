"""report.html: one file that needs nothing else."""

import base64
import io
import platform
from collections.abc import Iterator, Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

import jinja2

from springfea.compare.record import Record
from springfea.fem.field import Field
from springfea.spec.numbers import figures
from springfea.spec.units import BY_INTERNAL_UNIT
from springfea.view import wording

_LIBRARIES = ("gmsh", "scikit-fem", "numpy", "scipy", "pyvista")


def summary(record: Record) -> str:
    """The verdict and the tables alone, for a notebook."""
    return _render("summary.html", record)


def parts(record: Record, solids: Mapping[str, Field], section: Sequence[Any]) -> dict[str, Any]:
    """All that takes time to make, and does not wait for the rendered pictures."""
    from springfea.view import charts, plotting
    from springfea.view.model import browser_model

    def images(panels: Sequence[Any], size: tuple[float, float] = plotting.PANEL) -> list[str]:
        return [_address("svg+xml", plotting.svg(panel, size)) for panel in panels]

    return {
        "section": images(section),
        "curves": images(charts.curve_panels(record)),
        "convergence": images(charts.convergence_panels(record)),
        "modes": images(charts.mode_panels(record, solids["modes"]), (3, 1.9)) if "modes" in solids else [],
        "model": browser_model(record, solids) if "ideal" in solids else None,
    }


def page(record: Record, made: Mapping[str, Any], pictures: Sequence[Path]) -> str:
    spread = max((abs(check.deviation) for check in record.checks if abs(check.deviation) < 0.4), default=0)
    return _render(
        "report.html", record, **made, pictures=[_address("jpeg", _jpeg(path)) for path in pictures],
        inputs={table: list(_inputs(record, entries)) for table, entries in record.inputs.items() if entries},
        span=1.1 * max(2 * record.tolerance, spread), versions=_versions(record),
    )  # fmt: skip


def _render(name: str, record: Record, **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("springfea.view", "page"), autoescape=True, trim_blocks=True, lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )  # fmt: skip
    return environment.get_template(name).render(record=record, wording=wording, figures=figures, **context)


def _inputs(record: Record, entries: Mapping[str, Any]) -> Iterator[tuple[str, str, bool]]:
    """Each key, its value as text, and whether the file gave it."""
    for key, entry in entries.items():
        values = entry["value"] if isinstance(entry["value"], tuple) else (entry["value"],)
        show = BY_INTERNAL_UNIT[entry["unit"]].show
        texts = (wording.printable(str(v)) if isinstance(v, str | bool) else show(v, record.units, 5) for v in values)
        yield key.replace("_", " "), ", ".join(texts), entry["stated"]


def _versions(record: Record) -> str:
    found = [f"springfea {record.version}", f"Python {platform.python_version()}"]
    for name in _LIBRARIES:
        try:
            found.append(f"{name} {metadata.version(name)}")
        except metadata.PackageNotFoundError:  # the system's own gmsh has no record of its version
            continue
    return ", ".join(found)


def _jpeg(path: Path) -> bytes:
    from PIL import Image

    stream = io.BytesIO()
    with Image.open(path) as picture:
        picture.convert("RGB").save(stream, "JPEG", quality=90, subsampling=0)
    return stream.getvalue()


def _address(kind: str, data: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
