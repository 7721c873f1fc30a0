"""Quadrilaterals of any order on a profile's mesh.

The element is isoparametric, and the tensor product of two of scikit-fem's line elements. Its basis
is nodal at the Chebyshev–Lobatto points, and it has order + 1 Gauss points in each direction.
"""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from springfea.arrays import Flags, Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.lines import gauss_rule
from springfea.geometry.profiles import ProfileMesh, profile_mesh
from springfea.inputs.profile import Profile

RIM_POINTS = 33
"""On each edge."""


@dataclass(frozen=True, eq=False)
class Samples:
    """Points in some elements.

    Attributes:
        cells: (elements, nodes).
        places: (elements, points, 2).
        basis: (elements or 1, points·3, nodes): at each point, the shape functions' two reference
            slopes and then their values.
        to_plane: (elements, points, 3, 3), turns those into slopes in x and y, and the value.
    """

    cells: Ints
    places: Floats
    basis: Floats
    to_plane: Floats

    def read(self, fields: Floats) -> Floats:
        """(elements, points, 3, fields): the two slopes and value of `fields` (nodes, fields)."""
        in_reference = self.basis @ fields[self.cells]
        return self.to_plane @ in_reference.reshape(*self.to_plane.shape[:3], -1)


@dataclass(frozen=True, eq=False)
class Space:
    """The finite element space on a section.

    Attributes:
        half: Only y ≥ 0 is meshed. The weights then count both halves, and the rim is that of one.
        anchors: The nodes at which a field is held: just one, or all on a half's mirror line.
        inside, weights: The quadrature points, and their areas (elements, points).
        rim, tangents: Points along the rim, and its unit tangents (edges, points, 2) there.
    """

    order: int
    nodes: int
    half: bool
    anchors: Ints
    inside: Samples
    weights: Floats
    rim: Samples
    tangents: Floats


@lru_cache(maxsize=12)
def space_of(profile: Profile, order: int) -> Space:
    """Mesh a profile with elements of this order."""
    mesh = profile_mesh(profile, order)
    cells = mesh.cells.reshape(len(mesh.cells), -1)
    even_to_lobatto, _ = line_shapes(order, _lobatto_points(order), even=True)
    nodes = np.kron(even_to_lobatto, even_to_lobatto) @ mesh.points[cells]

    gauss_points, gauss_weights = gauss_rule(order + 1, order + 1)
    inside, jacobians = _samples(cells, nodes, basis=_basis(order, *gauss_points.T)[None])
    determinants = np.linalg.det(jacobians)
    if (determinants * determinants[:, :1]).min() <= 0:  # the sign changes within an element
        raise AnalysisError(
            "The section's mesh has an inverted element.\nChange its proportions a little."
        )
    weights = np.abs(determinants) * gauss_weights
    if mesh.half:
        weights *= 2

    on_mirror = mesh.half & (np.abs(mesh.points[:, 1]) < 1e-9)
    rim, tangents = _rim(mesh, nodes, on_mirror)
    return Space(
        order=order,
        nodes=len(mesh.points),
        half=mesh.half,
        anchors=np.flatnonzero(on_mirror) if mesh.half else cells[0, :1],
        inside=inside,
        weights=weights,
        rim=rim,
        tangents=tangents,
    )


def line_shapes(order: int, places: Floats, even: bool = False) -> Floats:
    """(2, places, nodes): values and slopes of scikit-fem's line element, in a nodal basis.

    gmsh's nodes are `even`. Those of the field crowd toward the ends, which keeps four more digits
    at order 10.
    """
    from skfem import ElementLinePp

    nodes = np.linspace(0, 1, order + 1) if even else _lobatto_points(order)
    element = ElementLinePp(order)
    places_and_nodes = np.concatenate([places, nodes])
    functions = []
    for number in range(order + 1):
        values, slopes = element.lbasis(places_and_nodes[None], number)
        functions.append((np.ravel(values), np.ravel(slopes)))
    hierarchical: Floats = np.array(functions).transpose(1, 2, 0)
    values_at_nodes = hierarchical[0, len(places) :]
    return hierarchical[:, : len(places)] @ np.linalg.inv(values_at_nodes)


def _lobatto_points(order: int) -> Floats:
    """Chebyshev–Lobatto points on the unit interval."""
    return (1 - np.cos(np.linspace(0, np.pi, order + 1))) / 2


def _rim(mesh: ProfileMesh, nodes: Floats, on_mirror: Flags) -> tuple[Samples, Floats]:
    """Points and unit tangents on the edges that have one element and are not on the mirror."""
    grid = mesh.cells
    # The bottom, right, top and left. Two elements may run along a side in opposite directions, so
    # it is the least of its inner nodes that stands for it.
    inner = [grid[:, 0, 1:-1], grid[:, 1:-1, -1], grid[:, -1, 1:-1], grid[:, 1:-1, 0]]
    side_nodes = np.stack(inner, axis=1).min(axis=2)
    unshared = np.bincount(side_nodes.ravel())[side_nodes] == 1
    owners, sides = np.nonzero(unshared & ~on_mirror[side_nodes])
    cells = grid.reshape(len(grid), -1)
    rim, jacobians = _samples(cells[owners], nodes[owners], basis=_side_bases(mesh.order)[sides])
    tangents = jacobians[np.arange(len(sides)), :, sides % 2]
    tangents /= np.linalg.norm(tangents, axis=2, keepdims=True)
    return rim, tangents


def _samples(cells: Ints, nodes: Floats, basis: Floats) -> tuple[Samples, Floats]:
    """The points of `basis` in elements with these `nodes`, and the Jacobians there."""
    mapped = (basis @ nodes).reshape(len(cells), -1, 3, 2)
    jacobians = mapped[:, :, :2]
    to_plane = np.tile(np.eye(3), (*mapped.shape[:2], 1, 1))
    to_plane[..., :2, :2] = np.linalg.inv(jacobians)
    return Samples(cells, places=mapped[:, :, 2], basis=basis, to_plane=to_plane), jacobians


@cache
def _side_bases(order: int) -> Floats:
    """(4, RIM_POINTS·3, nodes): the basis along the bottom, right, top and left sides."""
    run = np.linspace(0, 1, RIM_POINTS)
    zeros = np.zeros(RIM_POINTS)
    ones = np.ones(RIM_POINTS)
    x = np.concatenate([run, ones, run, zeros])
    y = np.concatenate([zeros, run, ones, run])
    return _basis(order, x, y).reshape(4, 3 * RIM_POINTS, -1)


def _basis(order: int, x: Floats, y: Floats) -> Floats:
    """(points·3, nodes): the two slopes and the value, at each reference point (x, y)."""
    x_values, x_slopes = line_shapes(order, x)
    y_values, y_slopes = line_shapes(order, y)
    factors = ((x_slopes, y_values), (x_values, y_slopes), (x_values, y_values))
    products = [in_y[:, :, None] * in_x[:, None] for in_x, in_y in factors]
    return np.stack(products, axis=1).reshape(3 * len(x), -1)
