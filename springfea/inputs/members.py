"""Springs as members of an assembly, and how a load divides among members of known rates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from springfea.inputs.coil import Coil
from springfea.inputs.load import Load
from springfea.inputs.quantities import (
    DEFLECTION,
    ENERGY,
    FORCE,
    MEMBER_DEFLECTIONS,
    MEMBER_FORCES,
    MEMBER_MIN_FORCES,
    MEMBER_STRESS_RANGES,
    MEMBER_STRESSES,
    RATE,
    Quantity,
    Value,
)


@dataclass(frozen=True, kw_only=True)
class MemberShape:
    """What an assembly needs to know of a coil.

    It is `pulled` or pressed, and starts to move at its `preload`. `has_length` says whether its
    `free_length` was stated. It goes solid after `stroke`, and is `linear_to_solid` if its stress
    grows in proportion until then.
    """

    coil: Coil
    small_diameter: float
    free_length: float
    has_length: bool
    pulled: bool = False
    preload: float = 0.0
    stroke: float = math.inf
    linear_to_solid: bool = False


@dataclass(frozen=True)
class LinearMember:
    """A member with its rate, and its stress under a unit force. It takes load after `slack`."""

    shape: MemberShape
    slack: float
    rate: float
    unit_stress: float


@dataclass(frozen=True)
class Shares:
    """`rate` is the slope just under the load, or 0 where the assembly is rigid.

    `forces` are in the wire: in series they stop at solid. A member that is still slack has none.
    """

    force: float
    deflection: float
    rate: float
    forces: list[float]
    deflections: list[float]

    def carried(self, series: bool) -> list[float]:
        """The force through each member. In series that is the whole, even if it is solid."""
        return [self.force] * len(self.forces) if series else self.forces


def share(members: Sequence[LinearMember], series: bool, load: Load) -> Shares:
    """The state under a load: in series all members have one force, side by side one deflection."""
    state_at = in_series if series else side_by_side
    wanted = load.effort or load.travel or 0

    def reached(common: float) -> float:
        state = state_at(members, common)
        return state.force if load.effort else state.deflection

    low, high = 0.0, wanted
    if series != bool(load.effort):  # the load is not what the members have in common
        while reached(high) < wanted and high < 1e15:
            high *= 2
        for _ in range(120):
            middle = (low + high) / 2
            if not low < middle < high:
                break
            low, high = (middle, high) if reached(middle) < wanted else (low, middle)
    found = state_at(members, high)
    if not load.effort:
        return replace(found, deflection=wanted)
    # The force leaps where a member with initial tension takes up its slack. Nothing moves there.
    in_a_leap = found.force >= wanted * (1 + 1e-9)
    return replace(found, force=wanted, rate=0 if in_a_leap else found.rate)


def in_series(members: Sequence[LinearMember], force: float) -> Shares:
    """The state of members that carry one force."""
    travels = [min(max(force - m.shape.preload, 0) / m.rate, m.shape.stroke) for m in members]
    forces = [m.shape.preload + m.rate * travel for m, travel in zip(members, travels)]
    moving = [m for m, travel in zip(members, travels) if 0 < travel < m.shape.stroke]
    rate = 1 / sum(1 / member.rate for member in moving) if moving else 0
    return Shares(force, sum(travels), rate, forces, travels)


def side_by_side(members: Sequence[LinearMember], deflection: float) -> Shares:
    """The state of members that have one deflection."""
    travels = [max(deflection - member.slack, 0) for member in members]
    forces = [
        member.shape.preload + member.rate * travel if travel else 0.0
        for member, travel in zip(members, travels)
    ]
    rate = sum(member.rate for member, travel in zip(members, travels) if travel > 0)
    return Shares(sum(forces), deflection, rate, forces, travels)


def totals(
    members: Sequence[LinearMember], series: bool, load: Load
) -> tuple[Shares, dict[Quantity, Value]]:
    """The shares of the load, and the assembly's quantities that follow from them."""
    found = share(members, series, load)
    states = list(zip(members, found.forces, found.deflections))
    values: dict[Quantity, Value] = {
        RATE: found.rate,
        FORCE: found.force,
        DEFLECTION: found.deflection,
        ENERGY: sum((m.shape.preload + force) * travel / 2 for m, force, travel in states),
        MEMBER_FORCES: found.carried(series),
        MEMBER_DEFLECTIONS: found.deflections,
        MEMBER_STRESSES: [force * member.unit_stress for member, force, _ in states],
    }
    if load.cyclic:
        effort = None if load.min_travel else max(load.min_effort or 0, 1e-12 * found.force)
        low = share(members, series, replace(load, effort=effort, travel=load.min_travel))
        values |= load.low_values(low.force, low.deflection)
        values[MEMBER_MIN_FORCES] = low.carried(series)
        values[MEMBER_STRESS_RANGES] = [
            max(high - max(least, member.shape.preload), 0) * member.unit_stress
            for member, high, least in zip(members, found.forces, low.forces)
        ]
    return found, values
