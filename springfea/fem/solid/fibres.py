"""Chosen displacements of a solid, and the forces that do work on them."""

from functools import cached_property

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.fem.solid.rigid import to_local
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Loads, Motions, joint_loads
from springfea.fem.solid.supported import Supported


class Fibres:
    """Straight fibres through a strip's thickness, x. Each moves by its mean displacement.

    They lie at `places` (fibres,) along the strip, and at `across` (fibres,) in Y. Only their
    displacement along `directions` (fibres, 3) counts. The solid is its own mirror image, so a
    fibre stands for its image too.

    A force on a fibre is taken as its wrench on the joint before it, plus a rest that is in
    balance, and loads the fibre's own slice alone.
    """

    def __init__(self, solid: Solid, places: Floats, across: Floats, directions: Floats) -> None:
        self._solid, basis, element = solid, solid.basis, solid.element
        assert basis.mirror
        self.count = len(places)
        self._slices, parts = solid.within_slices(places)
        path = solid.line.at(places)
        local = np.einsum("pij,pi->pj", path.frames, directions)
        self._wrenches = (local[:, None] @ to_local(path.origins, path.frames)[:, :3])[:, 0]

        # The rest, as (fibres, stations, ...).
        means = basis.values(np.column_stack([0 * across, across])) * (basis.powers[:, 0] == 0)
        on_warps = np.einsum("pi,ipw->pw", local, means @ basis.warps)
        self._on_warps = element.interpolation(parts)[..., None] * on_warps[:, None]
        lengths = element.integration(parts) * solid.stations.speeds[self._slices]
        forces = np.einsum("pi,pgij->pgj", self._wrenches, solid.to_origin[self._slices])
        self._on_strains = lengths[..., None] * forces

    def loads(self, forces: Floats) -> Loads:
        """One case, with these `forces` (fibres,)."""
        solid = self._solid
        in_slices = self._membership * forces
        wrenches = np.vstack([in_slices @ self._wrenches, np.zeros(6)])
        on_strains, on_warps = (
            np.tensordot(in_slices, rest, axes=1)[:, :, None]
            for rest in (self._on_strains, self._on_warps)
        )
        rests = Loads(np.zeros((1, 6)), on_strains, on_warps)
        return joint_loads(solid, wrenches[:, None]).plus(rests)

    def displacements(self, motions: Motions) -> Floats:
        """(fibres, cases)."""
        found = np.einsum("fci,fi->fc", motions.joint_twists()[self._slices], self._wrenches)
        if len(motions.first) == 1:  # a loop over the slices would take longer than the sums
            strains, warps = motions.strains[self._slices, :, 0], motions.warps[self._slices, :, 0]
            found[:, 0] += np.einsum("fgi,fgi->f", self._on_strains, strains)
            found[:, 0] += np.einsum("fgi,fgi->f", self._on_warps, warps)
            return found
        for own, strains, warps in zip(self._membership, motions.strains, motions.warps):
            for loads, values in ((self._on_strains[own], strains), (self._on_warps[own], warps)):
                found[own] += (loads.swapaxes(0, 1) @ values.swapaxes(1, 2)).sum(axis=0)
        return found

    def flexibility(self, body: Supported) -> Floats:
        """(fibres, fibres): how far each moves under a unit force on each other.

        The body must be held at its first section alone.
        """
        solid, twists = self._solid, np.flatnonzero(np.abs(self._wrenches).max(axis=0) > 1e-12)
        # A case for each part of a wrench, on each joint but the last. A fibre's is a sum of those.
        units = np.kron(np.eye(solid.slices + 1, solid.slices)[..., None], np.eye(6)[twists])
        motions = body.solve(joint_loads(solid, units))
        amounts = self._membership.T[..., None] * self._wrenches[:, None, twists]
        amounts = amounts.reshape(self.count, -1)
        at_joints = motions.joint_twists()[:-1, :, twists].swapaxes(1, 2)
        of_wrenches = amounts @ at_joints.reshape(amounts.shape[1], -1)
        mixed = (self.displacements(motions) - of_wrenches / 2) @ amounts.T
        of_rests = body.chain.local_flexibility(self._slices, self._on_strains, self._on_warps)
        return mixed + mixed.T + of_rests

    @cached_property
    def _membership(self) -> Flags:
        """(slices, fibres): whether each lies in each."""
        return np.arange(self._solid.slices)[:, None] == self._slices
