"""Coils that move far, and close one after another, without the effects of their ends.

Each part is a piece of an endless helix, on which the geometrically exact rod is exact. The parts
are in series. One that has closed takes no more load in its wire. The stress is from a solid on the
loaded shape.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.coil_rods import helical_rod, obstacle_to_pressing
from springfea.analyses.curves import Axis, Series, against
from springfea.descriptions.coils import coil_plan, place_on_coil, uniform_gauge, uniform_model
from springfea.descriptions.rods import ClosingCoils, ClosingPart
from springfea.descriptions.swept import ALONG_Z
from springfea.fem.bodies import Body
from springfea.fem.roots import root_between
from springfea.fem.solid.peaks import Peak
from springfea.fem.solid.statics import solve
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.load import Load
from springfea.inputs.material import Material
from springfea.inputs.quantities import (
    DEFLECTION,
    ENERGY,
    FORCE,
    SHEAR_STRESS,
    SOLID_FORCE,
    SOLID_SHEAR_STRESS,
    TWISTED_STRESSES,
    WORKING_RATE,
    Quantity,
)

_CURVE_POINTS = 17
_SLOPE_STEP = 1e-4


def _force_for(travel: float, travel_under: Callable[[float], float], guess: float) -> float:
    """For a travel that is nearly in proportion to the force."""
    force = guess
    for _ in range(60):
        before, force = force, force * travel / travel_under(force)
        if abs(force - before) < 1e-11 * force:
            break
    return force


class _Part:
    """One uniform stretch of the coil, which stops at its `closing_force`."""

    def __init__(self, part: ClosingPart, material: Material, resolution: Resolution) -> None:
        self.coil, self._material, self._resolution = part.coil, material, resolution
        self._rod = rod = helical_rod(part.coil, material, order=min(3 + resolution.across, 9))
        guess = part.stroke / (rod.compliance[5, 5] * rod.radius**2 * rod.length)
        self.stroke = part.stroke
        self.closing_force = _force_for(part.stroke, self._open_travel, guess)

    def _open_travel(self, force: float) -> float:
        return (self._rod.rest.rise - self._rod.under(-force).rise) * self._rod.length

    def travel(self, force: float) -> float:
        return self.stroke if force >= self.closing_force else self._open_travel(force)

    def energy(self, force: float) -> float:
        return self._rod.energy(self._rod.under(-min(force, self.closing_force)))

    def twisting(self, force: float) -> float:
        """The moment about its wire, by which the most stressed part is found."""
        return float(np.linalg.norm(self._rod.under(-min(force, self.closing_force)).wrench[3:]))

    def peaks(self, force: float, stresses: Sequence[Quantity]) -> dict[Quantity, Peak]:
        carried = min(force, self.closing_force)
        state = self._rod.under(-carried)
        loaded = replace(
            self.coil,
            mean_diameter=2 * float(np.linalg.norm(state.to_axis)),
            pitch=math.tau * state.rise / state.turning,
            turns=1.0,
        )
        model = uniform_model(loaded, self._material, self._resolution, -carried * ALONG_Z)
        gauge = uniform_gauge(Body(model, solve(model)), loaded.turns)
        return {stress: gauge.peak(stress.measure or "") for stress in stresses}


def measure(problem: Problem[ClosingCoils], resolution: Resolution) -> Measurements:
    """At solid; and at the load, or at solid again if that comes first."""
    parts = [_Part(part, problem.material, resolution) for part in problem.spring.parts]
    solid_force = max(part.closing_force for part in parts)
    worst = max(parts, key=lambda part: part.twisting(solid_force))
    values = {
        SOLID_FORCE: solid_force,
        SOLID_SHEAR_STRESS: worst.peaks(solid_force, [SHEAR_STRESS])[SHEAR_STRESS].value,
    }
    if not problem.spring.spring.is_cylinder:  # its parts stand for the turns that close last
        return Measurements(values=values, dofs=6 * len(parts))
    force, travel = _state(parts, problem.load.effort, problem.load.travel)
    peaks = max(parts, key=lambda part: part.twisting(force)).peaks(force, TWISTED_STRESSES)
    values |= {stress: peak.value for stress, peak in peaks.items()}
    values |= {
        FORCE: force,
        DEFLECTION: travel,
        ENERGY: sum(part.energy(force) for part in parts),
        WORKING_RATE: _slope(parts, force),
        **_low_end(parts, problem.load),
    }
    kinks = [part.closing_force for part in parts]
    forces = np.unique([*np.linspace(0, solid_force, _CURVE_POINTS), *kinks])
    path = Series("Nonlinear", [_travel(parts, force) for force in forces], forces)
    axes = Axis("force", FORCE.dimension), Axis("deflection", DEFLECTION.dimension)
    wire = parts[0].coil.wire
    return Measurements(
        values=values,
        dofs=6 * len(parts),
        places={stress: Place(place_on_coil(wire, peak)) for stress, peak in peaks.items()},
        curves={"nonlinear": against(*axes, path)},
    )


def _travel(parts: Sequence[_Part], force: float) -> float:
    return sum(part.travel(force) for part in parts)


def _state(
    parts: Sequence[_Part], force: float | None, travel: float | None
) -> tuple[float, float]:
    """The force in the wire and the travel, of which one is given. Neither passes solid."""
    solid_force = max(part.closing_force for part in parts)
    stroke = _travel(parts, solid_force)
    if travel is None:
        return min(force or 0, solid_force), _travel(parts, force or 0)
    if not 0 < travel < stroke:
        return (solid_force, stroke) if travel else (0.0, 0.0)
    return root_between(
        lambda force: _travel(parts, force) - travel, 0, solid_force, 1e-12 * solid_force
    ), travel


def _slope(parts: Sequence[_Part], force: float) -> float:
    """Just under the force."""
    lower = force * (1 - _SLOPE_STEP)
    return (force - lower) / (_travel(parts, force) - _travel(parts, lower))


def _low_end(parts: Sequence[_Part], load: Load) -> dict[Quantity, float]:
    if not load.cyclic:
        return {}
    return load.low_values(*_state(parts, load.min_effort, load.min_travel))


def _obstacle(problem: Problem[ClosingCoils]) -> str | None:
    return obstacle_to_pressing(problem.spring.spring)


_SUMMARY = (
    "The active coils in large deflection, free of end effects. Each part of one pitch is a piece "
    "of an endless helix, and drops out when it closes. Stress is from a solid on the loaded shape."
)
ANALYSIS = Analysis(
    solves=ClosingCoils,
    name="nonlinear",
    model="nonlinear",
    summary=lambda _: _SUMMARY,
    plan=lambda coils: replace(
        coil_plan(coils.spring.coil.wire, uniform=True), passengers=(WORKING_RATE,)
    ),
    solve=measure,
    obstacle=_obstacle,
)
