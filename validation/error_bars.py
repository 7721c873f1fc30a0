"""Holds each stated error against the true one, over seeded random springs."""

import math
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np

import springfea
from springfea.analyses import buckling
from springfea.analyses.mounted import pressed
from springfea.compare.models import solve_refined
from springfea.compare.pairing import AnyProblem, Pairing
from springfea.compare.refinement import MeshLine
from springfea.fem.section.quadrilaterals import space_of
from springfea.fem.section.straight_bar import straight_bar
from springfea.fem.solid import model
from springfea.fem.solid.model import MeshTooLargeError
from springfea.geometry.resolution import LADDER
from springfea.inputs.profile import wire_profile
from springfea.inputs.quantities import Quantity
from springfea.workflows.executors.journal import FAILURE, open_journal
from springfea.workflows.executors.local import LocalPool
from springfea.workflows.executors.running import run_jobs
from validation.meshes import posed
from validation.samples import FAMILIES, sample

ACCURACY = 0.003
_DERIVED = ("energy", "force", "torque", "deflection", "rotation")
"""In a linear model they repeat the rate."""


def measure(job: tuple[str, int]) -> dict[str, Any]:
    """For each quantity: the value, its stated error, and the reference."""
    family, case = job[0], springfea.load_case(sample(*job))
    pairing, problem = posed(case, FAMILIES[family][1])
    refined = solve_refined(pairing, problem, ACCURACY)
    last = refined.history[-1]
    if family in ("compression", "torsion"):
        truth = _from_section(case.kind, problem)
    else:
        with (
            mock.patch.object(model, "MEMORY_LIMIT", 4e9),
            mock.patch.object(pressed, "_FINEST", 12),
            mock.patch.object(buckling, "_FINEST", 16),
        ):
            finer = _from_finer(pairing, problem, last)
        truth = {pairing.names[quantity]: value for quantity, value in finer.items()}
    rows: dict[str, list[float]] = {}
    for quantity, value in refined.finest.values.items():
        name = pairing.names[quantity]
        if name not in truth or (name in _DERIVED and family != "disc"):
            continue
        found = zip(*map(np.ravel, (value, refined.errors[quantity], truth[name])))
        rows |= {
            f"{name} {item}": [float(v) for v in row] for item, row in enumerate(found) if row[1]
        }
    return {"rows": rows, "mesh": [last.resolution.across, last.resolution.along]}


def _from_section(kind: str, problem: AnyProblem) -> dict[str, Any]:
    """The section solver shares neither functions, assembly nor stress recovery with the solid."""
    coil, material = problem.spring.coil, problem.material
    profile = wire_profile(coil.wire)
    found = springfea.factors(
        coil.index,
        math.degrees(coil.helix_angle),
        material.poisson_ratio,
        section=profile.shape,
        aspect=profile.aspect,
    )
    bar, radius = straight_bar(space_of(profile, 8)), coil.mean_diameter / 2
    length = math.tau * radius * coil.turns
    if kind == "compression":
        rate = (
            material.shear_modulus * bar.torsion_constant / (length * radius**2 * found.deflection)
        )
        return {"rate": rate, "shear_stress": found.shear * radius * bar.rim_shear.max()}
    rate = material.youngs_modulus * bar.inertias[0] / (length * found.rotation)
    nominal = rate * (problem.load.travel or 0.0) / (2 * bar.inertias[0])
    return {
        "rate": rate,
        "bending_stress": found.bending_inner * nominal,
        "outer_bending_stress": found.bending_outer * nominal,
    }


def _from_finer(pairing: Pairing, problem: AnyProblem, last: MeshLine) -> dict[Quantity, Any]:
    """Adds the changes on a finer section and on finer slices, each extrapolated at third order.

    Each is found with the other direction as it was in the result.
    """
    truth: dict[Quantity, Any] = dict(last.values)
    used, plan = last.resolution, pairing.analysis.plan(pairing.described(problem).spring)
    for direction in plan.directions:
        density = getattr(used, direction)
        most = 2 * density if direction == "across" else max(3 * density, 4)
        for finer in [step for step in LADDER if density < step <= most][::-1]:
            try:
                after = pairing.measure(problem, replace(used, **{direction: finer})).values
            except MeshTooLargeError:
                continue
            gain = 1 / (1 - (density / finer) ** 3)
            truth = {
                own: np.add(truth[own], gain * np.subtract(after[own], last.values[own]))
                for own in truth.keys() & after.keys()
            }
            break
        else:
            raise MeshTooLargeError("No finer mesh fits.")
    return truth


def study(journal_path: Path, workers: int | None = None) -> dict[str, list[dict[str, Any]]]:
    """By family. Finished springs are kept in the journal."""
    jobs = [
        (family, number)
        for number in range(max(count for *_, count in FAMILIES.values()))
        for family, (_, _, count) in FAMILIES.items()
        if number < count
    ]
    with open_journal(journal_path) as journal, closing(LocalPool(workers)) as pool:
        run_jobs(measure, ((str(job), job) for job in jobs), len(jobs), journal, pool)
        return {
            family: [journal[str(job)] for job in jobs if job[0] == family] for family in FAMILIES
        }


def ratios(result: Mapping[str, Any]) -> list[float]:
    """Stated error over true error, for each value of one spring."""
    return [
        error / max(abs(value - true), 1e-300) for value, error, true in result["rows"].values()
    ]


def table(results: Mapping[str, list[dict[str, Any]]]) -> Iterator[str]:
    yield "| springs | number | all values covered | least ratio | median ratio |"
    yield "| --- | ---: | ---: | ---: | ---: |"
    everything = [result for family in results for result in results[family]]
    for family, own in {**results, "**all**": everything}.items():
        found = [ratios(result) for result in own if FAILURE not in result]
        covered, every = sum(min(spring) >= 1 for spring in found), np.concatenate(found)
        lost = f" (and {len(own) - len(found)} with no reference)" * (len(own) > len(found))
        yield (
            f"| {family} | {len(found)}{lost} | {covered} ({covered / len(found):.1%}) | "
            f"{every.min():.2f} | {np.median(every):.1f} |"
        )
