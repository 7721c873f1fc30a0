"""The flat spiral spring on an arbor of fixed axis."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from springfea.arrays import Floats
from springfea.compare.refinement import Resolution
from springfea.fem.peaks import Gauge, Peak
from springfea.fem.statics import ALL, Grip, Model
from springfea.formulas import linear, spiral
from springfea.formulas.sheet import Sheet, Slip
from springfea.geometry.paths import helix
from springfea.geometry.sections import strip_section
from springfea.geometry.sweep import Sweep
from springfea.kinds.axial import modulus_slip
from springfea.kinds.base import BENDING_STRESSES, Analysis, Kind, Reading, Values
from springfea.kinds.helix import coil_angles
from springfea.kinds.vibration import clamped_at, modes_of
from springfea.kinds.wire import ABOUT_Z, largest, leave_out_grips, motion_over_a_turn, reading, solve_for
from springfea.spec.case import Case
from springfea.spec.coil import check_turns
from springfea.spec.load import TURN, Load
from springfea.spec.material import Material
from springfea.spec.table import Key, Table
from springfea.spec.units import ANGLE, COUNT, LENGTH

TURN_RANGE = (1.0, 60.0)
ASPECT_RANGE = (0.2, 100.0)
LARGEST_RADIUS = 1000
"""In thicknesses."""

TEMPLATE = """\
name = "My spiral spring"
units = "mm"              # bare numbers are N, mm, MPa, degrees; or "inch": lbf, in, psi

[spring]
kind = "spiral"
width = 10                # of the strip, along the arbor
thickness = 1
inner_radius = 8          # both radii are to the middle of the strip
outer_radius = 32
turns = 5                 # or length
outer_end = "clamped"     # or pinned

[material]
youngs_modulus = "206 GPa"
density = 7850

[load]
torque = "0.4 Nm"         # or rotation; it winds the spiral up

[hand]                    # your own results, to be checked
# bending_stress = "240 MPa"
"""


@dataclass(frozen=True)
class Spiral:
    """An Archimedean spiral."""

    width: float
    thickness: float
    inner_radius: float
    outer_radius: float
    turns: float
    pinned: bool

    @property
    def growth(self) -> float:
        return (self.outer_radius - self.inner_radius) / self.turns

    @property
    def length(self) -> float:
        slope = self.growth / math.tau
        low, high = (
            r * math.hypot(r, slope) / slope + slope * math.asinh(r / slope)
            for r in (self.inner_radius, self.outer_radius)
        )
        return (high - low) / 2

    @property
    def packed_rotation(self) -> float:
        """The wind-up at which the whole strip would lie tight on the arbor."""
        outermost = math.sqrt(self.inner_radius**2 + self.length * self.thickness / math.pi)
        return math.tau * ((outermost - self.inner_radius) / self.thickness - self.turns)


def read(table: Table, material: Material, load: Load) -> tuple[Spiral, Load]:
    width, thickness, inner, outer = (table[key] for key in ("width", "thickness", "inner_radius", "outer_radius"))
    if not ASPECT_RANGE[0] <= width / thickness <= ASPECT_RANGE[1]:
        table.refuse(
            f"{table.said('width')} is outside {ASPECT_RANGE[0]:g} to {ASPECT_RANGE[1]:g} times {table.said('thickness')}",
            "The width lies along the arbor: are the two swapped?",
        )
    if not thickness <= inner < outer <= LARGEST_RADIUS * thickness:
        table.refuse(
            f"{table.said('inner_radius')} and {table.said('outer_radius')} make no spiral of {table.said('thickness')}",
            f"The inner radius must be under the outer, and both 1 to {LARGEST_RADIUS} times the thickness.",
        )
    spring = Spiral(width, thickness, inner, outer, 1, table.get("outer_end", "clamped") == "pinned")
    readings = {"turns": table["turns"]} if "turns" in table or "length" not in table else {}
    if "length" in table:
        readings["length"] = _turns_of(spring, table["length"])
    key = next(iter(readings))
    check_turns(table, key, readings[key], TURN_RANGE)
    spring = replace(spring, turns=table.settle("turns", readings, tolerance=0.01))
    if spring.growth < thickness * (1 - 1e-9):
        table.refuse(
            f"{table.said(key)} leaves {table.show('length', spring.growth)} a turn for {table.said('thickness')}, "
            "so the turns would overlap",
            f"Give at most {(outer - inner) / thickness:.4g} turns, or a larger outer_radius.",
        )
    if spring.growth > 4 * inner:
        table.refuse(
            f"{table.said(key)} makes the radius grow by over four times inner_radius in a turn", "Give more turns."
        )
    table.values["length"] = spring.length
    return spring, load


def _turns_of(spring: Spiral, length: float) -> float:
    turns = length / (math.pi * (spring.inner_radius + spring.outer_radius))
    for _ in range(20 if turns >= 0.5 else 0):
        turns *= length / replace(spring, turns=turns).length
    return turns


def unit_model(spring: Spiral, material: Material, resolution: Resolution) -> Model:
    """The arbor turns on its axis under a unit torque that winds the strip up."""
    path = helix(coil_angles(spring.turns, resolution), spring.inner_radius, 0, spring.growth)
    sweep = Sweep(strip_section(spring.thickness, spring.width, resolution.across), path)
    arbor = Grip("arbor", 0, np.zeros(3), ALL[:5], -ABOUT_Z)
    end = Grip("outer end", sweep.planes - 1, path.origins[-1], (0, 1) if spring.pinned else (0, 1, 5))
    return Model(sweep, material, (arbor, end), mirror=True)


def solve(case: Case[Spiral], resolution: Resolution) -> Reading:
    spring = case.spring
    values, body = solve_for(case.load, unit_model(spring, case.material, resolution))
    distances = body.model.sweep.path.distances
    reach = min(max(spring.width, spring.thickness), distances[-1] / 4)
    peaks = largest(Gauge(body.solution, range(body.model.sweep.slices)), (reach, distances[-1] - reach))

    def describe(peak: Peak) -> str:
        turns = spring.turns * (1 - np.interp(peak.distance, distances, np.linspace(0, 1, len(distances))))
        across = "the edge" if abs(peak.offset[1]) > 0.45 * spring.width else "the face"
        return f"{across} of the strip, {turns:.2f} turns from the outer end"

    motions, frames = motion_over_a_turn(body, spring.turns)
    closing = float(np.einsum("pi,pi->p", motions, frames[:, :, 0]).max())
    touch = values["rotation"] * (spring.growth - spring.thickness) / closing if closing > 0 else math.inf
    warning = (
        f"The turns would touch at a rotation of about {case.show(ANGLE, min(touch, spring.packed_rotation))}. "
        "The values here are those of turns that could pass through each other."
    )
    closed = values["rotation"] > min(touch, spring.packed_rotation)
    return replace(reading(values, leave_out_grips(body, reach), peaks, describe), notes=(warning,) * bool(closed))


def vibrating_model(case: Case[Spiral], resolution: Resolution) -> Model:
    sweep = unit_model(case.spring, case.material, resolution).sweep
    end = clamped_at(sweep, sweep.planes - 1)
    return Model(
        sweep,
        case.material,
        (clamped_at(sweep, 0), replace(end, held=ALL[:5], clamped=False) if case.spring.pinned else end),
    )


def name_mode(_: Sweep, shape: Floats) -> str:
    return "out of plane" if np.sum(shape[..., 2] ** 2) > 0.1 * np.sum(shape**2) else "in plane"


def predict(sheet: Sheet) -> None:
    forms = [(spiral.clamped_rate, spiral.clamped_stress), (spiral.pinned_rate, spiral.pinned_stress)]
    (rate, stress), (other_rate, other_stress) = forms[::-1] if sheet["pinned"] else forms
    slip = "equals the formula for a " + (
        "clamped end, but this one is pinned" if sheet["pinned"] else "pinned end, but this one is clamped"
    )
    torque = linear.predict_turn(sheet, sheet(rate), usual=True)
    other_torque = linear.predict_turn(sheet, sheet(other_rate), slip=slip)
    sheet.predict("bending_stress", sheet(stress, torque=torque), usual=True)
    sheet.predict("bending_stress", sheet(other_stress, torque=other_torque), slip=slip)


def notes(case: Case[Spiral], values: Values) -> Iterator[str]:
    spring = case.spring
    if values["rotation"] > 0.05 * math.tau * spring.turns:
        yield (
            f"The wind-up is large: {values['rotation'] / math.tau:.3g} turns on {spring.turns:.3g}. The model is "
            "linear, and does not follow the change of shape. Use --with mounted."
        )
    if spring.width**2 > 4 * spring.thickness * (spring.inner_radius + spring.outer_radius) / 2:
        yield (
            "A strip this wide bends partly as a plate. It is stiffer than the beam of the formulas, by up to "
            f"{100 / (1 - case.material.poisson_ratio**2) - 100:.0f} %, and its stress varies across the width."
        )


def slips(case: Case[Spiral]) -> Iterator[Slip]:
    spring = case.spring
    yield Slip("width and thickness swapped", {"width": spring.thickness, "thickness": spring.width})
    yield modulus_slip(case.material, "youngs_modulus")
    if case.load.travel:
        yield Slip("turns for radians", {"rotation": case.load.travel / math.tau})


KIND = Kind(
    name="spiral",
    template=TEMPLATE,
    keys=dict.fromkeys(("width", "thickness", "inner_radius", "outer_radius", "length"), Key(LENGTH))
    | {"turns": Key(COUNT), "outer_end": Key(choices=("pinned", "clamped"))},
    action=TURN,
    governing="youngs_modulus",
    read=read,
    givens=lambda s: {"width": s.width, "thickness": s.thickness, "length": s.length, "pinned": s.pinned},
    slips=slips,
    size=lambda spring: spring.thickness,
    ideal=Analysis(
        model="ideal",
        description="The strip as a linear elastic solid on an arbor of fixed axis, with no contact between its turns.",
        quantities=BENDING_STRESSES | TURN.quantities,
        solve=solve,
        predict=predict,
        notes=notes,
    ),
    extras={
        "modes": modes_of("The strip, its arbor held still.", vibrating_model, name_mode, lambda _: None, lambda _: "")
    },
)
