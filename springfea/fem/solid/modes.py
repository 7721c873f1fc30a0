"""Natural frequencies of a supported wire with consistent mass, by block Lanczos.

K φ = ω² M φ is solved in its inverted form, K⁻¹M φ = φ/ω², whose largest eigenvalues are the lowest
modes. With M = RᵀR and v = R φ, that is the symmetric problem R K⁻¹Rᵀ v = v/ω². The Krylov basis V
is kept orthonormal by full reorthogonalisation. The eigenpairs of Vᵀ R K⁻¹Rᵀ V give the Ritz values
and vectors.

A block of vectors finds both modes of a close pair, where a single one can converge on only one.
"""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.errors import AnalysisError
from springfea.fem.solid.basis import ONE
from springfea.fem.solid.model import MeshTooLargeError, Model
from springfea.fem.solid.rigid import to_local
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Loads, Motions, Solution
from springfea.fem.solid.supported import Supported
from springfea.geometry.paths import Path

BLOCK = 4
MOST_BLOCKS = 40
RESIDUAL = 1e-4
"""Relative. The error of a frequency goes as its square."""
_FEWEST_BLOCKS = 12
_BASIS_BYTES = 5e8


@dataclass(frozen=True, eq=False)
class Mode:
    """A mode shape of unit mass, and a summary of it at the stations of `path`.

    Attributes:
        lengths: (stations,), that each stands for.
        centres: (stations, 3), the mean displacement of each section, in space.
        about_centres: (stations, 3), the mean square of the rest, along each axis of the section.
    """

    shape: Solution
    path: Path
    lengths: Floats
    centres: Floats
    about_centres: Floats


@dataclass(frozen=True, eq=False)
class Modes:
    """Rising `frequencies` (modes,) in Hz, with their `modes`.

    `axial` is the frequency of the mode that moves the most mass along z, which may lie above the
    rest.
    """

    frequencies: Floats
    modes: list[Mode]
    axial: float


class _Mass:
    """R, the root of the consistent mass. It is integrated at the stations, so is block-diagonal.

    A field is (slices, stations, cases, 3·functions), in each station's frame.
    """

    def __init__(self, solid: Solid, density: float) -> None:
        self._solid, basis, stations = solid, solid.basis, solid.stations
        means = np.tensordot(stations.stretch_terms, basis.products, axes=1)
        masses = density * solid.areas(stations) * solid.lengths
        self._lower = np.linalg.cholesky(masses[..., None, None] * means)
        self._warps = basis.warps.reshape(-1, basis.size)
        rigid = basis.rigid_motions(stations.half_sizes).reshape(*solid.places.shape, -1, 6)
        local = to_local(solid.path.origins, solid.path.frames).reshape(*solid.places.shape, 6, 6)
        self._rigid = rigid @ local
        self._integration = solid.element.integration(solid.element.stations)
        self.size = solid.places.size * len(self._warps)

    def fields(self, motions: Motions) -> Floats:
        """The displacement at the stations."""
        rates = motions.rates()
        within = self._integration @ rates.reshape(*rates.shape[:2], -1)
        twists = motions.joint_twists()[:-1, None] + within.reshape(rates.shape)
        return twists @ self._rigid.swapaxes(2, 3) + motions.warps @ self._warps.T

    def translation(self) -> Floats:
        """The field of a unit translation along z."""
        return self._rigid[:, :, None, :, 2]

    def root_times(self, fields: Floats) -> Floats:
        """(cases, size): R times `fields`."""
        weighted = fields.reshape(*fields.shape[:2], -1, self._lower.shape[2]) @ self._lower
        return np.moveaxis(weighted.reshape(fields.shape), 2, 0).reshape(-1, self.size)

    def loads(self, vectors: Floats) -> Loads:
        """Rᵀ times `vectors` (cases, size)."""
        solid, shape = self._solid, self._solid.places.shape
        by_station = np.moveaxis(vectors.reshape(len(vectors), *shape, -1), 0, 2)
        forces = by_station.reshape(*shape, -1, self._lower.shape[2]) @ self._lower.swapaxes(2, 3)
        forces = forces.reshape(by_station.shape)
        wrenches = forces @ self._rigid
        on_slices = wrenches.sum(axis=1)
        from_here_on = np.cumsum(on_slices[::-1], axis=0)[::-1]
        beyond = (from_here_on - on_slices)[:, None] * solid.element.weights[:, None, None]
        within = (self._integration.T @ wrenches.reshape(*shape, -1)).reshape(wrenches.shape)
        on_strains = (beyond + within) @ solid.to_origin * solid.stations.speeds[..., None, None]
        return Loads(from_here_on[0], on_strains, forces @ self._warps)


def lowest_modes(model: Model, density: float, count: int, axial: bool) -> Modes:
    """The lowest `count` modes. Unless `axial` is asked for, `Modes.axial` is just the lowest."""
    body = Supported(model)
    mass = _Mass(model.solid, density)
    most_blocks = min(MOST_BLOCKS, int(_BASIS_BYTES / (8 * BLOCK * mass.size)))
    if most_blocks < _FEWEST_BLOCKS:
        raise MeshTooLargeError(
            f"The modes of {model.solid.dofs:,} unknowns are past the limit.\nGive fewer turns."
        )

    def flexibility_times(vectors: Floats) -> Floats:
        return mass.root_times(mass.fields(body.solve(mass.loads(vectors))))

    # The random vectors load every function of the section, or a twisting mode could be missed.
    start = np.random.default_rng(0).random((BLOCK, mass.size)) - 0.5
    start[0] = axial_inertia = mass.root_times(mass.translation())[0]
    most_vectors = most_blocks * BLOCK
    basis = np.empty((most_vectors, mass.size))
    projected = np.zeros((most_vectors, most_vectors))
    block = flexibility_times(start)
    for size in range(BLOCK, most_vectors + 1, BLOCK):
        new = slice(size - BLOCK, size)
        basis[new] = _orthonormalised(block, basis[: new.start])
        block = flexibility_times(basis[new])
        projected[new, :size] = block @ basis[:size].T
        block -= projected[new, :size] @ basis[:size]
        if size <= 2 * count:
            continue

        values, vectors = np.linalg.eigh(projected[:size, :size])
        values = values[::-1]
        vectors = vectors[:, ::-1]
        residuals = np.linalg.norm(_gram_root(block) @ vectors[new], axis=0) / np.abs(values)
        axial_mode = 0
        if axial:
            participation = basis[:size] @ axial_inertia @ vectors
            axial_mode = int(np.abs(participation).argmax())
        if max(residuals[: count + 1].max(), residuals[axial_mode]) < RESIDUAL:
            inertia = (vectors[:, :count] / values[:count]).T @ basis[:size]
            return Modes(
                frequencies=1 / (math.tau * np.sqrt(values[:count])),
                modes=_modes(model, mass, body.solve(mass.loads(inertia))),
                axial=1 / (math.tau * math.sqrt(values[axial_mode])),
            )
    failure = MeshTooLargeError if most_blocks < MOST_BLOCKS else AnalysisError
    raise failure(
        "The eigensolver did not converge on the lowest modes.\n"
        "Try fewer turns, or a coarser --accuracy."
    )


def _modes(model: Model, mass: _Mass, motions: Motions) -> list[Mode]:
    solid = model.solid
    fields = mass.fields(motions).reshape(solid.places.size, len(motions.first), 3, -1)
    return [
        Mode(
            shape=motions.case(number, model.material),
            path=solid.path,
            lengths=solid.lengths.ravel(),
            centres=np.einsum("pij,pj->pi", solid.path.frames, field[..., ONE]),
            about_centres=np.sum(field[..., ONE + 1 :] ** 2, axis=2),
        )
        for number, field in enumerate(fields.swapaxes(0, 1))
    ]


def _orthonormalised(block: Floats, basis: Floats) -> Floats:
    """`block`, which is overwritten, made orthonormal and orthogonal to `basis`."""
    for _ in range(2):  # the second pass removes the round-off of the first
        block -= block @ basis.T @ basis
        triangle = np.linalg.qr(_gram_root(block), mode="r")
        block = np.linalg.inv(triangle).T @ block
    return block


def _gram_root(block: Floats) -> Floats:
    """R with RᵀR = block blockᵀ, even if round-off has made that a little indefinite."""
    values, vectors = np.linalg.eigh(block @ block.T)
    return np.sqrt(np.maximum(values, 1e-15 * values.max()))[:, None] * vectors.T
