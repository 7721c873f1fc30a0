"""`verify`, and the result that it returns."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import springfea
from springfea.analysis import Progress, choose_analyses, run
from springfea.compare.record import Record, plain
from springfea.errors import InputError
from springfea.fem.field import Body, Field, field_of
from springfea.files import staging
from springfea.kinds import find_kind
from springfea.reading import Source, load_case
from springfea.spec.case import Case
from springfea.spec.document import located
from springfea.spec.units import STRESS
from springfea.view.text import table

ACCURACY_RANGE = (1e-5, 0.1)
TOLERANCE_RANGE = (1e-5, 1.0)


@dataclass(frozen=True)
class Verification(Record):
    """FE values with their errors (`fe`), and formulas and hand values held against them (`checks`)."""

    _bodies: tuple[Body, ...] = field(default=(), repr=False, compare=False)

    def __str__(self) -> str:
        return table(self)

    def save(self, folder: str | os.PathLike[str]) -> list[str]:
        """Write result.json, result.vtu and stress.png. Returns a message for whatever could not be drawn."""
        from springfea.view.folder import write_results

        with staging(Path(folder)) as stage:
            return write_results(self, self._field, stage, Path(folder))

    @cached_property
    def _field(self) -> Field:
        return field_of(self._bodies)


def verify(
    source: Case[Any] | Source,
    accuracy: float = 0.003,
    tolerance: float = 0.05,
    analyses: Iterable[str] = (),
    progress: Progress | None = None,
) -> Verification:
    """Solve a spring by finite elements, and hold the formulas and any hand values against the result.

    `source` is a spring file, a mapping like one, or a Case. `accuracy` is the FE error to refine to, and `tolerance`
    the deviation that still agrees; both are fractions. `analyses` may name "modes", "buckling" and "mounted".
    """
    check_fractions(accuracy, tolerance)
    case = source if isinstance(source, Case) else load_case(source)
    kind = find_kind(case.kind)
    with located(case.source):
        chosen = choose_analyses(kind, case, [analyses] if isinstance(analyses, str) else analyses)
        outcomes = {name: run(kind, a, case, accuracy, tolerance, progress or str) for name, a in chosen.items()}
    ideal = outcomes["ideal"].refined.result
    results = [outcome.refined.result for outcome in outcomes.values()]
    notes = [*case.notes, *(note for outcome in outcomes.values() for note in outcome.notes)]
    notes += _yield_note(case, kind.size(case.spring), ideal.values["von_mises_stress"])
    return Verification(
        kind=case.kind,
        fe={name: estimate for outcome in outcomes.values() for name, estimate in outcome.fe.items()},
        checks=tuple(check for outcome in outcomes.values() for check in outcome.checks),
        mesh={"dofs": ideal.dofs},
        notes=tuple(notes),
        name=case.name,
        units=case.units,
        accuracy=accuracy,
        tolerance=tolerance,
        inputs=plain(case.inputs),
        models={outcome.analysis.model: outcome.analysis.description for outcome in outcomes.values()},
        convergence=plain({name: outcome.refined.history for name, outcome in outcomes.items()}),
        curves={name: curve for outcome in outcomes.values() for name, curve in outcome.curves.items()},
        details=plain({name: detail for result in results for name, detail in result.details.items()}),
        beyond={name: bound for outcome in outcomes.values() for name, bound in outcome.beyond.items()},
        version=springfea.__version__,
        _bodies=ideal.bodies,
    )


def check_fractions(accuracy: float, tolerance: float) -> None:
    for name, value, (low, high) in (("accuracy", accuracy, ACCURACY_RANGE), ("tolerance", tolerance, TOLERANCE_RANGE)):
        if not low * (1 - 1e-9) <= value <= high:
            raise InputError(
                f"The {name} of {value * 100:g} % is out of range.\nGive {low * 100:g} to {high * 100:g} %."
            )


def _yield_note(case: Case[Any], size: float, stress: float) -> Iterator[str]:
    strength = case.material.strength(size)
    if strength and stress > 0.75 * strength:
        yield (
            f"The peak von Mises stress is past yield (about {case.show(STRESS, 0.75 * strength)}). The model is "
            "elastic; the real spring takes a set, unless it was preset."
        )
