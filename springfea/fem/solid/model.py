"""A wire held and loaded through grips, and how large its discretisation may be."""

from dataclasses import dataclass, field, replace

import numpy as np

from springfea.arrays import Floats
from springfea.errors import AnalysisError
from springfea.fem.solid.rigid import shift
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Solution
from springfea.inputs.material import Material

ALL = (0, 1, 2, 3, 4, 5)
"""The six motions of a point: along x, y and z, then about them."""
MEMORY_LIMIT = 1.0e9
"""Bytes for the factorisation. With the rest of the process, a run then stays under 2 GB."""
MOST_FUNCTIONS = 330
"""Over a section. The cost of a station goes as their cube."""


class MeshTooLargeError(AnalysisError):
    """The mesh would not fit in the memory limit."""


@dataclass(frozen=True, eq=False)
class Grip:
    """The cross-section at a `joint`, joined to `point` (3,) by a rigid arm.

    Some of the point's six motions are `held`, and the rest take the wrench `load` (6,). The
    section is free to warp, and takes its load as a linear traction. `clamped` makes an end face
    rigid instead.
    """

    name: str
    joint: int
    point: Floats
    held: tuple[int, ...] = ()
    load: Floats = field(default_factory=lambda: np.zeros(6))
    clamped: bool = False


@dataclass(frozen=True, eq=False)
class Model:
    """A solid with its supports and loads.

    One that is `endless` is a uniform helix under a load along its axis. It has two grips, the
    first held and the second loaded.
    """

    solid: Solid
    material: Material
    grips: tuple[Grip, ...]
    endless: bool = False

    def scaled(self, factor: float) -> "Model":
        """With `factor` times the loads."""
        grips = tuple(replace(grip, load=grip.load * factor) for grip in self.grips)
        return replace(self, grips=grips)

    def wrenches(self) -> Floats:
        """(joints, 6): the loads, about the origin."""
        wrenches = np.zeros((self.solid.slices + 1, 6))
        arms = shift(np.array([grip.point for grip in self.grips]))
        for grip, arm in zip(self.grips, arms):
            wrenches[grip.joint] += grip.load @ arm
        return wrenches

    def work(self, solution: Solution) -> float:
        """Each load times its own travel, summed: twice the strain energy."""
        return float(np.sum(self.wrenches() * solution.joint_twists()))


def check_size(*solids: Solid) -> None:
    """Refuse solids whose factorisation would pass the memory limit.

    That is made of dense blocks, each the square of the number of a section's warps.
    """
    if max(len(solid.basis.powers) for solid in solids) > MOST_FUNCTIONS:
        raise MeshTooLargeError("The section needs polynomials of too high a degree.")
    entries = 0
    for solid in solids:
        size = solid.basis.size
        blocks = (solid.degree**2 + 2) * len(solid.runs) + 3 * solid.slices
        entries += blocks * size**2 + 40 * size * solid.places.size
    if 8 * entries > MEMORY_LIMIT:
        raise MeshTooLargeError(
            f"A mesh of {sum(solid.dofs for solid in solids):,} unknowns needs more than the "
            f"limit of {MEMORY_LIMIT / 1e9:g} GB.\nTry a spring with fewer turns or leaves."
        )
