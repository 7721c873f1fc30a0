"""scikit-fem's quadrilateral of any order on a profile's mesh, and a solve that condenses each element's interior."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from springfea.arrays import Flags, Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.hexahedra import gauss_rule
from springfea.fem.slices import Elimination, condense
from springfea.geometry.profiles import ProfileMesh, profile_mesh
from springfea.spec.profile import Profile

RIM_POINTS = 33
"""On each edge."""


@dataclass(frozen=True, eq=False)
class Samples:
    """Points in some elements: `cells` (elements, nodes), `places` (elements, points, 2).

    `basis` (elements, points, 3, nodes) holds the shape functions' slopes in x and y, then their values.
    """

    cells: Ints
    places: Floats
    basis: Floats


@dataclass(frozen=True, eq=False)
class Space:
    """`weights` go with the quadrature points `inside`; `tangents` (edges, points, 2) with the points on the `rim`.

    `interior` marks the nodes of an element that no other shares.
    """

    nodes: int
    interior: Flags
    inside: Samples
    weights: Floats
    rim: Samples
    tangents: Floats

    def solve(self, rows: Floats, components: int, pinned: tuple[int, ...]) -> tuple[Floats, Floats]:
        """Minimise the squares of `rows` (elements, rows, components·nodes + cases), each last column in turn at 1.

        Returns the fields (cases, components, nodes), and the stiffness (cases, cases) that is left on those columns.
        The `pinned` components of one node are held.
        """
        cells, size = self.inside.cells, components * self.nodes
        cases = rows.shape[2] - components * cells.shape[1]
        dofs = np.hstack(
            [*(cells + i * self.nodes for i in range(components)), np.tile(size + np.arange(cases), (len(cells), 1))]
        )
        inner = np.concatenate([np.tile(self.interior, components), np.zeros(cases, dtype=bool)])
        eliminations, blocks = [], []
        for element in rows:
            own, shared = element[:, inner], element[:, ~inner]
            coupling = own.T @ shared
            factor, relief = condense(own.T @ own, coupling)
            eliminations.append(Elimination(factor, coupling))
            blocks.append(shared.T @ shared - relief)
        outer, count = dofs[:, ~inner], len(blocks[0])
        places = (np.repeat(outer, count, axis=1).ravel(), np.tile(outer, count).ravel())
        matrix = sparse.csr_array((np.ravel(blocks), places))
        held = np.concatenate([cells[0, 0] + self.nodes * np.array(pinned), size + np.arange(cases)])
        free = np.setdiff1d(outer, held)
        values = np.vstack([np.zeros((size, cases)), np.eye(cases)])
        factors = splu(matrix[free][:, free].T, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        # The second and third pass mend the round-off of the first, which grows as the fourth power of the index.
        for _ in range(3):
            forces, step = -rows.swapaxes(1, 2) @ (rows @ values[dofs]), np.zeros_like(values)
            for elimination, force, shared in zip(eliminations, forces, outer):
                step[shared] += force[~inner] - elimination.coupling.T @ elimination.solve(force[inner].T).T
            step[free], step[held] = factors.solve(step[free]), 0
            for elimination, force, own, shared in zip(eliminations, forces, dofs[:, inner], outer):
                step[own] = elimination.solve((force[inner] - elimination.coupling @ step[shared]).T).T
            values += step
        strains = (rows @ values[dofs]).reshape(-1, cases)
        return values[:size].T.reshape(cases, components, -1), strains.T @ strains


@lru_cache(maxsize=12)
def space_of(profile: Profile, order: int) -> Space:
    mesh = profile_mesh(profile, order)
    cells = mesh.cells.reshape(len(mesh.cells), -1)
    inside, jacobians = _samples(mesh, cells, _nodal(order, -1))
    areas = np.linalg.det(jacobians)
    if (areas * areas[:, :1]).min() <= 0:
        raise AnalysisError("The section's mesh has an inverted element.\nChange its proportions a little.")
    sides = np.stack([mesh.cells[:, 0, 1], mesh.cells[:, 1, -1], mesh.cells[:, -1, 1], mesh.cells[:, 1, 0]], axis=1)
    owners, edges = np.nonzero(np.bincount(sides.ravel())[sides] == 1)
    rim, jacobians = _samples(mesh, cells[owners], np.array([_nodal(order, edge) for edge in edges]))
    tangents = jacobians[np.arange(len(edges)), :, edges % 2]
    interior = np.pad(np.ones((order - 1, order - 1), dtype=bool), 1).ravel()
    weights = np.abs(areas) * gauss_rule(order + 1, order + 1)[1]
    return Space(
        len(mesh.points), interior, inside, weights, rim, tangents / np.linalg.norm(tangents, axis=2, keepdims=True)
    )


def _samples(mesh: ProfileMesh, cells: Ints, reference: Floats) -> tuple[Samples, Floats]:
    mapped = reference @ mesh.points[cells][:, None]
    jacobians = mapped[:, :, :2]
    slopes = np.linalg.inv(jacobians) @ reference[..., :2, :]
    values = np.broadcast_to(reference[..., 2:, :], (*slopes.shape[:2], 1, cells.shape[1]))
    return Samples(cells, mapped[:, :, 2], np.concatenate([slopes, values], axis=2)), jacobians


@cache
def _nodal(order: int, edge: int) -> Floats:
    """(points, 3, nodes): reference slopes and values along an edge, or for -1 at the quadrature points.

    The element is the product of two of scikit-fem's line elements, recombined into the basis of gmsh's nodes.
    """
    from skfem import ElementLinePp

    def line(places: Floats) -> Floats:
        element = ElementLinePp(order)  # it keeps its last values, and looks only at their number
        functions = [element.lbasis(places[None], i) for i in range(order + 1)]
        return np.array([(np.ravel(value), np.ravel(slope)) for value, slope in functions]).transpose(1, 2, 0)

    run = np.linspace(0, 1, RIM_POINTS)
    points = (
        gauss_rule(order + 1, order + 1)[0].T
        if edge < 0
        else ((run, 0 * run), (run**0, run), (run, run**0), (0 * run, run))[edge]
    )
    to_nodal = np.linalg.inv(line(np.linspace(0, 1, order + 1))[0])
    (x, dx), (y, dy) = (line(places) @ to_nodal for places in points)
    return np.stack([(b[:, :, None] * a[:, None]).reshape(len(x), -1) for a, b in ((dx, y), (x, dy), (x, y))], axis=1)
