"""A coil under any torque about its axis. It stays a uniform helix, on which the rod is exact."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from springfea.analyses.coil_rods import helical_rod
from springfea.descriptions.rods import WoundCoil
from springfea.fem.roots import root_between
from springfea.geometry.end_coils import tight_pitch
from springfea.inputs.coil import Coil
from springfea.inputs.material import Material

if TYPE_CHECKING:
    from springfea.fem.rod.helix import HelixState


@dataclass(frozen=True, kw_only=True)
class CoilState:
    """`spread` is the force with which closed coils press each other apart.

    `gap` is their clearance were that force not there.
    """

    travel: float
    effort: float
    energy: float
    coil: Coil
    spread: float
    gap: float


class CoilWinder:
    """The legs bend as linear cantilevers. `order` is that of the section solver's elements."""

    def __init__(self, wound: WoundCoil, material: Material, order: int) -> None:
        self._free = coil = wound.coil
        self._rod = rod = helical_rod(coil, material, order)
        self._closed_pitch = min(coil.pitch, tight_pitch(coil, coil.mean_diameter / 2, 0))
        bending, shear = rod.compliance[4, 4], rod.compliance[0, 0]
        self._leg_compliance = sum(leg * bending / 3 + shear / leg for leg in wound.legs if leg)
        wire = coil.wire
        self._small_torque = (
            1e-3 * material.youngs_modulus * wire.width**3 * wire.height / coil.mean_diameter
        )
        self._states: dict[float, CoilState] = {}

    def under(self, torque: float) -> CoilState:
        """The state under a torque."""
        if torque not in self._states:
            self._states[torque] = self._solve(torque)
        return self._states[torque]

    def first(self, excess: Callable[[CoilState], float]) -> CoilState:
        """The state at which a quantity that rises with the torque passes zero."""
        high = self._small_torque
        while excess(self.under(high)) < 0:
            high *= 1.5
        if excess(self.under(0.0)) >= 0:
            return self.under(0.0)
        return self.under(
            root_between(lambda torque: excess(self.under(torque)), 0, high, 1e-11 * high)
        )

    def at(self, travel: float) -> CoilState:
        """The state at a rotation."""
        return self.first(lambda state: state.travel - travel)

    def _solve(self, torque: float) -> CoilState:
        """If the coils would overlap, the force between them is found by a chord iteration."""
        rod, spread = self._rod, 0.0
        state, gap = self._spread_by(spread, torque)
        clearance = gap
        opening = math.tau * float(state.to_axis @ state.to_axis) ** 1.5 * rod.compliance[5, 5]
        for _ in range(30 if gap < 0 else 0):
            spread -= clearance / opening
            state, clearance = self._spread_by(spread, torque)
            if abs(clearance) < 1e-9 * self._closed_pitch:
                break
        turns = state.turning * rod.length / math.tau
        diameter, pitch = 2 * float(np.linalg.norm(state.to_axis)), clearance + self._closed_pitch
        return CoilState(
            travel=math.tau * (turns - self._free.turns) + self._leg_compliance * torque,
            effort=torque,
            energy=rod.energy(state) + self._leg_compliance * torque**2 / 2,
            coil=replace(self._free, mean_diameter=diameter, turns=turns, pitch=pitch),
            spread=spread,
            gap=gap,
        )

    def _spread_by(self, spread: float, torque: float) -> tuple["HelixState", float]:
        """The helix under that force between its turns, and the clearance between them."""
        state = self._rod.under(spread, torque - spread * self._closed_pitch / math.tau)
        return state, math.tau * state.rise / state.turning - self._closed_pitch
