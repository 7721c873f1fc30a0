"""The [load] table. A spring is either pushed or turned; both are an effort that does work on a travel."""

from dataclasses import dataclass, replace

from springfea.spec.table import Key, Table
from springfea.spec.units import (
    ANGLE,
    COUNT,
    ENERGY,
    FORCE,
    FREQUENCY,
    LENGTH,
    NUMBER,
    RATE,
    TEMPERATURE,
    TORQUE,
    TORSION_RATE,
    Dimension,
)

SERVICE_KEYS = {
    "cycles": Key(COUNT),
    "reliability": Key(NUMBER),
    "safety_factor": Key(NUMBER),
    "temperature": Key(TEMPERATURE, signed=True),
}


@dataclass(frozen=True)
class Action:
    """The names and dimensions of a spring's effort, travel and rate."""

    effort: str
    travel: str
    dimensions: tuple[Dimension, Dimension, Dimension]

    @property
    def quantities(self) -> dict[str, Dimension]:
        effort, travel, rate = self.dimensions
        return {"rate": rate, self.effort: effort, self.travel: travel, "energy": ENERGY}

    @property
    def keys(self) -> dict[str, Key]:
        effort, travel, _ = self.dimensions
        return {
            self.effort: Key(effort),
            self.travel: Key(travel),
            f"min_{self.effort}": Key(effort, zero=True),
            "frequency": Key(FREQUENCY),
        } | SERVICE_KEYS


PUSH = Action("force", "deflection", (FORCE, LENGTH, RATE))
TURN = Action("torque", "rotation", (TORQUE, ANGLE, TORSION_RATE))


@dataclass(frozen=True)
class Load:
    """At most one of `effort` and `travel`; `min_effort` is the low end of a cycle, and `cycles` a finite life."""

    action: Action
    effort: float | None = None
    travel: float | None = None
    min_effort: float | None = None
    frequency: float | None = None
    eccentricity: float = 0.0
    cycles: float | None = None
    reliability: float = 0.5
    safety_factor: float = 1.0
    temperature: float | None = None

    @property
    def given(self) -> bool:
        return bool(self.effort or self.travel)

    def at_rate(self, rate: float, preload: float = 0.0) -> dict[str, float]:
        """Rate, effort, travel and energy of a linear spring under this load."""
        effort = self.effort or preload + rate * (self.travel or 0)
        travel = self.travel or (effort - preload) / rate
        names = self.action
        return {"rate": rate, names.effort: effort, names.travel: travel, "energy": (effort + preload) * travel / 2}


def read_load(table: Table, action: Action) -> Load:
    low = f"min_{action.effort}"
    if action.effort in table and action.travel in table:
        table.refuse(
            f"gives both {action.effort} and {action.travel}, but one follows from the other",
            "Keep one here; put the other under [hand] to have it checked.",
        )
    if low in table and action.effort in table and table[low] >= table[action.effort]:
        table.refuse(
            f"{table.said(low)} is not under {table.said(action.effort)}", f"Give the cycle's low end as {low}."
        )
    given = table.values.get
    if "cycles" in table:
        table.get(low, 0.0)
    load = Load(
        action, given(action.effort), given(action.travel), given(low), given("frequency"), given("eccentricity", 0)
    )
    return read_service(table, load)


def read_service(table: Table, load: Load) -> Load:
    """The load, with what SERVICE_KEYS state."""
    if "cycles" in table and table["cycles"] < 1000:
        table.refuse(
            f"{table.said('cycles')} is under 1000, where the fatigue data begin", "For a static load, leave it out."
        )
    if "reliability" in table:
        table.values["reliability"] /= 100 if table["reliability"] >= 50 else 1
        if not 0.5 <= table["reliability"] <= 0.999999:
            table.refuse("reliability is outside 50 to 99.9999 %", 'Give it like "99 %".')
    return replace(load, **{key: table[key] for key in SERVICE_KEYS if key in table})
