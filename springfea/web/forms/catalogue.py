"""All that the page needs to offer its forms: the kinds, the ready files and the choices."""

import tomllib
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import springfea
from springfea.compare.pairing import pairings_of
from springfea.inputs.document import LARGEST_FILE
from springfea.inputs.grades import all_grades
from springfea.kinds import kind_names, load_kind, load_sizing, template_of
from springfea.output.drawing import drawing_svg
from springfea.output.text.wording import sentence
from springfea.web.forms import factors
from springfea.web.forms.filling import texts_of
from springfea.web.forms.layouts import DESIGN, design_groups, layout_of, spring_groups
from springfea.web.limits import LARGEST_TABLE
from springfea.workflows.reading import SPECS, case_as_read, completed

EXPORTS = {
    ".step": "STEP of the part",
    ".svg": "SVG of the drawing",
    ".stl": "STL of the solved solid",
    ".vtu": "VTU with the stress",
    ".msh": "MSH for gmsh",
    ".inp": "INP for CalculiX",
}


@cache
def catalogue_of_forms() -> dict[str, Any]:
    """As the page's script takes it."""
    kinds = [_kind(name) for name in kind_names()]
    return {
        "kinds": sorted(kinds, key=lambda kind: kind["assembled"]),
        "ready": [_ready(path) for path in _ready_files()],
        "materials": [{"name": grade.name, "title": grade.title} for grade in all_grades()],
        "exports": EXPORTS,
        "factors": factors.LAYOUT,
        "limits": {"file": LARGEST_FILE, "table": LARGEST_TABLE},
    }


def _kind(name: str) -> dict[str, Any]:
    spec, kind, template = SPECS.load(name), load_kind(name), tomllib.loads(template_of(name))
    found = {
        "name": name,
        "title": sentence(kind.appearance.noun),
        "picture": drawing_svg(completed(case_as_read(template)), dimensioned=False),
        "layout": layout_of(name, spring_groups(name)),
        "start": texts_of(template),
        "analyses": [
            own
            for own, pairing in list(pairings_of(kind).items())[1:]
            if not pairing.analysis.is_routine
        ],
        "assembled": not spec.fits_a_row,
        "member": spec.member is not None,
    }
    if sizing := load_sizing(name):
        material = sizing.example_material or template["material"]
        start = {DESIGN: {"kind": name, **sizing.example}, "material": material}
        found["design"] = {"layout": layout_of(name, design_groups(name)), "start": texts_of(start)}
    return found


def _ready(path: Path) -> dict[str, Any]:
    texts = texts_of(tomllib.loads(path.read_text(encoding="utf-8")))
    return {"title": texts.get("name", path.stem), "fields": texts}


def _ready_files() -> list[Path]:
    """Those of the checkout, or else those that were installed with the package."""
    checkout = Path(springfea.__file__).parent.parent
    if (checkout / "pyproject.toml").exists():
        return sorted((checkout / "geometries").glob("*.toml"))
    installed = metadata.files("springfea") or []
    return sorted(Path(str(file.locate())) for file in installed if "geometries" in file.parts)
