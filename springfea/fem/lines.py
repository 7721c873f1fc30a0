"""scikit-fem's line elements of any degree, its Gauss rules, and interpolation between points."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import legendre

from springfea.arrays import Floats, Ints


@cache
def gauss_rule(*counts: int) -> tuple[Floats, Floats]:
    """Points (points, dimensions) and weights (points,) on the unit cell.

    `counts` has the number of points in each direction. The first direction runs fastest.
    """
    from skfem.quadrature import get_quadrature_line

    line_points = []
    line_weights = []
    for count in reversed(counts):
        # scikit-fem has no rule of one point.
        (points,), weights = get_quadrature_line(2 * count - 1) if count > 1 else ([[0.5]], [1.0])
        rising = np.argsort(points)
        line_points.append(np.take(points, rising))
        line_weights.append(np.take(weights, rising))
    point_grid = np.meshgrid(*line_points, indexing="ij")
    weight_grid = np.meshgrid(*line_weights, indexing="ij")
    cell_points = np.column_stack([axis.ravel() for axis in point_grid[::-1]])
    return cell_points, np.prod(weight_grid, axis=0).ravel()


@dataclass(frozen=True, eq=False)
class Line:
    """An element on the unit interval, with one Gauss station more than its degree.

    So values at the stations fix a polynomial of that degree.
    """

    degree: int
    stations: Floats
    weights: Floats

    @cached_property
    def shapes(self) -> Floats:
        """(2, stations, functions): values and slopes. The two ends come first, then the inside."""
        from skfem import ElementLineP2, ElementLinePp

        element = ElementLineP2() if self.degree == 2 else ElementLinePp(self.degree)
        functions = [element.lbasis(self.stations[None], k) for k in range(self.degree + 1)]
        pairs = np.array([(np.ravel(value), np.ravel(slope)) for value, slope in functions])
        return np.ascontiguousarray(pairs.transpose(1, 2, 0))

    def interpolation(self, places: Floats) -> Floats:
        """(*places.shape, stations): from values at the stations to those at any places."""
        return legendre.legvander(2 * places - 1, self.degree) @ self._to_legendre

    def from_ends(self, places: Floats) -> Floats:
        """(*places.shape, 2): each is 1 at one end, and 0 at the other and at all the stations."""
        centred = 2 * places - 1
        through_stations = legendre.legvander(centred, self.degree + 1)[..., -1]
        first = (-1) ** (self.degree + 1) * (1 - places)
        return through_stations[..., None] * np.stack([first, places], axis=-1)

    def integration(self, places: Floats) -> Floats:
        """As `interpolation`, to the integrals from 0."""
        return legendre.legvander(2 * places - 1, self.degree + 1) @ self._to_integrals

    @cached_property
    def _to_legendre(self) -> Floats:
        return np.linalg.inv(legendre.legvander(2 * self.stations - 1, self.degree))

    @cached_property
    def _to_integrals(self) -> Floats:
        return np.asarray(legendre.legint(self._to_legendre, lbnd=-1, scl=0.5), dtype=float)


@cache
def line_of(degree: int) -> Line:
    """The element of this degree."""
    points, weights = gauss_rule(degree + 1)
    return Line(degree, points[:, 0], weights)


def lagrange(known: Floats, wanted: Floats, points: int = 4) -> tuple[Ints, Floats]:
    """Polynomial interpolation at `wanted` places, through the nearest of the rising `known` ones.

    Returns their indices and their weights, both (wanted, points).
    """
    points = min(points, len(known))
    first = np.clip(np.searchsorted(known, wanted) - points // 2, 0, len(known) - points)
    near = first[:, None] + np.arange(points)
    places = known[near]
    # Weight i is the product, over all j but i, of (x - x_j) / (x_i - x_j).
    others = ~np.eye(points, dtype=bool)
    spans = np.where(others, places[:, :, None] - places[:, None, :], 1)
    ratios = (wanted[:, None] - places)[:, None, :] / spans
    return near, np.where(others, ratios, 1).prod(axis=2)
