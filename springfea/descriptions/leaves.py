"""One leaf of an arm as a solid."""

from functools import partial

import numpy as np

from springfea.arrays import Floats
from springfea.fem.solid.basis import strip_basis
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import along
from springfea.geometry.leaves import Arm
from springfea.inputs.coil import Wire


def leaf_solid(arm: Arm, leaf: int, joints: Floats, density: int, mirror: bool = True) -> Solid:
    """Cut at `joints`, which are distances from the centre. `density` is that over its section."""
    wire = Wire(arm.thicknesses[leaf], arm.width, round=False)
    if arm.taper == "thickness" and arm.curvature:
        density *= 2  # toward the thin tip, the stress peaks in an ever narrower band at the edges
    return Solid(
        line=along(partial(arm.path, leaf), joints),
        wire=wire,
        basis=strip_basis(wire, density, mirror),
        taper=None if arm.taper == "none" else partial(_taper, arm, joints),
    )


def _taper(arm: Arm, joints: Floats, places: Floats) -> Floats:
    return arm.scales(np.interp(places, np.arange(len(joints)), joints))
