"""What a key of an input table holds, and how one value of it is read."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from springfea.errors import InputError
from springfea.inputs import gauges
from springfea.inputs.numbers import rounding_of, split_number
from springfea.inputs.units import Dimension

LOW_KEYS = {
    "force": "min_force",
    "torque": "min_torque",
    "deflection": "min_deflection",
    "rotation": "min_rotation",
    "working_length": "installed_length",
}
"""For each way to state a load, the key for the low end of its cycle."""
BOTH = "|"
"""Joins the two units of a column that gives each value twice, as under "mm / in"."""
EXACT = 2e-3
"""Two statements of one value that are this close are the same."""
_MOST_ROUNDING, _MOST_ROUNDING_WHOLE = 0.05, 0.01
"""The part of a value that rounding may explain. A whole number is more often exact."""


@dataclass(frozen=True)
class Key:
    """A key holds a quantity (`dimension`), one of some `choices`, yes or no (`flag`), or text.

    A quantity is over zero, unless it may be `zero` or is `signed`. It may be a list (`many`), a
    wire's `gauge`, or belong to one working point (`at_point`). `also` gives further names for the
    key, as phrases of the vocabulary. A column gives one that is `only_by_table` only if it names
    the table, as hand.mass does.
    """

    dimension: Dimension | None = None
    choices: tuple[str, ...] = ()
    many: bool = False
    zero: bool = False
    signed: bool = False
    flag: bool = False
    gauge: bool = False
    at_point: bool = False
    also: tuple[str, ...] = ()
    only_by_table: bool = False

    def takes(self, unit: str) -> bool:
        """Whether a value of this key may be given in `unit`."""
        if self.gauge and gauges.is_gauge(unit):
            return True
        return self.dimension is not None and all(map(self.dimension.size, unit.split(BOTH)))

    def quantity(self, raw: object, system: str) -> float:
        """One value, in internal units."""
        assert self.dimension is not None
        if self.gauge and isinstance(raw, str) and (size := gauges.read_gauge(raw)):
            return size
        return self.dimension.read(raw, system)

    def rounding(self, raw: object, system: str, most: float | None = None) -> float:
        """How far a value may be off, for the digits it has; at `most` this part of it."""
        if self.gauge and isinstance(raw, str) and gauges.read_gauge(raw):
            return 0.0
        number = split_number(raw)[0] if isinstance(raw, str) else raw
        if not isinstance(number, int | float) or not number:
            return 0.0
        most = most or (_MOST_ROUNDING if number % 1 else _MOST_ROUNDING_WHOLE)
        return min(rounding_of(number) / abs(number), most) * abs(self.quantity(raw, system))

    def most_precise(self, raws: Sequence[object], system: str) -> int | None:
        """Which to use of several statements of one quantity. None if they disagree.

        It is the first, unless another has more digits.
        """
        values = [self.quantity(raw, system) for raw in raws]
        roundings = [self.rounding(raw, system, most=_MOST_ROUNDING) for raw in raws]
        best = roundings.index(min(roundings)) if min(roundings) < roundings[0] / 5 else 0
        for value, rounding in zip(values, roundings):
            if not math.isclose(
                value, values[best], rel_tol=EXACT, abs_tol=max(rounding, roundings[best]) * 1.001
            ):
                return None
        return best


def plain_key(key: object) -> str:
    """A key or a choice, whatever its letter case and whatever joins its words."""
    return _plain_text(str(key))


@lru_cache(maxsize=4096)
def _plain_text(text: str) -> str:
    return re.sub(r"[\s_\-]+", "_", text.strip().lower().replace("'", "").replace("’", ""))


def as_table(entries: object, place: str) -> Mapping[Any, Any]:
    """The entries, if they are a table; `place` names them in the refusal."""
    if not isinstance(entries, Mapping):
        raise InputError(
            f"{place} must be a table of keys.\n"
            f"Write {place} on a line of its own, and the keys below it."
        )
    return entries


def plain_keys(entries: object, place: str) -> dict[str, Any]:
    """A table with its keys spelt plainly."""
    plain: dict[str, Any] = {}
    for key, value in as_table(entries, place).items():
        if plain_key(key) in plain:
            raise InputError(f"{place} has {plain_key(key)} twice.\nKeep one.")
        plain[plain_key(key)] = value
    return plain
