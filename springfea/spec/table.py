"""One table of an input file, read against the keys that it may hold."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NoReturn

from springfea.errors import InputError, quote, suggest
from springfea.spec.units import Dimension

SMALLEST, LARGEST = 1e-6, 1e12
"""No spring needs a value outside this range, in the units of a metric file; within it nothing overflows."""


@dataclass(frozen=True)
class Key:
    """What a key holds: a quantity (`dimension`), one of some words (`choices`), yes or no (`flag`), or else text."""

    dimension: Dimension | None = None
    choices: tuple[str, ...] = ()
    many: bool = False
    zero: bool = False
    signed: bool = False
    flag: bool = False


def plain_key(key: object) -> str:
    """A key or a choice, whatever its letter case and whatever joins its words."""
    return re.sub(r"[\s_\-]+", "_", str(key).strip().lower().replace("'", "").replace("’", ""))


def plain_keys(entries: object, place: str) -> dict[str, Any]:
    if not isinstance(entries, Mapping):
        raise InputError(
            f"{place} must be a table of keys.\nWrite {place} on a line of its own, and the keys below it."
        )
    plain: dict[str, Any] = {}
    for key, value in entries.items():
        if plain_key(key) in plain:
            raise InputError(f"{place} has {plain_key(key)} twice.\nKeep one.")
        plain[plain_key(key)] = value
    return plain


class Table:
    """The values of one table in internal units, with what was derived from them and the assumptions made."""

    def __init__(self, name: str, entries: object, keys: Mapping[str, Key], system: str) -> None:
        self.name, self.keys, self.system = name, keys, system
        self.raw = plain_keys(entries, f"[{name}]")
        self.notes: list[str] = []
        for key in self.raw:
            if key not in keys:
                self.refuse(f"has no key {quote(key)}", suggest(key, keys))
        self.values = {key: self._read(key, raw) for key, raw in self.raw.items()}

    def __contains__(self, key: str) -> bool:
        return key in self.raw

    def __getitem__(self, key: str) -> Any:
        if key not in self.values:
            self.refuse(f"lacks {key}", f"Add a line {key} = ...; `springfea new` prints a complete file.")
        return self.values[key]

    def get(self, key: str, default: Any = None) -> Any:
        """The value of `key`. A default that is used counts as understood, and is reported with the inputs."""
        return self.values.get(key) if default is None else self.values.setdefault(key, default)

    def settle(self, key: str, readings: Mapping[str, float], tolerance: float = 2e-3) -> float:
        """The value of `key`, from the keys that can each state it; `readings` holds what each given one implies."""
        first, *others = readings
        for other in others:
            if not math.isclose(readings[other], readings[first], rel_tol=tolerance):
                self.refuse(
                    f"{self.said(first)} and {self.said(other)} conflict: they give {key} "
                    f"{self.show(key, readings[first])} and {self.show(key, readings[other])}",
                    "Keep one of them.",
                )
        self.values[key] = readings[first]
        return readings[first]

    def show(self, key: str, value: Any) -> str:
        dimension = self.keys[key].dimension
        if isinstance(value, tuple):
            return ", ".join(self.show(key, item) for item in value)
        return dimension.show(value, self.system) if dimension else str(value)

    def said(self, key: str) -> str:
        return f"{key} {self.show(key, self.values[key])}"

    def understood(self) -> dict[str, dict[str, Any]]:
        """Each value with its internal unit, and whether it was stated rather than derived."""
        dimensions = {key: kind.dimension for key, kind in self.keys.items() if self.values.get(key) is not None}
        return {
            key: {"value": self.values[key], "unit": dimension.internal if dimension else "", "stated": key in self}
            for key, dimension in dimensions.items()
        }

    def refuse(self, cause: str, cure: str) -> NoReturn:
        raise InputError(f"[{self.name}] {cause}.\n{cure}")

    def _read(self, key: str, raw: object) -> Any:
        kind = self.keys[key]
        if kind.dimension and kind.many:
            items = raw if isinstance(raw, list | tuple) else [raw]
            if not items:
                self.refuse(f"{key} is an empty list", "Give at least one value.")
            return tuple(self._quantity(key, kind.dimension, item) for item in items)
        if kind.dimension:
            return self._quantity(key, kind.dimension, raw)
        word = plain_key(raw).replace("_", "-") if isinstance(raw, str | bool) else quote(raw)
        if kind.flag:
            if word not in ("true", "yes", "false", "no"):
                self.refuse(f"{key} is {quote(raw)}", "Use true or false.")
            return word in ("true", "yes")
        if kind.choices and word not in kind.choices:
            self.refuse(f"{key} cannot be {quote(raw)}", suggest(word, kind.choices))
        return word if kind.choices else str(raw)

    def _quantity(self, key: str, dimension: Dimension, raw: object) -> float:
        try:
            value = dimension.read(raw, self.system)
        except InputError as error:
            raise InputError(f"[{self.name}] {key}: {error}") from None
        kind, stated = self.keys[key], f"{key} is {dimension.show(value, self.system)}"
        if not kind.signed and (value < 0 or (value == 0 and not kind.zero)):
            self.refuse(stated, "Give zero or more." if kind.zero else "Give a value over zero.")
        if value and not SMALLEST <= abs(value) / dimension.scale("mm") <= LARGEST:
            self.refuse(f"{stated}, far outside the range of any spring", "Check the number and its unit.")
        return value
