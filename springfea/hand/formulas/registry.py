"""A formula states its name, equation, range and source once.

The command line, the report and the docs all draw on that.
"""

import inspect
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from springfea.hand.formulas.symbols import SYMBOLS
from springfea.inputs.units import Dimension


@dataclass(frozen=True)
class Range:
    """The values of one given, by its name in SYMBOLS, for which a formula is valid."""

    name: str
    low: float
    high: float

    def holds(self, value: float) -> bool:
        """Whether the formula is meant for this value."""
        return self.low - 1e-9 <= value <= self.high + 1e-9

    def __str__(self) -> str:
        symbol, dimension = SYMBOLS[self.name]
        return f"{symbol} {dimension.show(self.low, 'mm')} to {dimension.show(self.high, 'mm')}"


@dataclass(frozen=True)
class Formula:
    """`key` names the formula in results; formulas of one author or idea share it.

    `source` is where it is usually credited. A procedure has no `equation`.
    """

    key: str
    title: str
    equation: str
    valid: tuple[Range, ...]
    function: Callable[..., float]
    source: str = ""

    def __call__(self, *args: float, **named: float) -> float:
        """The bare value, with no working."""
        return self.function(*args, **named)

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The names that it takes."""
        return _parameters_of(self.function)

    @property
    def family(self) -> str:
        """The name of its module; or of the kind in whose own formulas.py or hand.py it stands."""
        *_, package, module = self.function.__module__.split(".")
        return package if module in ("formulas", "hand") else module

    @property
    def meaning(self) -> str:
        """Its docstring, on one line."""
        function = self.function.func if isinstance(self.function, partial) else self.function
        return " ".join((function.__doc__ or "").split())

    @property
    def dimension(self) -> Dimension:
        """That of the symbol on the left of its equation."""
        symbol = self.equation.partition(" = ")[0]
        return next(dimension for known, dimension in SYMBOLS.values() if known == symbol)


@lru_cache(maxsize=512)  # each calculation makes its procedures anew
def _parameters_of(function: Callable[..., float]) -> tuple[str, ...]:
    parameters = inspect.signature(function).parameters.values()
    return tuple(one.name for one in parameters if one.kind is not one.VAR_KEYWORD)


REGISTRY: list[Formula] = []


def formula(
    title: str, equation: str, *valid: Range, key: str = "", source: str = ""
) -> Callable[[Callable[..., float]], Formula]:
    """Register a function whose parameters are named as in SYMBOLS.

    A test holds `equation` equal to it.
    """

    def register(function: Callable[..., float]) -> Formula:
        registered = Formula(key or _key_of(title), title, equation, valid, function, source)
        unknown = [name for name in registered.parameters if name not in SYMBOLS]
        assert not unknown, f"{function.__name__} takes {unknown}: call add_symbol for each first"
        left = equation.partition(" = ")[0]
        symbols = [symbol for symbol, _ in SYMBOLS.values()]
        assert left in symbols, f"{function.__name__} gives {left}: call add_symbol for it first"
        REGISTRY.append(registered)
        return registered

    return register


def procedure(
    title: str, function: Callable[..., float], *, key: str = "", source: str = ""
) -> Formula:
    """What no one equation states, such as a root or a sum. Its docstring says what it does."""
    return Formula(key or _key_of(title), title, "", (), function, source)


@lru_cache(maxsize=512)
def _key_of(title: str) -> str:
    """Such as almen_laszlo for Almen–László."""
    without_accents = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", title.lower()))
    return re.sub(r"[^a-z0-9]+", "_", without_accents).strip("_")


def typeset(equation: str) -> str:
    """An equation for reading rather than parsing."""
    powers = re.sub(r"\^([2-4])(?![\d.])", lambda power: "²³⁴"[int(power[1]) - 2], equation)
    return powers.replace("*", "·").replace("sqrt", "√")
