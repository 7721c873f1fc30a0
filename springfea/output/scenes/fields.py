"""The fields that a picture can show, each with its scale and its peak."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.compare.result import Result
from springfea.descriptions.staging import drawn_motion, staging_of
from springfea.errors import InputError, quote
from springfea.fem.field import Field
from springfea.inputs.keys import plain_key
from springfea.inputs.numbers import brief, figures
from springfea.inputs.units import LENGTH, STRESS
from springfea.output.text import wording

_STRESS_FIELDS = {
    "shear": ("shear_stress", "shear_stress", "Shear stress"),
    "von-mises": ("von_mises_stress", "von_mises_stress", "Von Mises stress"),
    "principal": ("principal_stress", "bending_stress", "Largest principal stress, in size"),
}
FIELDS = (*_STRESS_FIELDS, "displacement")
MODES = tuple(f"mode-{number}" for number in range(1, 7))


@dataclass(frozen=True, eq=False)
class Shown:
    """A field as it is drawn.

    The nodal `values` are in the file's units, on a scale from 0 to `top`. `motion` (nodes, 3)
    deforms the shape. A stress is the `measure` of that name.
    """

    name: str
    field: Field
    model: str
    title: str
    values: Floats
    top: float
    motion: Floats
    peak: Floats | None = None
    peak_label: str = ""
    measure: str = ""

    @property
    def is_stress(self) -> bool:
        """Whether the values are a stress, rather than a motion."""
        return bool(self.measure)


def field_names(solids: Collection[str]) -> list[str]:
    """For the analyses that have a solid."""
    names = list(FIELDS)
    if "mounted" in solids:
        names.append("mounted")
    if "modes" in solids:
        names.extend(MODES)
    return names


def choose_field(name: str, solids: Collection[str]) -> str:
    """The field that the user means by `name`. One that is not there is an InputError."""
    word = plain_key(name).removesuffix("_stress").replace("_", "-")
    word = {"bending": "principal", "mises": "von-mises", "vonmises": "von-mises"}.get(word, word)
    if word not in field_names(solids):
        raise InputError(
            f"There is no field {quote(name)} here.\nUse one of: {', '.join(field_names(solids))}."
        )
    return word


def first_field(result: Result, solids: Collection[str]) -> str:
    """The kind's usual field; or the mounted one, if only that model applies at the load."""
    stress = result.appearance.main_stress
    usual, mounted = result.fe.get(stress), result.fe.get(result.name_of(stress, "mounted"))
    if "mounted" in solids and usual and usual.outside and mounted and not mounted.outside:
        return "mounted"
    return result.appearance.field


def solid_of(name: str) -> str:
    """The analysis that a field comes from."""
    return "modes" if name in MODES else "mounted" if name == "mounted" else "ideal"


def show_field(result: Result, solids: Mapping[str, Field], name: str | None = None) -> Shown:
    """The field `name`, or the spring's default one, ready to be drawn."""
    name = choose_field(name, solids) if name else first_field(result, solids)
    field = solids[solid_of(name)]
    model = result.default_model if name in FIELDS else solid_of(name)
    motion = drawn_motion(field)
    if name == "displacement":
        values = np.linalg.norm(motion, axis=1) / LENGTH.scale(result.units)
        return Shown(
            name,
            field,
            model,
            f"Displacement, {LENGTH.label(result.units)}",
            values,
            float(values.max()) or 1.0,
            motion,
        )
    if name in MODES:
        number, frequencies = MODES.index(name), result.fe["frequencies"]
        motion = field.point_data[f"mode_{number + 1}"]
        values = np.linalg.norm(motion, axis=1)
        title = (
            f"Mode {number + 1}, {frequencies.where[number]}, "
            f"{figures(frequencies.value[number])} Hz: relative motion"
        )
        return Shown(name, field, model, title, values / values.max(), 1.0, motion)
    peaks = {
        key: found for key, found in result.fe.items() if found.model == model and found.position
    }
    measures = {key: result.quantities[key].measure for key in peaks}
    # A mounted model has the peak of one measure only.
    by_measure = {entry[1]: entry for entry in _STRESS_FIELDS.values()}
    array, quantity, title = (
        _STRESS_FIELDS.get(name) or by_measure[next(filter(None, measures.values()))]
    )
    key = max((key for key in peaks if measures[key] == quantity), key=lambda key: peaks[key].value)
    scale = STRESS.scale(result.units)
    what = (
        "Peak"
        if key == quantity or name == "mounted"
        else wording.sentence(wording.label(result, key))
    )
    label = f"{what} {wording.stated(result, peaks[key])}"
    for other, listed in result.fe.items():  # those of several members have no place to mark
        own = result.quantities[other]
        if own.is_list and own.measure == quantity and max(listed.value) > peaks[key].value:
            label += (
                f" at {peaks[key].where}; see also the {own.label} {np.argmax(listed.value) + 1}"
            )
    if peaks[key].outside:
        label += f", outside the range of the {model} model"
    values, position = np.abs(field.point_data[array]) / scale, np.array(peaks[key].position)
    title = f"{title}, {STRESS.label(result.units)}"
    top = peaks[key].value / scale or 1.0
    return Shown(
        name,
        field,
        model,
        title,
        values,
        top,
        motion,
        peak=position,
        peak_label=label,
        measure=quantity,
    )


def natural_scale(shown: Shown) -> float:
    """A round factor on the motion that makes it plain to see.

    It is kept too small for a linear rotation to look like swelling.
    """
    field = shown.field
    if not shown.motion.any():
        return 0.0
    first, last = field.cells[:, 4], field.cells[:, 22]
    lengths = np.linalg.norm(field.points[last] - field.points[first], axis=1)
    turn = np.linalg.norm(shown.motion[last] - shown.motion[first], axis=1) / lengths
    size = np.linalg.norm(np.ptp(field.points[first], axis=0)) + lengths.max()
    visible = float(0.15 * size / np.linalg.norm(shown.motion[field.cells[:, 13]], axis=1).max())
    undistorted = 0.25 / float(turn.max())
    if shown.name in MODES:
        return min(visible, undistorted) / 2
    clear = staging_of(field).largest_scale or math.inf
    most = min(max(visible, 1), clear if clear < 0.99 else max(clear, 1), undistorted)
    if 1 <= most < 10:
        return 1.0
    power = 10.0 ** np.floor(np.log10(most))
    return float(max(step * power for step in (1, 2, 5) if step * power <= most * (1 + 1e-9)))


def ticks(top: float) -> list[float]:
    """Three to six round values for a scale from 0 to `top`."""
    power = 10.0 ** math.floor(math.log10(top / 5))
    step = next(size * power for size in (1, 2, 2.5, 5, 10) if top / (size * power) < 5.5)
    return [number * step for number in range(math.floor(top / step * (1 + 1e-9)) + 1)]


def caption(shown: Shown, scale: float | str) -> str:
    """Sentences that say which model is shown, in what shape, and what grey means.

    `scale` is the factor on the motion, or text that stands for it.
    """
    factor = scale if isinstance(scale, str) else brief(scale, 2)
    shape = f"deformed × {factor}" if scale else "free shape"
    if shown.model == "mounted":
        shape = "true shape under load"
    opening = "mode shape" if shown.name in MODES else f"{shown.model} model, {shape}"
    sentences = [wording.sentence(f"{opening}.")]
    sentences += staging_of(shown.field).notes
    if shown.is_stress and not shown.field.cell_data["counted"].all():
        sentences.append("Grey: left out, at a support or load.")
    return " ".join(sentences)
