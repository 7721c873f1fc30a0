"""A wire on its supports, factorised once and then solved for any loads.

The supports are met by the force method. With S (held, 6) the motion of each held direction in a
rigid twist of the whole wire:

1. The reactions -S⁺ᵀ · (resultant of the load) balance the load.
2. The null space of Sᵀ holds the redundants: the sets of reactions that balance each other. They
   are added in the amounts that make the motions of the supports compatible.
3. A rigid twist then brings the supports back to their places.
"""

from dataclasses import replace

import numpy as np

from springfea.arrays import Floats
from springfea.fem.solid.chain import Chain
from springfea.fem.solid.model import Model, check_size
from springfea.fem.solid.rigid import shift
from springfea.fem.solid.solution import Loads, Motions, joint_loads


class Supported:
    """A factorised model. `loads` are those of its own grips."""

    def __init__(self, model: Model) -> None:
        self.model = model
        solid = model.solid
        check_size(solid)
        clamped = {grip.joint for grip in model.grips if grip.clamped}
        self.chain = Chain(solid, model.material, (0 in clamped, solid.slices in clamped))
        self.loads = joint_loads(solid, model.wrenches()[:, None])

        held = [grip for grip in model.grips if grip.held]
        self._joints = np.array([grip.joint for grip in held for _ in grip.held])
        self._supports = np.vstack([shift(grip.point)[list(grip.held)] for grip in held])
        left, sizes, right = np.linalg.svd(self._supports)
        self._pseudoinverse = right.T / sizes @ left[:, :6].T
        self._redundants = left[:, 6:].T
        if len(self._redundants):
            self._redundant_motions = self.chain.solve(self._reactions(self._redundants))
            misfits = self._held_motions(self._redundant_motions) @ self._redundants.T
            self._redundant_stiffness = np.linalg.inv(misfits)

    def solve(self, loads: Loads) -> Motions:
        """With every held direction at rest."""
        if self._joints.any():  # a reaction on the first section strains nothing
            loads = loads.plus(self._reactions(-loads.resultants @ self._pseudoinverse))
        motions = self.chain.solve(loads)
        if not self._joints.any():
            return motions
        if len(self._redundants):
            misfits = self._held_motions(motions) @ self._redundants.T
            motions = motions.plus(self._redundant_motions, -misfits @ self._redundant_stiffness)
        return replace(motions, first=-self._held_motions(motions) @ self._pseudoinverse.T)

    def _reactions(self, amounts: Floats) -> Loads:
        """The loads of `amounts` (cases, held) in the held directions."""
        solid = self.model.solid
        wrenches = np.zeros((solid.slices + 1, len(amounts), 6))
        np.add.at(wrenches, self._joints, amounts.T[..., None] * self._supports[:, None])
        return joint_loads(solid, wrenches)

    def _held_motions(self, motions: Motions) -> Floats:
        """(cases, held): how far each held direction has moved."""
        return np.einsum("hci,hi->ch", motions.joint_twists()[self._joints], self._supports)
