"""A leaf spring as it is made: along x, its width along y, the master leaf on top."""

from functools import partial

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.centre_lines import along
from springfea.geometry.leaf_stacks import Leaves
from springfea.geometry.leaves import Arm
from springfea.geometry.parts.shapes import Part, Piece, Swept
from springfea.geometry.paths import Path
from springfea.inputs.case import Problem
from springfea.inputs.coil import Wire

_TO_OTHER_ARM = np.diag([-1.0, 1.0, 1.0])
_ALONG_X_AGAIN = np.diag([1.0, 1.0, -1.0])


def part(problem: Problem[Leaves]) -> Part:
    """Each leaf, without eyes or holes. The bolt has not yet closed the nip."""
    arm = problem.spring.arm
    drop = _nip_gap(arm)
    pieces = []
    for leaf, thickness in enumerate(arm.thicknesses):
        joints = _joints(problem.spring, leaf)
        line = along(partial(_whole_leaf, arm, leaf), joints)
        if leaf >= arm.full:
            line = line.moved(np.eye(3), np.array([0.0, 0.0, -drop]))
        taper = None if arm.taper == "none" else partial(_taper, arm, joints)
        strip = Swept(line, Wire(thickness, arm.width, round=False), taper)
        pieces.append(Piece(f"leaf {leaf + 1}", strip))
    return Part(tuple(pieces))


def _joints(leaves: Leaves, leaf: int) -> Floats:
    """The places of the leaf's ends, and of each kink in its outline or jump in its curvature."""
    arm = leaves.arm
    tip = _tip(arm, leaf)
    on_one_arm = [tip]
    if arm.taper != "none":
        on_one_arm = arm.breaks(leaf)
    elif arm.nip and 0 < arm.clamp < tip and leaf >= arm.full:
        on_one_arm = [arm.clamp, tip]
    behind = [-station for station in on_one_arm] if leaves.arms == 2 else [0.0]
    return np.unique([*behind, *on_one_arm])


def _tip(arm: Arm, leaf: int) -> float:
    """Places are those of the master leaf. One below it lies on a larger arc, and ends sooner."""
    return arm.lengths[leaf] / (1 + arm.curvature * arm.depth(leaf))


def _whole_leaf(arm: Arm, leaf: int, stations: Floats) -> Path:
    """`Arm.path`, with its mirror image at negative x."""
    path, mirrored = arm.path(leaf, np.abs(stations)), stations < 0
    path.origins[mirrored] = path.origins[mirrored] @ _TO_OTHER_ARM
    path.frames[mirrored] = _TO_OTHER_ARM @ path.frames[mirrored] @ _ALONG_X_AGAIN
    return path


def _taper(arm: Arm, joints: Floats, places: Floats) -> Floats:
    return arm.scales(np.abs(np.interp(places, np.arange(len(joints)), joints)))


def _nip_gap(arm: Arm) -> float:
    """At the centre, when the more curved leaves touch the full-length ones with their tips."""
    if not arm.nip:
        return 0.0

    def face(leaf: int, side: int) -> Floats:
        path = arm.path(leaf, np.linspace(0, _tip(arm, leaf), 2000))
        return path.origins + side * arm.thicknesses[leaf] / 2 * path.frames[:, :, 0]

    above, below = face(arm.full - 1, side=-1), face(arm.full, side=1)
    return float(np.max(below[:, 2] - np.interp(below[:, 0], above[:, 0], above[:, 2])))
