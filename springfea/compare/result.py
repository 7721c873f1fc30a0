"""The result of a verification as plain data, and its JSON form.

Units are N, mm, MPa, rad and Hz.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from springfea.analyses.curves import Curve
from springfea.compare.rows import HAND, Band, Check, Estimate, HandStep, Safety, governing_of
from springfea.descriptions.appearance import Appearance
from springfea.hand.calculation import Line
from springfea.hand.practice import Rule
from springfea.inputs.quantities import Quantity, Role
from springfea.inputs.units import DIMENSIONS

SCHEMA = 1
EXTENT = "extent"
"""Under `details`: the `free_length`, if it is known, and whether the spring is `pulled`."""


@dataclass(frozen=True)
class Result:
    """A value belongs to a quantity and a model: `estimate` finds it by those.

    In `fe`, `beyond` and `checks` each such pair has a flat name, such as rate or mounted_rate, and
    `quantities` says what each name is. `beyond` holds those that FE did not reach, each as the
    bound that it lies beyond, with the reason as `where`.

    `models` describes each model, the default one first; `convergence` lists the meshes solved for
    each. `failure` says why a path broke off, in a result that is only partial. `doubts` are
    questions about the input, and assumptions that change the answer.

    `limits` say where a model stops applying at this load. A value that is outside its model's
    range may have another `instead`, by flat name. `asked` are the further models that were asked
    for. `steps` are the user's values in the order of the calculation, and `derived` has what FE
    implies for those that no model gives.

    `standard` is the one that was named, if any. `unjudged` says what could not be judged,
    and `opinions` what other limits would say where that changes the picture.
    `bands` are those of the tolerances, and `measures` the wire's length, the mass and the energy
    per mass.
    """

    kind: str
    fe: Mapping[str, Estimate]
    checks: tuple[Check, ...]
    mesh: Mapping[str, int]
    notes: tuple[str, ...] = ()
    name: str = ""
    units: str = "mm"
    accuracy: float = 0.003
    tolerance: float = 0.05
    inputs: Mapping[str, Any] = field(default_factory=dict)
    models: Mapping[str, str] = field(default_factory=dict)
    convergence: Mapping[str, Any] = field(default_factory=dict)
    curves: Mapping[str, Any] = field(default_factory=dict)
    details: Mapping[str, Any] = field(default_factory=dict)
    beyond: Mapping[str, Estimate] = field(default_factory=dict)
    safety: tuple[Safety, ...] = ()
    rules: tuple[Rule, ...] = ()
    failure: str = ""
    version: str = ""
    doubts: tuple[str, ...] = field(default=(), kw_only=True)
    limits: tuple[str, ...] = field(default=(), kw_only=True)
    instead: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    asked: tuple[str, ...] = field(default=(), kw_only=True)
    steps: tuple[HandStep, ...] = field(default=(), kw_only=True)
    derived: Mapping[str, Estimate] = field(default_factory=dict, kw_only=True)
    standard: str = field(default="", kw_only=True)
    unjudged: tuple[str, ...] = field(default=(), kw_only=True)
    opinions: tuple[str, ...] = field(default=(), kw_only=True)
    bands: tuple[Band, ...] = field(default=(), kw_only=True)
    measures: Mapping[str, Estimate] = field(default_factory=dict, kw_only=True)
    quantities: Mapping[str, Quantity] = field(default_factory=dict, kw_only=True)
    appearance: Appearance = field(default_factory=Appearance, kw_only=True)

    @property
    def default_model(self) -> str:
        """The one that every spring of the kind gets."""
        return next(iter(self.models), "")

    @property
    def has_stress(self) -> bool:
        """False if the default model broke off before the load."""
        return self.appearance.main_stress in self.fe

    def name_of(self, quantity: Quantity | str, model: str | None = None) -> str:
        """The flat name of a quantity in a model, or in the default one; empty if it has none."""
        wanted = quantity if isinstance(quantity, str) else quantity.name
        for name, estimate in self.estimates.items():
            if self.quantities[name].name == wanted and estimate.model == (
                model or self.default_model
            ):
                return name
        return ""

    def estimate(self, quantity: Quantity | str, model: str | None = None) -> Estimate:
        """Such as `estimate("rate", "mounted")`. Without a model, that of the default one."""
        name = self.name_of(quantity, model)
        if name not in self.fe:
            raise KeyError((quantity, model))
        return self.fe[name]

    def applicable(self, name: str) -> Estimate:
        """The value of this flat name, or the one that applies instead at this load."""
        return self.estimates[self.instead.get(name, name)]

    @property
    def governing(self) -> Safety | None:
        """The safety factor that decides."""
        return governing_of(self.safety)

    @property
    def broken_requirements(self) -> list[Rule]:
        """The rules of a standard that are not met."""
        return [rule for rule in self.rules if rule.standard and not rule.met]

    @property
    def strength_verdict(self) -> str:
        """It "holds" only if there is a verdict on all of it, and every one is good."""
        verdict = self.governing.verdict if self.governing else "undecided"
        if verdict == "fails" or self.broken_requirements:
            return "fails"
        return "undecided" if self.unjudged else verdict

    def plus(self, other: "Result") -> Self:
        """With the values of a further model."""
        assert not self.estimates.keys() & other.estimates.keys(), "two values have one name"
        return replace(
            self,
            fe={**self.fe, **other.fe},
            beyond={**self.beyond, **other.beyond},
            quantities={**self.quantities, **other.quantities},
            mesh=self.mesh or other.mesh,
            models={**self.models, **other.models},
            convergence={**self.convergence, **other.convergence},
            curves={**self.curves, **other.curves},
            details={**self.details, **other.details},
            notes=self.notes + other.notes,
            failure=f"{self.failure} {other.failure}".strip(),
        )

    @property
    def estimates(self) -> dict[str, Estimate]:
        """All that checks are held against."""
        return {**self.beyond, **self.fe, **self.derived}

    @property
    def hand_checks(self) -> list[Check]:
        """Those of the user's own values."""
        return [check for check in self.checks if check.formula == HAND]

    @property
    def agrees(self) -> bool:
        """Whether every hand value agrees with FE."""
        return all(check.verdict == "agrees" for check in self.hand_checks)

    def check(self, quantity: str, formula: str) -> Check:
        """The check of one formula, or of "hand"."""
        for check in self.checks:
            if (check.quantity, check.formula) == (quantity, formula):
                return check
        raise KeyError((quantity, formula))

    def usual_check(self, quantity: str, item: int | None = None) -> Check | None:
        """What a careful hand calculation would use. In format 1: Wahl's, or else the first."""
        checks = [
            c for c in self.checks if (c.quantity, c.item) == (quantity, item) and c.formula != HAND
        ]
        return min(
            checks, key=lambda check: (not check.usual, check.formula != "wahl"), default=None
        )

    def to_dict(self) -> dict[str, Any]:
        """What `verify --json` prints."""
        data = {entry.name: getattr(self, entry.name) for entry in fields(Result)}
        for key in _ESTIMATES:
            data[key] = {name: _present(estimate) for name, estimate in data[key].items()}
        for key in _ROWS:
            data[key] = [_present(row) for row in data[key]]
        data["quantities"] = {name: _quantity_data(own) for name, own in self.quantities.items()}
        data["appearance"] = asdict(self.appearance)
        return {"schema": SCHEMA} | _converted(data, list)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """The reverse of `to_dict`."""
        values = _known(Result, data) | {key: plain(data[key]) for key in _REQUIRED}
        values["quantities"] = {
            name: _quantity_of(own) for name, own in data.get("quantities", {}).items()
        }
        values["appearance"] = Appearance(**_known(Appearance, data.get("appearance", {})))
        for key in _ESTIMATES:
            values[key] = {
                name: Estimate(**_known(Estimate, estimate))
                for name, estimate in values.get(key, {}).items()
            }
        for key, kind in _ROWS.items():
            values[key] = tuple(kind(**_known(kind, row)) for row in values.get(key, ()))
        return cls(**values)


_ESTIMATES = ("fe", "beyond", "derived", "measures")
_ROWS = {"checks": Check, "safety": Safety, "rules": Rule, "steps": HandStep, "bands": Band}
_REQUIRED = ("fe", "beyond", "checks", "safety", "rules")
"""Every format has them."""


def curve_data(curve: Curve, model: str, formulas: Iterable[Line] = ()) -> Mapping[str, object]:
    """A curve as it goes into the JSON and the plots, with the lines that formulas give."""
    lines = [{"label": own.label, "source": "fe", "x": own.x, "y": own.y} for own in curve.series]
    lines += [{"label": own.label, "source": "formula", "x": own.x, "y": own.y} for own in formulas]
    data = {
        "title": curve.title,
        "model": model,
        "x": {"name": curve.x.name, "unit": curve.x.dimension.internal},
        "y": {"name": curve.y.name, "unit": curve.y.dimension.internal},
        "series": lines,
        "partial": curve.partial,
    }
    return plain(data)


def _quantity_data(quantity: Quantity) -> dict[str, object]:
    data = vars(quantity) | {"dimension": quantity.dimension.name, "role": quantity.role.value}
    return {key: value for key, value in data.items() if value}


def _quantity_of(data: Mapping[str, Any]) -> Quantity:
    dimensions = {dimension.name: dimension for dimension in DIMENSIONS}
    typed: dict[str, Any] = {"dimension": dimensions[data["dimension"]], "role": Role(data["role"])}
    return Quantity(**_known(Quantity, data) | typed)


def plain(value: Any) -> Any:
    """Arrays and numpy's numbers as tuples and Python's, however deep."""
    return _converted(value, tuple)


def _converted(value: Any, sequence: type) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _converted(item, sequence) for key, item in value.items()}
    return (
        sequence(_converted(item, sequence) for item in value)
        if isinstance(value, list | tuple)
        else value
    )


def _present(value: Any) -> dict[str, Any]:
    return {key: item for key, item in asdict(value).items() if item is not None}


def _known(kind: type, data: Mapping[str, Any]) -> dict[str, Any]:
    return {entry.name: plain(data[entry.name]) for entry in fields(kind) if entry.name in data}
