"""The peak stresses by scikit-fem.

Our own solution says only where to cut, and which forces act there. The stretch is meshed with
hexahedra, on gmsh's mesh of its section.
"""

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.analyses.registry import analysis_for
from springfea.arrays import Floats
from springfea.descriptions.cut_out import CUT_OUT_QUANTITIES, CutOut
from springfea.descriptions.plan import PEAK_SCATTER, Plan
from springfea.fem.bodies import Body
from springfea.fem.lines import lagrange
from springfea.fem.measures import measure
from springfea.fem.solid.model import MeshTooLargeError
from springfea.fem.solid.peaks import Peak
from springfea.geometry.resolution import Resolution
from springfea.geometry.sweep import Sweep
from springfea.inputs.case import Problem

if TYPE_CHECKING:
    from springfea.analyses.cut_out.stretches import Stretch

_MOST_WORK, _MOST_DOFS = 1.2e10, 30_000
"""They keep the whole check to some seconds. Work is planes times a plane's unknowns cubed."""


def solve(problem: Problem[CutOut], resolution: Resolution) -> Measurements:
    """Two peaks at one place share their stretch."""
    first, stretches = _stretches(problem)
    meshes = {stretch: stretch.mesh(resolution) for stretch in dict.fromkeys(stretches)}
    work = sum(sweep.planes * (3 * len(sweep.section.points)) ** 3 for sweep, _ in meshes.values())
    dofs = sum(3 * sweep.nodes for sweep, _ in meshes.values())
    is_needed = resolution.across * resolution.along <= 2  # for any estimate of the error
    if (work > _MOST_WORK or dofs > _MOST_DOFS) and not is_needed:
        raise MeshTooLargeError("The stretch has too many elements.")
    stresses = {stretch: _stresses(stretch, *mesh) for stretch, mesh in meshes.items()}
    values = {}
    for quantity, stretch in zip(CUT_OUT_QUANTITIES, stretches):
        distances, principal = stresses[stretch]
        profile = measure(quantity.measure or "", principal).max(axis=1)
        values[quantity] = _largest(stretch, distances, profile)
    return Measurements(
        values=values,
        dofs=dofs,
        places={quantity: Place(first.places[quantity].words) for quantity in values},
    )


@lru_cache(maxsize=1)
def _stretches(problem: Problem[CutOut]) -> tuple[Measurements, list["Stretch"]]:
    """Our own solution, and a stretch for each quantity. They are the same on every mesh."""
    from springfea.analyses.cut_out.stretches import cut_round

    whole = problem.spring.whole
    description: type = type(whole)
    analysis = analysis_for(description)
    # A coarse section finds the place of a peak. The forces between leaves need a finer one.
    first = analysis.solve(problem.of(whole), Resolution(across=1, along=2))
    if any(isinstance(body, Body) and body.rests_on_next for body in first.bodies):
        first = analysis.solve(problem.of(whole), Resolution(across=2, along=2))
    bodies = [body for body in first.bodies if isinstance(body, Body)]
    stretches: list[Stretch] = []
    found: list[tuple[Body, Peak]] = []
    for quantity in CUT_OUT_QUANTITIES:
        body = max(bodies, key=lambda own: own.peaks[quantity].value)
        peak, wire = body.peaks[quantity], body.model.solid.wire
        is_shared = [
            other is body and abs(own.distance - peak.distance) < 0.02 * wire.size
            for other, own in found
        ]
        stretches.append(stretches[0] if any(is_shared) else cut_round(body, peak))
        found.append((body, peak))
    return first, stretches


def _stresses(stretch: "Stretch", sweep: Sweep, distances: Floats) -> tuple[Floats, Floats]:
    """The distances (stations,), and the principal stresses (stations, points, 3) there."""
    from springfea.analyses.cut_out.stretches import nodal_forces
    from springfea.fem.stock import reading
    from springfea.fem.stock.stretch import solve_stretch

    body = stretch.body
    forces = nodal_forces(body.contacts, sweep, distances) if body.contacts else None
    solved = solve_stretch(sweep, body.model.material, stretch.wrench, forces)
    stations = distances[:-1:2, None] + np.outer(np.diff(distances[::2]), reading.STATIONS)
    if body.recovery == "surface":
        return stations.ravel(), reading.on_surface(solved)
    rows = len(np.unique(sweep.section.points[:, 1]))
    degree = 2 if body.recovery == "smoothed" else rows // 2 + 2
    return stations.ravel(), reading.linearised(solved, across=degree)


def _largest(stretch: "Stretch", distances: Floats, profile: Floats) -> float:
    """At the stations in the window; and where our own peak lies, as seen from either side."""
    low, high = stretch.window
    found = list(profile[(distances >= low) & (distances <= high)])
    for side in (distances < stretch.peak, distances > stretch.peak):
        if side.sum() >= 3:
            near, weights = lagrange(distances[side], np.array([stretch.peak]), points=3)
            found.append(weights[0] @ profile[side][near[0]])
    return float(max(found))


_SUMMARY = (
    "The stretch of wire round each peak of the default model, cut out and loaded with its section "
    "forces. scikit-fem assembles and solves it, on 27-node hexahedra."
)
_PLAN = Plan(stress_scatter=PEAK_SCATTER)
ANALYSIS = Analysis(
    solves=CutOut,
    name="skfem",
    model="skfem",
    summary=lambda _: _SUMMARY,
    plan=lambda _: _PLAN,
    solve=solve,
    is_second_opinion=True,
)
