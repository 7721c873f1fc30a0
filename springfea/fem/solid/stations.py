"""Strain and stiffness of the solid at a station, in the frame that moves along the wire.

In a unit length of wire the frame moves by v and turns by ω. So the fibre through r = (x, y, 0)
has the tangent a = v + ω × r, and is g = a_z times as long as the centre line.

The displacement is a rigid motion of the section plus a warp w. The rigid motion strains the wire
only through its change along the wire: the six strains (γ, κ) of a rod. With ' along the wire:

    ∂u/∂x = w,x     ∂u/∂y = w,y     ∂u/∂z = t/g
    t = w' + ω × w - a_x w,x - a_y w,y + γ + κ × r

That is three-dimensional elasticity without approximation. With Lamé's λ and μ, twice the energy in
a unit length is the integral over the section of

    g (in the plane) + 2 p · t + (μ t_x² + μ t_y² + (λ + 2μ) t_z²) / g

    in the plane = λ d² + μ (2 w_x,x² + 2 w_y,y² + (w_x,y + w_y,x)² + w_z,x² + w_z,y²)
    p = (μ w_z,x,  μ w_z,y,  λ d),   d = w_x,x + w_y,y

The rod strains are the unknowns, and not the rigid motion itself. So nothing can lock, and a long
spring, which moves far more than it strains, loses no digits.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.solid.basis import Basis, X, Y
from springfea.fem.solid.solid import Solid, Stations
from springfea.inputs.material import Material


@dataclass(frozen=True, eq=False)
class Stiffness:
    """Of a unit length at some stations, with the rod strains condensed out.

    With z = (w, w') and the section forces f, the rod strains are compliance · f - relief · z.

    Attributes:
        warping: (2, 2, warps, warps), on z, for a unit area.
        relief: (6, 2·warps).
        compliance: (6, 6), of a section that cannot warp.
    """

    warping: Floats
    relief: Floats
    compliance: Floats


def stiffness_at(solid: Solid, stations: Stations, material: Material) -> Stiffness:
    """At `stations` of any shape."""
    basis, size = solid.basis, solid.basis.size
    lam, mu = material.lame
    shape = stations.speeds.shape
    operators = _operators(basis)
    warps = slice(len(basis.twists), None)

    # As coefficients of the basis's fields, t = transport · w + w' + rigid · strains.
    transport = _combined(_transport_terms(stations), operators.transport)
    rigid = _combined(np.insert(stations.half_sizes, 0, 1.0, axis=-1), operators.rigid)
    moduli = _axial_moduli(basis, stations, material)
    p = _combined(1 / stations.half_sizes, np.tensordot((lam, mu), operators.lateral, axes=1))

    # The work of the traction on the section, moduli · t + p, through each field.
    of_warps = moduli @ transport + p
    of_strains = moduli @ rigid
    compliance = np.linalg.inv(_transposed(rigid) @ of_strains)
    forces_of_warps = _transposed(rigid) @ of_warps
    by_warps = compliance @ forces_of_warps
    by_slopes = compliance @ _transposed(of_strains[..., warps, :])

    warping = np.empty((*shape, 2, 2, size, size))
    own = _transposed(transport) @ (of_warps + p) - _transposed(forces_of_warps) @ by_warps
    warping[..., 0, 0, :, :] = (own + _transposed(own)) / 2
    warping[..., 0, 0, :, :] += _in_plane(stations, operators, material)
    warping[..., 1, 0, :, :] = of_warps[..., warps, :] - of_strains[..., warps, :] @ by_warps
    warping[..., 0, 1, :, :] = _transposed(warping[..., 1, 0, :, :])
    warping[..., 1, 1, :, :] = moduli[..., warps, warps] - of_strains[..., warps, :] @ by_slopes

    all_six = np.eye(6)[:, basis.twists]
    relief = all_six @ np.concatenate([by_warps, by_slopes], axis=-1)
    compliance = all_six @ compliance @ all_six.T / solid.areas(stations)[..., None, None]
    return Stiffness(warping, relief, compliance)


def gradients(
    basis: Basis, stations: Stations, strains: Floats, warps: Floats, slopes: Floats
) -> Floats:
    """(..., 3, 3, functions): the fields w,x and w,y and t.

    They follow from the rod `strains` (..., 6), and the `warps` and their `slopes` (..., warps).
    """
    operators = _operators(basis)
    shape = strains.shape[:-1]
    terms = warps @ operators.transport.reshape(-1, basis.size).T
    terms = terms.reshape(*shape, len(operators.transport), -1)
    rigid = _combined(np.insert(stations.half_sizes, 0, 1.0, axis=-1), operators.rigid)
    t = _transport_terms(stations)[..., None, :] @ terms
    t += strains[..., None, basis.twists] @ _transposed(rigid)
    t[..., 0, len(basis.twists) :] += slopes

    found = np.empty((*shape, 3, 3, len(basis.powers)))
    in_plane = np.tensordot(warps, operators.slopes, axes=(-1, -1))
    found[..., :2, :, :] = in_plane / stations.half_sizes[..., None, None]
    found[..., 2, :, :] = np.tensordot(t[..., 0, :], basis.fields, axes=(-1, -1))
    return found


@dataclass(frozen=True, eq=False)
class _Operators:
    """The parts of the energy that are the same at all stations. Each acts on the warps.

    Attributes:
        slopes: (2, 3, functions, warps), ∂/∂X and ∂/∂Y.
        transport: (9, fields, warps), the terms of t that `_transport_terms` multiply.
        rigid: (3, fields, twists), the rigid motions' terms in 1 and in the two half sizes.
        lateral: (2, 2, fields, warps), the terms of p in λ and μ, each in ∂/∂X and ∂/∂Y.
        in_plane: (18, warps, warps), the nine terms in λ and nine in μ that `_in_plane` multiplies.
    """

    slopes: Floats
    transport: Floats
    rigid: Floats
    lateral: Floats
    in_plane: Floats


@lru_cache(maxsize=12)
def _operators(basis: Basis) -> _Operators:
    """At a high degree these are large, so each is written straight into its place."""
    from scipy import sparse

    warps = basis.warps
    functions, count = basis.fields.shape[1:]
    onto_fields = sparse.csr_array(basis.fields.reshape(-1, count).T)
    from_part = [onto_fields[:, i * functions : (i + 1) * functions] for i in range(3)]

    def in_fields(term: Floats) -> Floats:
        return onto_fields @ term.reshape(3 * functions, -1)

    by_x, by_y = slopes = basis.slopes[:, None] @ warps
    times_x, times_y = basis.products[[X, Y]]
    transport = np.empty((9, count, basis.size))
    for axis, (after, before) in enumerate(((1, 2), (2, 0), (0, 1))):  # e_axis × w
        transport[axis] = from_part[before] @ warps[after] - from_part[after] @ warps[before]
    transport[3], transport[4] = in_fields(by_x), in_fields(by_y)
    factors = ((times_y, by_x), (times_x, by_y), (times_x, by_x), (times_y, by_y))
    for number, (factor, slope) in enumerate(factors, start=5):
        transport[number] = in_fields(factor @ slope)

    lateral = np.empty((2, 2, count, basis.size))
    for axis in range(2):
        lateral[0, axis] = from_part[2] @ slopes[axis, axis]
        lateral[1, axis] = from_part[axis] @ slopes[axis, 2]

    unsized, *sized = basis.rigid_motions(np.eye(3)[:, 1:])[..., basis.twists]
    rigid = np.array([in_fields(unsized), *(in_fields(motions - unsized) for motions in sized)])
    return _Operators(slopes, transport, rigid, lateral, _in_plane_terms(basis, slopes))


def _in_plane_terms(basis: Basis, slopes: Floats) -> Floats:
    """`_Operators.in_plane`. These are means of products of `slopes` [direction, part]."""
    in_lambda, in_mu = terms = np.empty((2, 3, 3, basis.size, basis.size))
    first = _transposed(slopes)
    for weight, products in enumerate(basis.products):
        second = products @ slopes
        for axis in range(2):
            np.matmul(first[axis, axis], second[axis, axis], out=in_lambda[weight, axis])
            all_parts = _transposed(np.vstack(slopes[axis])) @ np.vstack(second[axis])
            np.add(all_parts, in_lambda[weight, axis], out=in_mu[weight, axis])
        stretching, shearing = first[0, 0] @ second[1, 1], first[0, 1] @ second[1, 0]
        np.add(stretching, stretching.T, out=in_lambda[weight, 2])
        np.add(shearing, shearing.T, out=in_mu[weight, 2])
    return terms.reshape(18, basis.size, basis.size)


def _transport_terms(stations: Stations) -> Floats:
    """(..., 9): the factors in t on e_i × w, then w,X  w,Y  Y w,X  X w,Y  X w,X  Y w,Y.

    The last two are there because a taper moves the fibre of a fixed X and Y.
    """
    sizes, turning = stations.half_sizes, stations.twists[..., 3:]
    sliding = -stations.twists[..., :2] / sizes
    spinning = turning[..., 2:] * sizes[..., ::-1] / sizes * (1, -1)
    return np.concatenate([turning, sliding, spinning, -stations.tapers], axis=-1)


def _in_plane(stations: Stations, operators: _Operators, material: Material) -> Floats:
    """(..., warps, warps)."""
    inverse_sizes = 1 / stations.half_sizes
    pairs = inverse_sizes[..., [0, 1, 0]] * inverse_sizes[..., [0, 1, 1]]
    terms = (stations.stretch_terms[..., None] * pairs[..., None, :]).reshape(*pairs.shape[:-1], 9)
    factors = np.concatenate([modulus * terms for modulus in material.lame], axis=-1)
    return _combined(factors, operators.in_plane)


def _combined(factors: Floats, terms: Floats) -> Floats:
    """The sum of `terms` (terms, ...) times `factors` (..., terms)."""
    sums = factors.reshape(-1, len(terms)) @ terms.reshape(len(terms), -1)
    return sums.reshape(*factors.shape[:-1], *terms.shape[1:])


def _transposed(matrices: Floats) -> Floats:
    return matrices.swapaxes(-1, -2)


def _axial_moduli(basis: Basis, stations: Stations, material: Material) -> Floats:
    """(..., fields, fields): the mean of (μ t_x² + μ t_y² + (λ + 2μ) t_z²) / g, for two fields."""
    points, weights = basis.quadrature
    stretches = stations.stretches(points)
    if stretches.min() <= 0:
        raise AnalysisError(
            "The solid passes through itself: the wire is bent too tightly for its section."
        )
    weighted = basis.at_quadrature.T * (weights / stretches)[..., None, :]
    means = weighted.reshape(-1, len(points)) @ basis.at_quadrature
    means = means.reshape(*stretches.shape[:-1], -1)

    lam, mu = material.lame
    pairs, directions, mixed = _as_single_functions(basis)
    moduli = means.take(pairs, axis=-1)
    moduli *= np.array([mu, mu, lam + 2 * mu])[directions] * (directions[:, None] == directions)
    if not basis.mirror:
        rotation = basis.fields[[1, 0], [X, Y]][:, mixed]
        moduli[..., mixed] = moduli[..., mixed] @ rotation
        moduli[..., mixed, :] = rotation.T @ moduli[..., mixed, :]
    return moduli


@lru_cache(maxsize=12)
def _as_single_functions(basis: Basis) -> tuple[Ints, Ints, Ints]:
    """The fields as one function in one direction each.

    Returns the place (fields, fields) of each pair of functions in a flat matrix, the directions
    (fields,), and the two fields that are in truth mixed of X in y and Y in x.
    """
    count = len(basis.powers)
    flat = basis.fields.reshape(3 * count, -1)
    places = np.abs(flat).argmax(axis=0)
    mixed = np.flatnonzero(flat[Y])
    places[mixed] = (count + X, Y)[: len(mixed)]
    directions, functions = np.divmod(places, count)
    return count * functions[:, None] + functions, directions, mixed
