"""A leaf spring, described for the analyses."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from springfea.descriptions.leaves import leaf_solid
from springfea.descriptions.stacks import EquivalentPlate, LeavesInContact
from springfea.descriptions.vibration import MODE_DEGREE, VibratingSolid, clamped_at
from springfea.fem.solid.model import Model
from springfea.geometry.divisions import graded
from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem

if TYPE_CHECKING:
    from springfea.fem.solid.modes import Mode

_SEVERAL_LEAVES = (
    "[spring] has several leaves, whose modes depend on the friction between them.\n"
    "Modes need a single leaf."
)


def stack(problem: Problem[Leaves]) -> LeavesInContact:
    """As it is built."""
    return LeavesInContact(problem.spring)


def plate(problem: Problem[Leaves]) -> EquivalentPlate:
    """As the textbook sees it."""
    return EquivalentPlate(problem.spring)


def without_nip(problem: Problem[Leaves]) -> Problem[Leaves]:
    """The plate has none."""
    return problem.of(replace(problem.spring, arm=replace(problem.spring.arm, nip=0.0)))


def vibrating(problem: Problem[Leaves]) -> VibratingSolid:
    """A single leaf."""
    arm = problem.spring.arm

    def model(resolution: Resolution) -> Model:
        length, tapers = arm.breaks(0)[1] - arm.clamp, arm.taper != "none"
        size = min(arm.thicknesses[0], length / 20)
        joints = arm.clamp + graded(
            length, size, resolution.along, (True, tapers), longest=length / 5
        )
        joints = np.append(joints, arm.breaks(0)[2:])
        solid = leaf_solid(arm, 0, joints, resolution.across, mirror=False)
        solid = replace(solid, degree=MODE_DEGREE)
        return Model(solid, problem.material, (clamped_at(solid, 0),))

    return VibratingSolid(
        supports="One arm, clamped at its root, its tip free.",
        model=model,
        name_mode=_name_mode,
        obstacle=_SEVERAL_LEAVES if problem.spring.count > 1 else None,
    )


def _name_mode(mode: "Mode") -> str:
    """By the largest part of its motion: that of the centre line each way, or that about it."""
    centres = np.einsum("pij,pi->pj", mode.path.frames, mode.centres)
    bending, sideways, lengthwise = mode.lengths @ centres**2
    twisting = mode.lengths @ mode.about_centres.sum(axis=1)
    shares = {
        "bending": bending,
        "sideways": sideways,
        "lengthwise": lengthwise,
        "twisting": twisting,
    }
    return max(shares, key=lambda name: shares[name])
