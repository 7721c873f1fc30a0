"""A swept solid in linear elasticity: solved under a unit load, scaled, and read at its probes."""

from collections.abc import Sequence
from dataclasses import replace

from springfea.analyses.base import Analysis, Measurements, Place
from springfea.descriptions.swept import Layout, Probe, Solved, SweptSolid
from springfea.fem.bodies import Body
from springfea.fem.scaling import scaled_to
from springfea.fem.solid.model import Model
from springfea.fem.solid.peaks import Gauge, Peak
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.statics import solve
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.quantities import Quantity


def measure(problem: Problem[SweptSolid], resolution: Resolution) -> Measurements:
    """On one mesh."""
    layout = problem.spring.lay_out(resolution)
    unit, solution = _unit_solution(layout)
    values, body = scaled_to(problem.load, unit, solution, layout.preload)
    peaks = _peaks(body.solution, layout.probes)
    derived = layout.derive(Solved(body, values, peaks))
    stresses = {stress: peak.value for stress, peak in peaks.items()}
    runs_on = unit.endless or layout.run_on is not None
    body = replace(
        body, left_out=_near_grips(body, layout.grip_reach), peaks=peaks, runs_on=runs_on
    )
    return Measurements(
        values={**values, **derived.values, **stresses},
        dofs=layout.model.solid.dofs,
        places={
            stress: Place(layout.name_place(peak), peak.position.tolist())
            for stress, peak in peaks.items()
        },
        bodies=(body,),
        notes=derived.notes,
        details=derived.details,
    )


def _unit_solution(layout: Layout) -> tuple[Model, Solution]:
    """Without any run-on, and with the spring's own foot at rest."""
    solution = solve(layout.model)
    if layout.run_on is None:
        return layout.model, solution
    solution = solution.part(layout.run_on.kept)
    grips = layout.run_on.grips(solution.solid)
    return Model(solution.solid, layout.model.material, grips), solution


def _peaks(solution: Solution, probes: Sequence[Probe]) -> dict[Quantity, Peak]:
    """The probes share one gauge, since making that takes most of the time."""
    starts, stops = zip(*(probe.between for probe in probes))
    gauge = Gauge(solution, (min(starts), max(stops)))
    peaks = {}
    for probe in probes:
        assert probe.quantity.measure, f"{probe.quantity.name} is not the peak of a stress measure"
        peaks[probe.quantity] = gauge.peak(probe.quantity.measure, probe.between, probe.outside)
    return peaks


def _near_grips(body: Body, reach: float | None) -> tuple[tuple[float, float], ...]:
    if reach is None:
        return ()
    places = body.model.solid.distances[[grip.joint for grip in body.model.grips]]
    return tuple((place - reach, place + reach) for place in places)


ANALYSIS = Analysis(
    solves=SweptSolid,
    name="ideal",
    model="ideal",
    summary=lambda solid: solid.summary,
    plan=lambda solid: solid.plan,
    solve=measure,
)
