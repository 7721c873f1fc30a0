"""What can be calculated of a spring. A quantity says what it is; its name is never parsed.

Those here are common to many kinds. A kind defines any of its own in its spec.py.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from springfea.inputs import units
from springfea.inputs.units import Dimension


class Role(StrEnum):
    """The part that a quantity plays. An effort is a force or torque that does work on a travel."""

    STRESS = "stress"
    RATE = "rate"
    EFFORT = "effort"
    TRAVEL = "travel"
    ENERGY = "energy"
    OTHER = "other"


@dataclass(frozen=True)
class Quantity:
    """`name` is its key under [hand] and in the JSON; `label` is the same in a sentence.

    `unsafe` says on which side of the true size an error is unsafe. `measure` is the stress measure
    whose peak it is, if it is one. A quantity that `is_list` has a value for each leaf, member or
    mode.
    """

    name: str
    dimension: Dimension
    label: str
    role: Role = Role.OTHER
    unsafe: Literal["low", "high"] | None = None
    measure: str | None = None
    is_list: bool = False


def quantity(
    name: str,
    dimension: Dimension,
    *,
    role: Role = Role.OTHER,
    label: str | None = None,
    is_list: bool = False,
) -> Quantity:
    """Its label is its name in words, unless another is given."""
    return Quantity(name, dimension, label or name.replace("_", " "), role, is_list=is_list)


def stress(
    name: str, *, label: str | None = None, measure: str | None = None, is_list: bool = False
) -> Quantity:
    """A stress, which it is unsafe to underestimate."""
    label = label or name.replace("_", " ")
    return Quantity(name, units.STRESS, label, Role.STRESS, "low", measure, is_list)


SHEAR_STRESS = stress("shear_stress", measure="shear_stress")
BENDING_STRESS = stress(
    "bending_stress", label="principal (bending) stress", measure="bending_stress"
)
VON_MISES_STRESS = stress("von_mises_stress", label="von Mises stress", measure="von_mises_stress")
TWISTED_STRESSES = (SHEAR_STRESS, BENDING_STRESS, VON_MISES_STRESS)
"""The three peaks, in the order for a wire that is twisted."""
BENT_STRESSES = (BENDING_STRESS, SHEAR_STRESS, VON_MISES_STRESS)
"""The same, for one that is bent."""

RATE = quantity("rate", units.RATE, role=Role.RATE)
FORCE = quantity("force", units.FORCE, role=Role.EFFORT)
DEFLECTION = quantity("deflection", units.LENGTH, role=Role.TRAVEL)
MIN_FORCE = quantity("min_force", units.FORCE)
MIN_DEFLECTION = quantity("min_deflection", units.LENGTH)
TORSION_RATE = quantity("rate", units.TORSION_RATE, role=Role.RATE)
TORQUE = quantity("torque", units.TORQUE, role=Role.EFFORT)
ROTATION = quantity("rotation", units.ANGLE, role=Role.TRAVEL)
MIN_TORQUE = quantity("min_torque", units.TORQUE)
MIN_ROTATION = quantity("min_rotation", units.ANGLE)
ENERGY = quantity("energy", units.ENERGY, role=Role.ENERGY)

# Of a coil that closes.
CONTACT_DEFLECTION = quantity("contact_deflection", units.LENGTH)
SOLID_FORCE = quantity("solid_force", units.FORCE, label="force at solid")
SOLID_SHEAR_STRESS = stress("solid_shear_stress", label="shear stress at solid")
WORKING_RATE = quantity("working_rate", units.RATE, label="rate at the load")

# Of a coil with hooks.
HOOK_BENDING_STRESS = stress("hook_bending_stress", measure="bending_stress")
HOOK_SHEAR_STRESS = stress("hook_shear_stress", measure="shear_stress")

# Of vibration.
FREQUENCIES = quantity("frequencies", units.FREQUENCY, label="frequency", is_list=True)
SURGE_FREQUENCY = quantity("surge_frequency", units.FREQUENCY)
FREQUENCY_MARGIN = quantity("frequency_margin", units.NUMBER)

# Of a coil as a column.
BUCKLING_DEFLECTION = quantity("buckling_deflection", units.LENGTH)
BUCKLING_FORCE = quantity("buckling_force", units.FORCE)
LATERAL_RATE = quantity("lateral_rate", units.RATE, role=Role.RATE)

# Of a coil with its ends, between plates.
EFFECTIVE_COILS = quantity("effective_coils", units.COUNT)
SIDE_FORCE = quantity("side_force", units.FORCE)
LOAD_ECCENTRICITY = quantity("load_eccentricity", units.LENGTH)
SOLID_LENGTH = quantity("solid_length", units.LENGTH)
DIAMETER_GROWTH = quantity("diameter_growth", units.LENGTH)

# Of a coil or a spiral that is wound far.
MOUNTED_DIAMETER = quantity("mounted_diameter", units.LENGTH)
GRIP_ROTATION = quantity("grip_rotation", units.ANGLE)
CLOSING_ROTATION = quantity("closing_rotation", units.ANGLE)

# Of a stack of leaves.
LEAF_STRESSES = stress("leaf_stresses", label="stress in leaf", is_list=True)
FULL_LENGTH_SHARE = quantity("full_length_share", units.NUMBER, label="share of full-length leaves")
BOLT_LOAD = quantity("bolt_load", units.FORCE)
BOLTED_STRESSES = stress("assembly_stresses", label="bolted stress in leaf", is_list=True)
BENDING_STRESS_RANGE = stress("bending_stress_range")

# Of a conical ring: the hoop stress at its five standard points, and at flat.
HOOP_STRESSES = {
    point: stress(f"stress_{point.lower()}", label=f"hoop stress at {point}")
    for point in ("OM", "I", "II", "III", "IV")
}
HOOP_STRESS_RANGES = {
    point: stress(f"stress_{point.lower()}_range", label=f"stress range at {point}")
    for point in ("II", "III")
}
FLAT_FORCE = quantity("flat_force", units.FORCE)
FLAT_STRESS = stress("flat_stress", label="hoop stress at OM, flat")

# Of springs that share a load.
MEMBER_FORCES = quantity("member_forces", units.FORCE, label="force in spring", is_list=True)
MEMBER_DEFLECTIONS = quantity(
    "member_deflections", units.LENGTH, label="deflection of spring", is_list=True
)
MEMBER_STRESSES = stress("member_stresses", label="stress in spring", is_list=True)
MEMBER_STRESS_RANGES = stress("member_stresses_range", label="stress range in spring", is_list=True)
MEMBER_MIN_FORCES = quantity(
    "member_min_forces", units.FORCE, label="least force in spring", is_list=True
)
MEMBER_HOOK_STRESSES = {
    HOOK_BENDING_STRESS: stress(
        "member_hook_bending_stresses", label="hook bending in spring", is_list=True
    ),
    HOOK_SHEAR_STRESS: stress(
        "member_hook_shear_stresses",
        label="hook shear in spring",
        measure="shear_stress",
        is_list=True,
    ),
}

Value = float | Sequence[float]
"""Of one quantity, in internal units."""


@dataclass(frozen=True)
class Values:
    """What one model gives. If the spring is made of others, `parts` has the same for each.

    `others` has the values of any further models that were solved, by their description's type.
    """

    by_quantity: Mapping[Quantity, Value]
    parts: tuple["Values", ...] = ()
    others: Mapping[type, "Values"] = field(default_factory=dict)

    def __contains__(self, wanted: Quantity) -> bool:
        return wanted in self.by_quantity

    def __getitem__(self, wanted: Quantity) -> float:
        value = self.by_quantity[wanted]
        assert not isinstance(value, Sequence), f"{wanted.name} is a list"
        return value

    def get(self, wanted: Quantity, default: float) -> float:
        """A number that the model may not have."""
        if wanted not in self:
            return default
        return self[wanted]

    def items_of(self, wanted: Quantity) -> Sequence[float]:
        """The values of a quantity that is a list."""
        value = self.by_quantity[wanted]
        assert isinstance(value, Sequence), f"{wanted.name} is no list"
        return value
