"""The stiffness of one slice, in unknowns that leave out its rigid motion.

A long spring moves far more than it strains, and a solve for plain displacements loses a digit for every factor of
ten between the two. So each end plane of a slice moves as a rigid body plus a warp, in its own frame. The slice's
unknowns are the two warps, the middle plane's displacement, and the step in rigid motion from one end to the other.
The solution is that of the usual equations, but the conditioning no longer depends on the wire's length.
"""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem import hexahedra
from springfea.fem.rigid import rigid_modes
from springfea.geometry.sweep import Sweep
from springfea.spec.material import Material


class PlaneUnknowns:
    """Numbers the unknowns of a plane. With `mirror`, displacement is symmetric about the section's x axis."""

    def __init__(self, points: Floats, mirror: bool) -> None:
        nodes = np.arange(len(points))
        signs = np.ones((len(points), 3))
        if mirror:
            image = np.abs(points[:, None] * (1, -1) - points).sum(axis=2).argmin(axis=1)
            signs[:, 1] = np.sign(image - nodes)
            nodes = np.minimum(nodes, image)
        self.signs = signs.ravel()
        names = (3 * nodes[:, None] + np.arange(3)).ravel()
        self.leaders = np.unique(names[self.signs != 0])
        self.size = len(self.leaders)
        self.numbers = np.searchsorted(self.leaders, names) % self.size
        self.twists = np.array([0, 2, 4]) if mirror else np.arange(6)
        self._gather = sparse.csr_array((self.signs, (self.numbers, np.arange(len(names)))))

    def gather(self, forces: Floats) -> Floats:
        """(planes, cases, nodes, 3) to (planes, cases, size)."""
        return (self._gather @ forces.reshape(-1, len(self.signs)).T).T.reshape(*forces.shape[:2], self.size)

    def reduced(self, matrix: Floats) -> Floats:
        """(3·nodes, 3·nodes) to (size, size)."""
        return self._gather @ (self._gather @ matrix).T

    def expand(self, values: Floats) -> Floats:
        """(..., size) to (..., nodes, 3)."""
        return (values[..., self.numbers] * self.signs).reshape(*values.shape[:-1], -1, 3)

    def rigid(self, points: Floats) -> Floats:
        """(size, twists): the rigid motions of a plane with these local points."""
        return rigid_modes(points).reshape(-1, 6)[self.leaders][:, self.twists]


@dataclass(frozen=True, eq=False)
class Elimination:
    """What is kept when inner unknowns are condensed onto two planes: their Cholesky factor, and the coupling."""

    factor: Floats
    coupling: Any

    def solve(self, loads: Floats) -> Floats:
        """For loads (cases, inner unknowns)."""
        return lapack.dpotrs(self.factor, loads.T, lower=1)[0].T


def cholesky(matrix: Floats) -> Floats:
    factor, failed = lapack.dpotrf(matrix.T, lower=1, clean=0)
    if failed:
        raise AnalysisError("The stiffness matrix is singular: the section is too slender for its elements.")
    return factor


def condense(inner: Floats, coupling: Floats) -> tuple[Floats, Floats]:
    """The factor of `inner`, and couplingᵀ inner⁻¹ coupling."""
    factor = cholesky(inner)
    half = blas.dtrsm(1.0, factor, coupling.T, side=1, lower=1, trans_a=1)
    return factor, half @ half.T


class SliceBuilder:
    """Assembles and condenses any slice of one sweep."""

    def __init__(self, sweep: Sweep, material: Material, mirror: bool) -> None:
        self.sweep, self.material = sweep, material
        self.unknowns = unknowns = PlaneUnknowns(sweep.section.points, mirror)
        # With a mirror, the elements on one side stand for their images too.
        middles = sweep.section.points[sweep.section.cells[:, 4], 1] / np.ptp(sweep.section.points[:, 1])
        counts = 1 + np.sign(middles.round(9)) * mirror
        self._cells = sweep.slice_cells[counts > 0]
        self._rigid = None if sweep.scales is not None else self._rigid_motions(0)
        self._warp = (
            None if sweep.scales is not None else unknowns.reduced(hexahedra.warp_stiffness(sweep.section, material))
        )
        local = 3 * np.tile(sweep.section.cells[counts > 0], 3)[..., None] + np.arange(3)
        # Order: first plane, last plane, middle plane.
        blocks = np.repeat([0, 2, 1], 9)[:, None] * unknowns.size
        numbers: Ints = (unknowns.numbers[local] + blocks).reshape(-1, 81)
        self._places = (numbers[:, :, None] * 3 * unknowns.size + numbers[:, None, :]).ravel()
        signs = unknowns.signs[local].reshape(-1, 81)
        self._signs = signs[:, :, None] * signs[:, None, :] * counts[counts > 0, None, None] if mirror else None

    def build(self, number: int) -> tuple[Elimination, Floats]:
        """The elimination of a slice's middle plane and step, and the stiffness left on its two warps."""
        size, planes = self.unknowns.size, 2 * number + np.arange(3)
        matrix = self._assemble(planes)
        (_, first_rigid), (last, last_rigid) = (self._rigid or self._rigid_motions(plane) for plane in planes[::2])
        step = last.T @ matrix[size : 2 * size]
        outer, middle = slice(0, 2 * size), slice(2 * size, None)
        inner = np.block(
            [[matrix[middle, middle], step[:, middle].T], [step[:, middle], step[:, size : 2 * size] @ last]]
        )
        coupling = np.vstack([matrix[middle, outer], step[:, outer]])
        factor, relief = condense(inner, coupling)
        stiffness = matrix[outer, outer] - relief
        # A rigid part of a warp costs no energy, since the step can undo it. This term picks the warp that has none.
        for plane, projection in ((slice(0, size), first_rigid), (slice(size, 2 * size), last_rigid)):
            stiffness[plane, plane] += np.trace(stiffness[plane, plane]) / size * projection
        return Elimination(factor, sparse.csr_array(coupling) if size > 150 else coupling), stiffness

    def _rigid_motions(self, plane: int) -> tuple[Floats, Floats]:
        """Those of a plane (size, twists), and the projection onto them."""
        modes = self.unknowns.rigid(self.sweep.local_points(np.array(plane)))
        basis = np.linalg.qr(modes)[0]
        return modes, basis @ basis.T

    def _assemble(self, planes: Ints) -> Floats:
        sweep, size = self.sweep, 3 * self.unknowns.size
        frames, origins = sweep.path.frames[planes], sweep.path.origins[planes]
        nodes = (origins - origins[0])[:, None] + sweep.local_points(planes) @ frames.swapaxes(1, 2)
        matrices = hexahedra.stiffness(nodes.reshape(-1, 3)[self._cells], np.repeat(frames, 9, axis=0), self.material)
        if self._signs is not None:
            matrices *= self._signs
        matrix = np.asarray(np.bincount(self._places, matrices.ravel(), size * size), float).reshape(
            3, -1, 3, size // 3
        )
        if self._warp is not None:
            warp = self._warp * (hexahedra.HOURGLASS * np.ptp(sweep.path.distances[planes]))
            for (row, a), (column, b) in product(enumerate((1, 1, -2)), repeat=2):
                matrix[row, :, column] += a * b * warp
        return matrix.reshape(size, size)
