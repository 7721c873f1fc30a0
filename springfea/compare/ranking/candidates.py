"""The formulas that a study ranks: the named ones, the user's own, and a form fitted to it.

A fit is nonlinear least squares on the relative errors, form / FE - 1, from three starting points.
Its errors come from five-fold cross-validation.
"""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.errors import AnalysisError, InputError, quote
from springfea.hand.expression import Expression, parse
from springfea.hand.formulas import fitted, helical, torsion
from springfea.hand.formulas.registry import Formula

Columns = Mapping[str, Floats]
"""The points of a study: an array (points,) for each parameter."""
Candidate = Callable[[Columns], Floats]
"""Gives a formula's value (points,) at each point."""
_Errors = Callable[[Floats], Floats]
"""Gives a form's relative errors (points,) for its coefficients."""

MOST_COEFFICIENTS = 12
FOLDS = 5
VARIABLES = {
    "C": "index",
    "alpha": "helix_angle",
    "α": "helix_angle",
    "nu": "poisson_ratio",
    "ν": "poisson_ratio",
    "index": "index",
    "helix_angle": "helix_angle",
    "helix_degrees": "helix_degrees",
    "poisson_ratio": "poisson_ratio",
    "aspect": "aspect",
    "corner": "corner",
    "bore": "bore",
}
"""The column for each name that a formula may use."""
_NAMES = "C, alpha (in radians), nu, aspect, corner and bore"


def columns_at(points: Sequence[Mapping[str, float]]) -> dict[str, Floats]:
    """What a candidate takes, from the parameters of each point."""
    columns = {name: np.array([point[name] for point in points], float) for name in points[0]}
    return columns | {"helix_angle": np.radians(columns["helix_degrees"])}


def named_formulas(section: str) -> dict[str, dict[str, Candidate]]:
    """By factor and title. All but Wahl's for rectangular wire were made for round wire."""
    wahl_inner = torsion.wahl_rectangular if section == "rectangle" else torsion.wahl_inner
    by_factor: dict[str, tuple[Formula, ...]] = {
        "shear": (
            helical.direct_shear,
            helical.wahl,
            helical.bergstrasser,
            helical.gohner,
            helical.ancker_goodier,
            helical.rover,
            helical.wood,
            helical.sopwith,
            fitted.shear,
        ),
        "deflection": (
            helical.direct_shear_softening,
            helical.ancker_goodier_softening,
            helical.open_coil_softening,
            fitted.deflection,
        ),
        "bending_inner": (wahl_inner, fitted.bending_inner),
        "bending_outer": (torsion.wahl_outer,),
        "rotation": (),
    }
    candidates = {}
    for factor, formulas in by_factor.items():
        by_title = {formula.title: candidate(formula.function) for formula in formulas}
        candidates[factor] = {"Uncorrected": candidate("1"), **by_title}
    return candidates


def candidate(formula: str | Callable[..., float]) -> Candidate:
    """From arithmetic, or from a function of numbers whose parameters are named as VARIABLES.

    A function's only parameter may have any other name, and is then given the index.
    """
    if isinstance(formula, str):
        expression = parse(formula)
        _refuse_unknown([name for name in expression.names if name not in VARIABLES])
        return lambda columns: _evaluate(expression, columns, coefficients={})

    names = [
        name
        for name, parameter in inspect.signature(formula).parameters.items()
        if name in VARIABLES or parameter.default is parameter.empty
    ]

    def of_index(columns: Columns) -> Floats:
        return np.array([formula(index) for index in columns["index"].tolist()], dtype=float)

    def of_named_variables(columns: Columns) -> Floats:
        values = []
        for row in range(len(columns["index"])):
            arguments = {name: float(columns[VARIABLES[name]][row]) for name in names}
            values.append(formula(**arguments))
        return np.array(values, dtype=float)

    if len(names) == 1 and names[0] not in VARIABLES:
        return of_index
    _refuse_unknown([name for name in names if name not in VARIABLES])
    return of_named_variables


def _refuse_unknown(unknown: list[str]) -> None:
    if unknown:
        raise InputError(
            f"The formula has the unknown name {quote(unknown[0])}.\n"
            f"Use {_NAMES}; or fit it with --fit."
        )


def _evaluate(
    expression: Expression, columns: Columns, coefficients: Mapping[str, float]
) -> Floats:
    variables = {name: columns[column] for name, column in VARIABLES.items()}
    # The zeros give a constant one value for each point.
    return expression({**variables, **coefficients}) + np.zeros_like(columns["index"])


@dataclass(frozen=True)
class Fit:
    """The `coefficients` that fit all points best. It can be called as a candidate.

    `worst` and `rms` are relative errors, each point left out of its own fit. Other values of the
    `undetermined` coefficients would fit as well.
    """

    form: str
    coefficients: Mapping[str, float]
    worst: float
    rms: float
    undetermined: tuple[str, ...] = ()

    def __call__(self, columns: Columns) -> Floats:
        """The fitted form's value (points,) at each point."""
        return _evaluate(parse(self.form), columns, self.coefficients)


def free_names(form: str, points: int) -> list[str]:
    """The coefficients of a form. Raises InputError unless this many points can fit them."""
    names = [name for name in parse(form).names if name not in VARIABLES]
    if not 1 <= len(names) <= MOST_COEFFICIENTS:
        raise InputError(
            f"The form to fit has {len(names)} coefficients.\n"
            f"Give 1 to {MOST_COEFFICIENTS}: any name but {_NAMES} is one."
        )
    needed = max(FOLDS, 2 * len(names))
    if points < needed:
        raise InputError(f"{points} points are too few for this fit.\nGive at least {needed}.")
    return names


def fit_form(form: str, columns: Columns, true: Floats) -> Fit:
    """Fit the coefficients of a form to the `true` values (points,)."""
    expression = parse(form)
    names = free_names(form, points=len(true))

    def errors(coefficients: Floats) -> Floats:
        return _evaluate(expression, columns, dict(zip(names, coefficients))) / true - 1

    guesses = [np.full(len(names), value) for value in (1.0, 0.3, -0.3)]
    starts = [guess for guess in guesses if np.abs(errors(guess)).max() < 1e30]
    try:
        fits = [_least_squares(errors, start, rows=slice(None)) for start in starts]
        best = min(fits, key=lambda coefficients: float(np.sum(errors(coefficients) ** 2)))
        left_out = _cross_validated(errors, start=best, points=len(true))
    except (ValueError, np.linalg.LinAlgError):
        raise AnalysisError(
            f"The form {quote(form)} has no finite value on this grid, so it cannot be fitted.\n"
            "Change it and run again: the points are kept."
        ) from None
    is_free = _undetermined(errors, best)
    return Fit(
        form=expression.text,
        coefficients=dict(zip(names, best.tolist())),
        worst=float(np.abs(left_out).max()),
        rms=rms(left_out),
        undetermined=tuple(name for name, free in zip(names, is_free) if free),
    )


def _least_squares(errors: _Errors, start: Floats, rows: Flags | slice) -> Floats:
    """The coefficients that fit the points in `rows`."""
    from scipy.optimize import least_squares

    def residuals(coefficients: Floats) -> Floats:
        return errors(coefficients)[rows]

    with np.errstate(all="ignore"):
        return least_squares(residuals, start, xtol=1e-12, ftol=1e-12, gtol=1e-14).x


def _cross_validated(errors: _Errors, start: Floats, points: int) -> Floats:
    """(points,), fold by fold: each point's error in a fit to the other folds, which are seeded."""
    folds = np.random.default_rng(0).permutation(points) % FOLDS
    left_out = []
    for fold in range(FOLDS):
        coefficients = _least_squares(errors, start, rows=folds != fold)
        left_out.append(errors(coefficients)[folds == fold])
    return np.concatenate(left_out)


def _undetermined(errors: _Errors, best: Floats) -> Flags:
    """Which coefficients take part in the null space of the Jacobian: a change no point feels."""
    steps = 1e-5 * np.diag(np.maximum(np.abs(best), 1e-2))
    differences = [errors(best + step) - errors(best - step) for step in steps]
    slopes = np.nan_to_num(differences, posinf=0, neginf=0)
    slopes /= np.maximum(np.linalg.norm(slopes, axis=1, keepdims=True), 1e-300)
    directions, singular_values, _ = np.linalg.svd(slopes, full_matrices=False)
    null_space = directions[:, singular_values < 1e-7]
    return np.asarray(np.linalg.norm(null_space, axis=1) > 1e-3)


def rms(values: Floats) -> float:
    """The root mean square of `values` (points,), without overflow."""
    return float(np.hypot.reduce(values) / np.sqrt(len(values)))
