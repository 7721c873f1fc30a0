"""The fields that a picture can show, each with its scale and its peak."""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.compare.record import Record
from springfea.errors import InputError, quote
from springfea.fem.field import Field
from springfea.spec.numbers import figures
from springfea.spec.table import plain_key
from springfea.spec.units import LENGTH, STRESS
from springfea.view import wording

COLOURS = "viridis"
LEFT_OUT = "#c4c4c4"
_STRESS_FIELDS = {
    "shear": ("shear_stress", "shear_stress", "Shear stress"),
    "von-mises": ("von_mises_stress", "von_mises_stress", "Von Mises stress"),
    "principal": ("principal_stress", "bending_stress", "Largest principal stress, in size"),
}
FIELDS = (*_STRESS_FIELDS, "displacement")


@dataclass(frozen=True, eq=False)
class Shown:
    """Nodal `values` in the file's units, on a scale from 0 to `top`. `motion` (nodes, 3) deforms the shape."""

    name: str
    title: str
    values: Floats
    top: float
    motion: Floats
    peak: Floats | None = None
    peak_label: str = ""

    @property
    def is_stress(self) -> bool:
        return self.name in _STRESS_FIELDS


def field_names(modes: int) -> list[str]:
    return [*FIELDS, *(f"mode-{number + 1}" for number in range(modes))]


def mode_count(record: Record) -> int:
    return len(record.fe["frequencies"].value) if "frequencies" in record.fe else 0


def choose_field(name: str, modes: int) -> str:
    word = plain_key(name).removesuffix("_stress").replace("_", "-")
    word = {"bending": "principal", "mises": "von-mises", "vonmises": "von-mises"}.get(word, word)
    if word not in field_names(modes):
        raise InputError(
            f"There is no field {quote(name)}.\nUse one of: {', '.join(field_names(modes))}"
            + ("." if modes else "; with --with modes also mode-1 and so on.")
        )
    return word


def default_field(record: Record) -> str:
    if "hook_bending_stress" in record.fe:
        return "von-mises"  # the one measure that compares the hooks with the body
    return "shear" if wording.main_stress(record) == "shear_stress" else "principal"


def show_field(record: Record, field: Field, name: str | None = None) -> Shown:
    name = choose_field(name, mode_count(record)) if name else default_field(record)
    motion = field.point_data["displacement"]
    if name in _STRESS_FIELDS:
        array, quantity, title = _STRESS_FIELDS[name]
        peaks = {
            key: e for key, e in record.fe.items() if key.endswith(quantity) and e.model == record.fe["rate"].model
        }
        key = max(peaks, key=lambda key: peaks[key].value)
        scale = STRESS.scale(record.units)
        label = f"{wording.sentence(wording.label(key)) if key != quantity else 'Peak'} {wording.stated(peaks[key], record.units)}"
        values, position = np.abs(field.point_data[array]) / scale, np.array(peaks[key].position)
        return Shown(
            name, f"{title}, {STRESS.label(record.units)}", values, peaks[key].value / scale, motion, position, label
        )
    if name == "displacement":
        values = np.linalg.norm(motion, axis=1) / LENGTH.scale(record.units)
        return Shown(name, f"Displacement, {LENGTH.label(record.units)}", values, float(values.max()), motion)
    number = int(name.removeprefix("mode-")) - 1
    motion, frequencies = field.point_data[f"mode_{number + 1}"], record.fe["frequencies"]
    values = np.linalg.norm(motion, axis=1)
    title = f"Mode {number + 1}, {frequencies.where[number]}, {figures(frequencies.value[number])} Hz: relative motion"
    return Shown(name, title, values / values.max(), 1.0, motion)


def natural_scale(field: Field, shown: Shown) -> float:
    """A round factor on the motion that is plain to see, but too small for a linear rotation to look like swelling."""
    size = float(np.linalg.norm(np.ptp(field.points, axis=0)))
    ends = field.cells[:, [4, 22]]
    turn = np.linalg.norm(np.diff(shown.motion[ends], axis=1), axis=2) / np.linalg.norm(
        np.diff(field.points[ends], axis=1), axis=2
    )
    most = min(0.15 * size / float(np.linalg.norm(shown.motion, axis=1).max()), 0.25 / float(turn.max()))
    if shown.name.startswith("mode"):
        return most / 2
    if 1 <= most < 10:
        return 1.0
    power = 10.0 ** np.floor(np.log10(most))
    return float(max(step * power for step in (1, 2, 5) if step * power <= most * (1 + 1e-9)))
