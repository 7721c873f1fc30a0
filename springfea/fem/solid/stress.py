"""Stress recovery in a swept solid. It is read at the stations, and interpolated between them.

Inside, σ = λ tr ε I + 2μ ε. A free surface is in plane stress, so there only the strains in the
surface are used, as with a strain gauge:

    σ_along  = E (ε_along + ν ε_around) / (1 - ν²)
    σ_around = E (ε_around + ν ε_along) / (1 - ν²)
    τ = G γ

"Along" is along the wire, and "around" is round the rim of its section. Points are in X and Y.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from springfea.arrays import Floats
from springfea.fem.solid.basis import Rim
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.stations import gradients

Recovery = Literal["surface", "linearised", "smoothed"]
"""Which stress counts: that of `surface_stress`, or of `linearised_stress` in its two forms."""


def stress_tensors(solution: Solution, slices: slice, points: Floats) -> Floats:
    """(slices, stations, points, 3, 3), in each station's frame."""
    lam, mu = solution.material.lame
    gradient = np.moveaxis(_gradient(solution, slices, points), (0, 1), (-2, -1))
    dilatation = np.einsum("...ii", gradient)[..., None, None]
    return mu * (gradient + gradient.swapaxes(-1, -2)) + lam * dilatation * np.eye(3)


def surface_stress(solution: Solution, slices: slice, rim: Rim) -> Floats:
    """(slices, stations, faces·points, 3): σ_along, σ_around and τ."""
    points, tangents = rim.points.reshape(-1, 2), rim.tangents.reshape(-1, 2)
    stations = solution.solid.stations.of(slices)
    gradient = _gradient(solution, slices, points)
    half_x, half_y = stations.half_sizes[..., :1], stations.half_sizes[..., 1:]
    cos, sin = half_x * tangents[:, 0], half_y * tangents[:, 1]
    length = np.sqrt(cos**2 + sin**2)
    cos, sin = cos / length, sin / length

    # A fibre of the surface leans out of the wire's direction, by a taper or a twist of the wire.
    x, y = half_x * points[:, 0], half_y * points[:, 1]
    twists, tapers = stations.twists[..., None], stations.tapers[..., None]
    fibre_x = twists[:, :, 0] - twists[:, :, 5] * y + tapers[:, :, 0] * x
    fibre_y = twists[:, :, 1] + twists[:, :, 5] * x + tapers[:, :, 1] * y
    stretches = stations.stretches(points)
    lean = (fibre_x * sin - fibre_y * cos) / stretches
    forward = 1 / np.sqrt(1 + lean**2)
    wire = np.array([lean * forward * sin, -lean * forward * cos, forward])

    du_rim = cos * gradient[0] + sin * gradient[1]
    du_wire = np.einsum("d...,di...->i...", wire, gradient)
    along = np.einsum("i...,i...->...", du_wire, wire)
    around = cos * du_rim[0] + sin * du_rim[1]
    shear = cos * du_wire[0] + sin * du_wire[1] + np.einsum("i...,i...->...", du_rim, wire)
    nu = solution.material.poisson_ratio
    plane_modulus = solution.material.youngs_modulus / (1 - nu**2)
    stress = np.stack([along + nu * around, around + nu * along, (1 - nu) / 2 * shear], axis=-1)
    stress *= plane_modulus
    if rim.closed:
        return stress
    skews = np.arctan((fibre_x * cos + fibre_y * sin) * forward / stretches)
    return _with_free_edges(solution, rim, stress, skews)


def _with_free_edges(solution: Solution, rim: Rim, stress: Floats, skews: Floats) -> Floats:
    """Where two free faces meet, the stress is uniaxial: E times the strain of the edge.

    Polynomials of degree p miss that by more than they miss anything else, over about 1/p² of the
    face. So it is imposed, and the change fades over that distance. `skews` are the angles of the
    fibres from "along" toward "around".
    """
    by_face = stress.reshape(*stress.shape[:2], *rim.points.shape[:2], 3)
    at_edges = by_face[..., [0, -1], :]
    skew = skews.reshape(by_face.shape[:-1])[..., [0, -1]]
    cos, sin = np.cos(skew), np.sin(skew)
    uniaxial = np.stack([cos**2, sin**2, cos * sin], axis=-1)
    lengthwise = np.sum(at_edges * uniaxial * (1, 1, 2), axis=-1)
    crosswise = at_edges[..., 0] + at_edges[..., 1] - lengthwise
    true = (lengthwise - solution.material.poisson_ratio * crosswise)[..., None] * uniaxial

    blends = []
    for points, tangents in zip(rim.points, rim.tangents):
        axis = int(np.abs(tangents[0]).argmax())
        nearness = (1 + np.outer(points[:, axis], points[[0, -1], axis])) / 2
        blends.append(nearness ** (solution.solid.basis.degrees[axis] ** 2 // 2))
    return (by_face + np.array(blends) @ (true - at_edges)).reshape(stress.shape)


def linearised_stress(solution: Solution, slices: slice, points: Floats, smooth: bool) -> Floats:
    """As `surface_stress`, in planes x = constant of a rectangle that may carry contact forces.

    The stress is the linear one, through the thickness, that has the same force and moment. A line
    load is singular on the face, but leaves those two finite. If `smooth`, it is also the parabola
    that fits best across the width. That keeps a plate's broad variation, but not the spike where
    a corner of another leaf bears.
    """
    basis, material = solution.solid.basis, solution.material
    lam, mu = material.lame
    inside, weights = basis.quadrature
    gradient = _gradient(solution, slices, inside)
    along = lam * np.trace(gradient) + 2 * mu * gradient[2, 2]
    # The stress across the width comes from its strain, which a line load leaves smooth.
    across = material.youngs_modulus * gradient[1, 1] + material.poisson_ratio * along
    shear = mu * (gradient[1, 2] + gradient[2, 1])

    in_x, in_y = basis.powers.T
    kept = (in_x <= 1) & (in_y <= (2 if smooth else in_y))
    fit = weights[:, None] * basis.at_quadrature[:, kept] @ basis.values(points)[:, kept].T
    return np.stack([along @ fit, across @ fit, shear @ fit], axis=-1)


def end_steps(solid: Solid, stress: Floats, first: int = 0, apart: Sequence[int] = ()) -> Floats:
    """(slices, 2, ...): what makes `stress` (slices, stations, ...) continuous at the joints.

    Its slices begin with that `first`, and the joints `apart` are left as they are. Each slice
    extrapolates to its two ends. Where two meet, the shorter is the nearer to the truth, and has
    far more weight.
    """
    to_ends = solid.element.interpolation(np.array([0.0, 1.0]))
    ends = to_ends @ stress.reshape(*stress.shape[:2], -1)
    weights = np.diff(solid.distances[first : first + len(stress) + 1]) ** -3
    shares = (weights[1:] / (weights[:-1] + weights[1:]))[:, None]
    jumps = ends[1:, 0] - ends[:-1, 1]
    jumps[[joint - first - 1 for joint in apart if 0 < joint - first < len(stress)]] = 0
    steps = np.zeros_like(ends)
    steps[:-1, 1] = shares * jumps
    steps[1:, 0] = (shares - 1) * jumps
    return steps.reshape(len(stress), 2, *stress.shape[2:])


def _gradient(solution: Solution, slices: slice, points: Floats) -> Floats:
    """(3, 3, slices, stations, points): the slope of the displacement, by direction and part."""
    basis, stations = solution.solid.basis, solution.solid.stations.of(slices)
    fields = gradients(
        basis,
        stations,
        strains=solution.strains[slices],
        warps=solution.warps[slices],
        slopes=solution.slopes[slices],
    ).transpose(2, 3, 0, 1, 4)
    gradient = fields.reshape(-1, fields.shape[-1]) @ basis.values(points).T
    gradient = gradient.reshape(*fields.shape[:-1], -1)
    gradient[2] /= stations.stretches(points)
    return gradient
