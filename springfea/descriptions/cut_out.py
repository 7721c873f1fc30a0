"""A stretch of a spring round its peak stress, for a second solver."""

from dataclasses import dataclass

from springfea.inputs.quantities import BENDING_STRESS, SHEAR_STRESS

CUT_OUT_QUANTITIES = (SHEAR_STRESS, BENDING_STRESS)


@dataclass(frozen=True, eq=False)
class CutOut:
    """`whole` is the kind's first description. Its bodies must be swept solids."""

    whole: object
