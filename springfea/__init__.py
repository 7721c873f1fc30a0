"""Check spring calculations against finite elements.

The names in `__all__` are the public interface. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from springfea.errors import AnalysisError, InputError, SpringfeaError

if TYPE_CHECKING:
    from springfea.batch import Batch, run_batch
    from springfea.compare.record import Check, Estimate, Rule, Safety
    from springfea.designing import Design, design
    from springfea.laboratory import run_study
    from springfea.reading import load_case
    from springfea.result import Verification, load_result
    from springfea.spec.case import Case
    from springfea.study.factors import Factors, factors
    from springfea.study.results import Study
    from springfea.verification import verify

__version__ = "0.1.0"
__all__ = [
    "AnalysisError", "Batch", "Case", "Check", "Design", "Estimate", "Factors", "InputError", "Rule", "Safety",
    "SpringfeaError", "Study", "Verification", "design", "factors", "load_case", "load_result", "run_batch",
    "run_study", "verify",
]  # fmt: skip

# Loaded on first use, so that the command line starts at once.
_HOMES = {
    "compare.record": "Check Estimate Rule Safety",
    "laboratory": "run_study",
    "reading": "load_case",
    "spec.case": "Case",
    "study.factors": "Factors factors",
    "study.results": "Study",
    "result": "Verification load_result",
    "verification": "verify",
    "batch": "Batch run_batch",
    "designing": "Design design",
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(import_module(f"springfea.{home}"), name)
    raise AttributeError(f"module 'springfea' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
