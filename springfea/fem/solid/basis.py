"""Polynomials over a whole cross-section, round or rectangular.

They are products of Legendre polynomials in X and Y, which run from -1 to 1 over the section. They
are made orthonormal by Gauss quadrature on the section's mesh. A field is stored as its
coefficients (3, functions): those of its x, y and z parts.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial import legendre

from springfea.arrays import Floats, Ints
from springfea.fem.lines import gauss_rule
from springfea.geometry.sections import coarsest_mesh
from springfea.inputs.coil import Wire

_ROUND_RIM = 96
_FACE_POINTS = 33
ONE, X, Y = range(3)
"""The first three functions are multiples of these."""


@dataclass(frozen=True, eq=False)
class Rim:
    """`points` in X and Y, and `tangents` there. Both are (faces, points, 2).

    Unless it is `closed`, each face runs from one corner to the next.
    """

    points: Floats
    tangents: Floats
    closed: bool = False


@dataclass(frozen=True)
class Basis:
    """The functions of up to `degrees` in X and in Y, whose total is at most the larger of those.

    `aspect` is the section's height over its width. With `mirror`, the displacement is symmetric
    about the x axis.
    """

    round: bool
    degrees: tuple[int, int]
    aspect: float = 1.0
    mirror: bool = False

    @cached_property
    def powers(self) -> Ints:
        """(functions, 2): the degree of each in X and in Y, by rising total."""
        in_x, in_y = self.degrees
        totals = range(max(self.degrees) + 1)
        pairs = [(total - j, j) for total in totals for j in range(total + 1)]
        return np.array([(i, j) for i, j in pairs if i <= in_x and j <= in_y])

    @cached_property
    def quadrature(self) -> tuple[Floats, Floats]:
        """Points (points, 2), and weights (points,) that give the mean over the section."""
        from springfea.fem.section.quadrilaterals import line_shapes

        nodes = coarsest_mesh(self.round)
        order = nodes.shape[1] - 1
        counts = self.degrees[0] + 3, self.degrees[1] + (3 if self.round else 2)
        _, weights = gauss_rule(*counts)
        first, second = (
            line_shapes(order, gauss_rule(count)[0][:, 0], even=True) for count in counts
        )
        by_element = np.moveaxis(nodes, 3, 1)

        def mapped(first_slope: int, second_slope: int) -> Floats:
            """(elements, points, 2): the points, or their slopes along a side."""
            grid = second[second_slope] @ by_element @ first[first_slope].T
            return grid.reshape(len(nodes), 2, -1).swapaxes(1, 2)

        points, slopes = mapped(0, 0), np.stack([mapped(1, 0), mapped(0, 1)], axis=-1)
        areas = (np.abs(np.linalg.det(slopes)) * weights).ravel()
        return points.reshape(-1, 2), areas / areas.sum()

    @cached_property
    def at_quadrature(self) -> Floats:
        """(points, functions)."""
        return self.values(self.quadrature[0])

    @cached_property
    def slopes(self) -> Floats:
        """(2, functions, functions): from a function's coefficients to those of ∂/∂X and ∂/∂Y."""
        points, weights = self.quadrature
        means = self.at_quadrature.T * weights
        by_direction = [self._products(points, slope=axis) for axis in range(2)]
        return means @ np.array(by_direction) @ self._orthonormalising

    @cached_property
    def products(self) -> Floats:
        """(3, functions, functions): the mean of two functions times 1, X and Y."""
        points, weights = self.quadrature
        factors = np.vstack([np.ones(len(points)), points.T]) * weights
        return self.at_quadrature.T * factors[:, None] @ self.at_quadrature

    @property
    def twists(self) -> list[int]:
        """Those of the six rigid motions that symmetry allows."""
        return [0, 2, 4] if self.mirror else [0, 1, 2, 3, 4, 5]

    @cached_property
    def fields(self) -> Floats:
        """(3, functions, fields): orthonormal. The rigid motions come first, and then the warps.

        Each is one function in one direction, but for the rotation about z and the shear beside it.
        """
        count = len(self.powers)
        is_warp = np.ones((3, count), dtype=bool)
        if self.mirror:
            is_odd = self.powers[:, 1] % 2 == 1
            is_warp = np.array([~is_odd, is_odd, ~is_odd])
        rigid = np.ravel_multi_index(([0, 1, 2, 2, 2, 1], [ONE, ONE, ONE, Y, X, X]), (3, count))
        is_warp.ravel()[rigid] = False
        fields = np.eye(3 * count).reshape(3, count, -1)
        cos, sin = np.array([1, self.aspect]) / math.hypot(1, self.aspect)
        fields[[0, 1], [Y, X], rigid[5]] = -sin, cos
        fields[[0, 1], [Y, X], Y] = cos, sin
        return np.ascontiguousarray(fields[..., [*rigid[self.twists], *np.flatnonzero(is_warp)]])

    @cached_property
    def warps(self) -> Floats:
        """(3, functions, warps)."""
        return np.ascontiguousarray(self.fields[..., len(self.twists) :])

    @property
    def size(self) -> int:
        """The number of warps."""
        return int(self.warps.shape[2])

    @cached_property
    def rim(self) -> Rim:
        """Points at which to look for a peak. A rectangle's first two faces are X = ±1."""
        if self.round:
            angles = np.arange(_ROUND_RIM) * math.tau / _ROUND_RIM
            points = np.column_stack([np.cos(angles), np.sin(angles)])[None]
            return Rim(points, points[..., ::-1] * (-1, 1), closed=True)
        run = -np.cos(np.linspace(0, math.pi, _FACE_POINTS))
        side = np.column_stack([np.ones_like(run), run])
        points = np.array([side, side * (-1, 1), side[:, ::-1], side[:, ::-1] * (1, -1)])
        tangents = np.array([(0.0, 1.0), (0, 1), (1, 0), (1, 0)])[:, None]
        return Rim(points, np.broadcast_to(tangents, points.shape))

    def values(self, points: Floats) -> Floats:
        """(points, functions), at `points` (points, 2) in X and Y."""
        return self._products(points) @ self._orthonormalising

    def rigid_motions(self, half_sizes: Floats) -> Floats:
        """(..., 3, functions, 6): the field of each unit twist, for `half_sizes` (..., 2)."""
        x, y = np.moveaxis(half_sizes * self.products[[X, Y], ONE, [X, Y]], -1, 0)
        fields = np.zeros((*x.shape, 3, len(self.powers), 6))
        fields[..., ONE, :3] = np.eye(3)
        fields[..., 2, Y, 3] = y
        fields[..., 2, X, 4] = -x
        fields[..., 0, Y, 5] = -y
        fields[..., 1, X, 5] = x
        return fields

    def _products(self, points: Floats, slope: int | None = None) -> Floats:
        """(points, functions): the plain products, or their slopes in one direction."""
        factors = []
        for axis, degree in enumerate(self.degrees):
            values = legendre.legvander(points[:, axis], degree)
            if axis == slope:
                values = values[:, :-1] @ legendre.legder(np.eye(degree + 1))
            factors.append(values[:, self.powers[:, axis]])
        return factors[0] * factors[1]

    @cached_property
    def _orthonormalising(self) -> Floats:
        points, weights = self.quadrature
        weighted = np.sqrt(weights)[:, None] * self._products(points)
        triangle = np.asarray(np.linalg.qr(weighted, mode="r"))
        return np.linalg.inv(triangle) * np.sign(triangle.diagonal())


_shared = lru_cache(maxsize=12)(Basis)
"""So that what a basis has worked out is kept from one solid to the next."""


def wire_basis(wire: Wire, density: int, for_shear: bool = True) -> Basis:
    """For a wire under any load.

    A rectangle's corners are weakly singular, so the shear stress on its faces converges slowly and
    by turns from either side. It needs far higher degrees than its energy or its bending stress.
    """
    aspect = wire.height / wire.width
    if wire.round:
        return _shared(True, (density + 2, density + 2), aspect)
    short = 3 * density + 5 if for_shear else 2 * density + 2
    long = short + round(2 * abs(math.log2(aspect)))
    return _shared(False, (short, long) if aspect > 1 else (long, short), aspect)


def strip_basis(strip: Wire, density: int, mirror: bool = True) -> Basis:
    """For a strip that is bent across its x. Stress is nearly linear that way.

    Shear and twist die out at its edges within about a thickness, so a wide strip needs high
    degrees across its width.
    """
    aspect = strip.height / strip.width
    through = density + 2 if aspect < 3 else 3 + (density - 1) // 2
    step = max(1.5, aspect ** (1 / 3))
    # Without a mirror it can twist as a whole, and needs more from the start.
    across = 2 + 2 * round(density * step) if mirror else 4 + 2 * round(0.7 * density * step)
    return _shared(False, (through, across), aspect, mirror)


def wound_strip_basis(strip: Wire, density: int, radius: float) -> Basis:
    """For one under little but a moment, as in a spiral, which needs far lower degrees.

    Bent to this `radius`, it curls at its edges over about the root of that times its thickness.
    """
    curls = strip.height / math.sqrt(radius * strip.width)
    across = 2 + 2 * round(density * max(1, curls / 6))
    return _shared(False, (density + 1, across), strip.height / strip.width, True)
