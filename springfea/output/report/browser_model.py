"""The 3D viewer of a web page: its script, and the data that the script shows.

The data has each solid whole, with its stress tensor at every node. So the page can cut it, and
can work out a stress measure at any point from the elements' own shape functions.
"""

import math
from collections.abc import Mapping
from importlib import resources
from typing import Any

import numpy as np

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.fem.field import Field
from springfea.fem.strands import Strand, strands_of
from springfea.inputs.numbers import brief
from springfea.inputs.units import LENGTH, STRESS
from springfea.output.report.packing import in_steps, over_planes, plane_fit
from springfea.output.scenes import fields
from springfea.output.scenes.camera import first_view
from springfea.output.scenes.fields import Shown
from springfea.output.scenes.setting import Label, Setting, setting_of

_SCRIPTS = (
    "unpack",
    "elements",
    "surfaces",
    "cut",
    "painter",
    "camera",
    "overlay",
    "gestures",
    "main",
)
"""The files page/viewer-*.js. Each uses only those before it."""
_LEVELS = 10_000
"""The steps in which the peak stress, the largest displacement and the solid's size are sent."""
_MODE_LEVELS = 500
_FINEST_READING, _MOUNTED_READING = 0.003, 0.03
"""As parts of the peak. The first is about what interpolation between the nodes allows. The mounted
solid is coarser than the one from which its peak is read."""


def viewer_script() -> str:
    """All of the viewer's JavaScript, as one ES module that exports `showModel(data)`."""
    folder = resources.files(__package__) / "page"
    texts = ((folder / f"viewer-{name}.js").read_text(encoding="utf-8") for name in _SCRIPTS)
    return "\n".join(texts)


def browser_model(result: Result, solids: Mapping[str, Field]) -> dict[str, Any]:
    """The solids with their props, and how to show each field, ready for JSON."""
    settings = {name: setting_of(field, result.units) for name, field in solids.items()}
    shown = [fields.show_field(result, solids, name) for name in fields.field_names(solids)]
    by_solid = {
        name: [own for own in shown if fields.solid_of(own.name) == name] for name in settings
    }
    entries: dict[str, Any] = {}
    for name, setting in settings.items():
        entries |= _fields(result, setting, by_solid[name])
    return {
        "kind": result.kind,
        "first": fields.first_field(result, solids),
        "length": {"unit": LENGTH.label(result.units), "size": LENGTH.scale(result.units)},
        "solids": {name: _solid(result, own, by_solid[name]) for name, own in settings.items()},
        "fields": {own.name: entries[own.name] for own in shown},
    }


def _solid(result: Result, setting: Setting, shown: list[Shown]) -> dict[str, Any]:
    """Its strands and its props. Places and motions are in mm, and stress in the file's unit."""
    size = float(np.ptp(setting.points[setting.field.cells[:, 0]], axis=0).max())
    motions = {_motion_name(own): own.motion for own in shown}
    levels = _LEVELS if "displacement" in motions else _MODE_LEVELS
    steps = {name: float(np.abs(motion).max()) / levels for name, motion in motions.items()}
    tops = [own.top for own in shown if own.is_stress]
    strands = []
    for strand in strands_of(setting.field):
        section = _section(setting.field, strand)
        points = setting.points[strand.nodes]
        arrays = {"points": over_planes(points, section, size / _LEVELS / 10)}
        for name, motion in motions.items():
            arrays[name] = over_planes(motion[strand.nodes], section, steps[name])
        if tops:
            stress = setting.field.point_data["stress"][strand.nodes] / STRESS.scale(result.units)
            local = _in_frames(stress, plane_fit(points, section))
            arrays["stress"] = over_planes(local, section, min(tops) / _LEVELS)
        strands.append(
            {
                "section": section.tolist(),
                "cells": strand.cells.tolist(),
                "leftOut": np.flatnonzero(~strand.counted).tolist(),
                "shift": (points[0, 0] - setting.field.points[strand.nodes[0, 0]]).tolist(),
                "arrays": arrays,
            }
        )
    return {"size": size, "strands": strands, **_props(setting)}


def _section(field: Field, strand: Strand) -> Floats:
    """(nodes, 2): their places on the section, from -1 to 1."""
    places = field.point_data["section_xy"][strand.nodes[0]]
    return np.round(2 * (places - places.mean(axis=0)) / np.ptp(places, axis=0), 6)


def _in_frames(stress: Floats, fits: Floats) -> Floats:
    """Stress (planes, nodes, 6) in each plane's own axes, in which it varies least along the wire.

    The axes are those of the `plane_fit` of the points.
    """
    x = fits[:, 1] / np.linalg.norm(fits[:, 1], axis=1, keepdims=True)
    z = np.cross(x, fits[:, 2])
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    axes = np.stack([x, np.cross(z, x), z], axis=1)
    rows, columns = np.array([(0, 1, 2, 0, 1, 0), (0, 1, 2, 1, 2, 2)])
    first, second = axes[:, rows], axes[:, columns]
    turning = first[..., rows] * second[..., columns]
    turning[..., 3:] += (first[..., columns] * second[..., rows])[..., 3:]
    return stress @ turning.swapaxes(1, 2)


def _props(setting: Setting) -> dict[str, Any]:
    points: list[Floats] = [np.zeros((0, 3))]
    motion: list[Floats] = [np.zeros((0, 3))]
    for patch in setting.patches:
        points.append(patch.points.reshape(-1, 3))
        motion.append(patch.motion.reshape(-1, 3))
    moving = np.concatenate(motion)
    return {
        "patches": [(patch.role, *patch.points.shape[:2]) for patch in setting.patches],
        "patchPoints": in_steps(np.concatenate(points)),
        "patchMotion": in_steps(moving, float(np.abs(moving).max(initial=0)) / _LEVELS),
        "loads": [_label(load) for load in setting.loads],
    }


def _fields(result: Result, setting: Setting, shown: list[Shown]) -> dict[str, Any]:
    """Those of one solid. One without a peak is first seen as the spring's usual field is."""
    entries, scales = {}, {}
    views: dict[int | None, Any] = {}
    for own in sorted(shown, key=lambda own: own.name != result.appearance.field):
        peak = setting.mark(own.peak_label, own.peak)
        node = peak.node if peak else next(iter(views), None)
        if node not in views:
            views[node] = first_view(setting, node, own.motion).axes.tolist()
        motion = _motion_name(own)
        if motion not in scales:
            scales[motion] = fields.natural_scale(own)
        entries[own.name] = {
            "solid": fields.solid_of(own.name),
            "motion": motion,
            "scale": scales[motion],
            "swings": own.name in fields.MODES,
            "view": views[node],
            "peak": _label(peak) if peak else None,
            "title": own.title,
            "captions": {"free": fields.caption(own, 0), "deformed": fields.caption(own, "{}")},
            "ticks": [(tick / own.top, brief(tick)) for tick in fields.ticks(own.top)],
            **_reading(result, own, peak),
        }
    return entries


def _reading(result: Result, shown: Shown, peak: Label | None) -> dict[str, Any]:
    """How the page finds a value, and the last power of ten that it may state."""
    factor, unit = 1.0, STRESS.label(result.units)
    if shown.name in fields.MODES:
        factor = 1 / float(np.linalg.norm(shown.motion, axis=1).max())
        unit = "of the largest motion"
    elif not shown.is_stress:
        factor, unit = 1 / LENGTH.scale(result.units), LENGTH.label(result.units)
    doubt = max(result.accuracy, _FINEST_READING)
    if shown.model == "mounted":
        doubt = max(doubt, _MOUNTED_READING)
    if peak:  # as far as the nodes miss the peak, they may miss any value
        doubt = max(doubt, abs(float(shown.values[peak.node]) / shown.top - 1))
    return {
        "measure": shown.measure,
        "factor": factor,
        "top": shown.top,
        "unit": unit,
        "lastDigit": round(math.log10(doubt * shown.top)),
    }


def _motion_name(shown: Shown) -> str:
    return shown.name if shown.name in fields.MODES else "displacement"


def _label(label: Label) -> dict[str, Any]:
    return {"text": label.text, "point": label.point.tolist(), "motion": label.motion.tolist()}
