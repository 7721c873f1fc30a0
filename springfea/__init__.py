"""Check spring calculations against finite elements.

The names in `__all__` are the public interface. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from springfea.errors import AnalysisError, InputError, SpringfeaError

if TYPE_CHECKING:
    from springfea.compare.record import Check, Estimate
    from springfea.reading import load_case
    from springfea.spec.case import Case
    from springfea.verification import Verification, verify

__version__ = "0.1.0"
__all__ = [
    "AnalysisError",
    "Case",
    "Check",
    "Estimate",
    "InputError",
    "SpringfeaError",
    "Verification",
    "load_case",
    "verify",
]

# Loaded on first use, so that the command line starts at once.
_HOMES = ("spec.case", "compare.record", "reading", "verification")


def __getattr__(name: str) -> Any:
    if name in __all__:
        for home in _HOMES:
            if hasattr(module := import_module(f"springfea.{home}"), name):
                return getattr(module, name)
    raise AttributeError(f"module 'springfea' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
