"""A leaf spring in a picture: level, master on top, held by its clamp and loaded at its tips."""

import numpy as np

from springfea.descriptions.staging import (
    DOWN,
    Attitude,
    Bar,
    Force,
    Motion,
    Staging,
    Subject,
    vector,
)
from springfea.geometry.leaf_stacks import Leaves
from springfea.inputs.case import Problem

_CLEAR_VIEW = 0.27
"""The gap, as a part of the width, through which one can see from 15° above or below."""
_DEEPEST = 0.35
"""All the gaps together, at most, as a part of the spring's length."""


def stage(problem: Problem[Leaves], subject: Subject) -> Staging:
    """The leaves are drawn apart, since the peak can lie on a face between two of them."""
    leaves, arm, master = problem.spring, problem.spring.arm, subject.tracks[0]
    clear_gap = _CLEAR_VIEW * arm.width + 0.01 * arm.lengths[0]
    gap = min(clear_gap, _DEEPEST * leaves.arms * arm.lengths[0] / leaves.count)
    tip = master.centres[-1] + (0, 0, arm.thicknesses[0] / 2)
    sides = np.array([(1, 1, 1), (-1, 1, 1)])[: leaves.arms]
    forces = [
        Force(
            value=subject.effort / leaves.arms,
            point=vector(side * tip),
            direction=DOWN,
            motion=Motion(vector(side * master.motions[-1])),
        )
        for side in sides
    ]
    return Staging(
        attitude=Attitude(elevation=8, azimuth=-90, leeway=8),
        props=(_clamp(leaves, gap), *forces),
        shifts=tuple((0.0, 0.0, -gap * leaf) for leaf in range(leaves.count)),
        outlined=True,
        near_side=(0.0, -1.0, 0.0),
        notes=("The leaves are drawn apart.",) if leaves.count > 1 else (),
    )


def _clamp(leaves: Leaves, gap: float) -> Bar:
    """A block round the held length; a narrow band if only the centre is held; or a wall."""
    arm = leaves.arm
    margin = max(arm.thicknesses[0], 0.02 * arm.lengths[0])
    depth = sum(arm.thicknesses) + gap * (leaves.count - 1)
    middle = (arm.thicknesses[0] - depth) / 2
    if leaves.arms == 2:
        stop = max(arm.clamp, margin / 2)
        start = -stop
    else:
        start, stop = -2 * margin, arm.clamp
    return Bar(
        role="support",
        path=((start, 0.0, middle), (stop, 0.0, middle)),
        width=arm.width + margin,
        height=depth + 2 * margin,
        round=False,
    )
