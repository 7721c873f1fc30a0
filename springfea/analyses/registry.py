"""Which analysis solves which description. A new analysis is added here."""

from functools import cache
from importlib import import_module
from typing import Any

from springfea.analyses.base import Analysis

AnyAnalysis = Analysis[Any]
"""Of whichever description."""
MODULES = {
    "SweptSolid": "ideal.swept",
    "LeavesInContact": "ideal.leaves",
    "EquivalentPlate": "ideal.plate",
    "PressedRings": "ideal.rings",
    "SpringSet": "ideal.spring_set",
    "VibratingSolid": "modes",
    "CutOut": "cut_out.second_solve",
    "Column": "buckling",
    "ClosingCoils": "nonlinear",
    "PressedCoil": "mounted.pressed",
    "WoundCoil": "mounted.wound_coil",
    "WoundSpiral": "mounted.wound_spiral",
}
"""By the name of a description's class, the module whose ANALYSIS solves it.

They are named and not imported, so that a kind loads only the analyses that it can have.
"""


@cache
def analysis_for(description: type) -> AnyAnalysis:
    """The one that solves descriptions of this type."""
    name = description.__name__
    assert name in MODULES, f"MODULES must name the analysis that solves {name}"
    analysis: AnyAnalysis = import_module(f"springfea.analyses.{MODULES[name]}").ANALYSIS
    assert analysis.solves is description, f"{MODULES[name]} does not solve this {name}"
    return analysis
