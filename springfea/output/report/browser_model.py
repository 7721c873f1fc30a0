"""The report's 3D model, as data for the page's script: curved faces and their nodal fields."""

import base64
import zlib
from collections.abc import Mapping
from importlib import resources
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.inputs.numbers import brief
from springfea.output.exports.skin import skin_of
from springfea.output.plots.colours import COLOURS
from springfea.output.scenes.fields import caption, field_names, natural_scale, show_field, solid_of

MOST_FACES = 40_000
_SCRIPTS = ("surface.js", "viewer.js")


def viewer_script() -> str:
    """All of the viewer's JavaScript, as one ES module that exports `showModel(data)`."""
    folder = resources.files(__package__) / "page"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in _SCRIPTS)


def browser_model(result: Result, solids: Mapping[str, Field]) -> dict[str, Any]:
    """The meshes, motions and fields, packed for JSON. A very large mesh is cut short."""
    meshes, nodes, fields, motions = {}, {}, {}, {}
    for name, field in solids.items():
        skin, slices = skin_of(field.cells), field.cell_data["slice"]
        whole = len(skin.faces) <= MOST_FACES
        kept = np.flatnonzero(slices >= (1 - MOST_FACES / len(skin.faces)) * slices.max())
        skin = skin if whole else skin_of(field.cells[kept])
        nodes[name], faces = np.unique(skin.faces, return_inverse=True)
        meshes[name] = {
            "points": _packed(field.points[nodes[name]]),
            "faces": _text(np.diff(faces.reshape(-1, 9).T, prepend=0).astype("<i4")),
            "counted": _text(field.cell_data["counted"][kept][skin.owners].astype("u1")),
            "part": "" if whole else "; only the last part of the wire is shown",
        }
    for name in field_names(solids):
        shown, solid = show_field(result, solids, name), solid_of(name)
        motion, scale = name if solid == "modes" else solid, natural_scale(shown)
        motions[motion] = _packed(
            scale * shown.motion[nodes[solid]], 255 if solid == "modes" else 4095
        )
        ticks = [tick for tick in MaxNLocator(4).tick_values(0, shown.top) if tick <= shown.top]
        free, deformed = caption(shown, 0), caption(shown, scale)
        levels = np.rint(255 * np.clip(shown.values[nodes[solid]] / shown.top, 0, 1))
        fields[name] = {
            "mesh": solid,
            "motion": motion,
            "title": shown.title,
            "stress": shown.is_stress,
            "captions": [free, deformed.replace(" over the free outline", "")],
            "values": _text(levels.astype("u1")),
            "ticks": [(tick / shown.top, brief(tick)) for tick in ticks],
            "label": shown.peak_label,
            "peak": None if shown.peak is None else shown.peak.tolist(),
        }
    colours = _text(colormaps[COLOURS](np.arange(256), bytes=True))
    return {
        "kind": result.kind,
        "meshes": meshes,
        "fields": fields,
        "motions": motions,
        "colours": colours,
        "first": result.appearance.field,
    }


def _packed(vectors: Floats, levels: int = 65535) -> dict[str, Any]:
    """Whole steps from each value to the next, which compress well."""
    low, step = vectors.min(axis=0), np.ptp(vectors, axis=0) / levels + 1e-30
    steps = np.diff(np.rint((vectors - low) / step).T, prepend=0).astype("<i4")
    return {"low": low.tolist(), "step": step.tolist(), "steps": _text(steps)}


def _text(values: Any) -> str:
    return base64.b64encode(zlib.compress(values.tobytes())).decode()
