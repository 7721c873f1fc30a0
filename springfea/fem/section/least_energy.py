"""The fields on a section that minimise an energy: a sum of squares at the quadrature points.

This is linear least squares, min |B u + g|² for each case g. The stiffness BᵀB is formed by sum
factorisation. The unknowns inside each element are condensed out, and those on the edges are
factorised together.

That factorisation loses digits as the spring index grows. So it only serves as the preconditioner
of conjugate gradients, whose residuals Bᵀ(B u + g) come from the squares themselves.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import combinations_with_replacement, product

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.errors import AnalysisError
from springfea.fem.elimination import Elimination, add_square, eliminate
from springfea.fem.lines import gauss_rule
from springfea.fem.section.quadrilaterals import Space, line_shapes

_MOST_STEPS = 30
_MOST_DENSE = 1200
"""Of the unknowns on element edges. Beyond this, a sparse factorisation is the faster."""
_TINY = 1e-300
"""Keeps a case that has converged exactly from dividing by zero."""
_X_SLOPE, _Y_SLOPE, _VALUE = range(3)


def minimise(
    space: Space, nodal: Floats, given: Floats, pinned: tuple[int, ...]
) -> tuple[Floats, Floats]:
    """Minimise the sum of squares, for each case.

    Args:
        nodal: (elements, points, squares, components, 3), what each component's two slopes and its
            value add to the term that is squared.
        given: (elements, points, squares, cases), the constant part of that term.
        pinned: The components held at the space's anchors. They must be those that are odd in y.

    Returns:
        The fields (nodes, components, cases), and the stiffness (cases, cases) that they leave.
    """
    inside = space.inside
    elements, points, squares, components, _ = nodal.shape
    cases = given.shape[-1]
    # In the reference slopes, with the components running fastest.
    in_reference = (nodal.reshape(elements, points, -1, 3) @ inside.to_plane).reshape(nodal.shape)
    rows = in_reference.swapaxes(3, 4).reshape(elements, points, squares, -1)
    columns = rows.swapaxes(2, 3).copy()
    precondition = _numbering(space, components, pinned).factorise(columns @ rows)

    def strains_of(unknowns: Floats) -> Floats:
        """B u, in the shape of `given`."""
        slopes = inside.basis @ unknowns.reshape(space.nodes, -1)[inside.cells]
        return rows @ slopes.reshape(elements, points, -1, cases)

    def forces_of(strains: Floats) -> Floats:
        """Bᵀ times the strains, element by element: (elements, unknowns, cases)."""
        forces = inside.basis[0].T @ (columns @ strains).reshape(elements, 3 * points, -1)
        return forces.reshape(elements, -1, cases)

    fields: Floats = np.zeros((components * space.nodes, cases))
    direction = np.zeros_like(fields)
    strains = given
    surplus_before: Floats = np.ones(cases)
    for _ in range(_MOST_STEPS):
        # The surplus estimates how far the sum of squares still is above its minimum.
        correction, surplus = precondition(forces_of(strains))
        by_case = strains.reshape(-1, cases)
        sum_of_squares = np.einsum("pc,pc->c", by_case, by_case)
        if (surplus <= 1e-16 * sum_of_squares).all():
            return fields.reshape(-1, components, cases), by_case.T @ by_case
        direction = surplus / surplus_before * direction - correction
        surplus_before = surplus + _TINY
        change = strains_of(direction)
        length = surplus / (np.einsum("epsc,epsc->c", change, change) + _TINY)
        fields = fields + length * direction
        strains = strains + length * change
    raise AnalysisError(
        "The section solver lost its digits to round-off.\n"
        "Give a smaller index, or a stouter section."
    )


class _Element:
    """Forms an element's matrix one direction at a time, which divides the work by the order.

    Its unknowns are numbered node by node. `inner` are those that no other element shares, and
    `outer` the rest. By symmetry, only the pairs of components i ≤ j are formed.
    """

    def __init__(self, order: int, components: int) -> None:
        count = order + 1  # of nodes, and of Gauss points, in each direction
        pairs = np.array(list(combinations_with_replacement(range(components), 2)))
        self._pair_count = len(pairs)
        gauss_points, _ = gauss_rule(count)
        shapes = line_shapes(order, gauss_points[:, 0])
        # Of two line functions, at [first is a slope, second is a slope, point, pair of nodes].
        products = np.einsum("sqa,tqb->stqab", shapes, shapes).reshape(2, 2, count, -1)
        self._along_x = _sums_along_x(products, components, pairs)
        self._along_y = products.reshape(4 * count, -1).T.copy()

        is_inner_node = np.pad(np.ones((order - 1, order - 1), dtype=bool), 1)
        is_inner = np.repeat(is_inner_node, components)
        self.inner = np.flatnonzero(is_inner)
        self.outer = np.flatnonzero(~is_inner)
        places = _matrix_places(count, components, pairs)
        self._inner_columns = places[np.ix_(np.concatenate([self.inner, self.outer]), self.inner)]
        self._outer_block = places[np.ix_(self.outer, self.outer)]

    def condensed(self, moduli: Floats) -> tuple[Elimination, Floats]:
        """Eliminate the inner unknowns, for `moduli` (points, 3·components, 3·components).

        Also returns the stiffness (outer, outer) that is left, of which the upper triangle counts.
        """
        summed_along_x = [
            (moduli.take(places) @ products).reshape(self._pair_count, -1, products.shape[1])
            for places, products in self._along_x
        ]
        entries = self._along_y @ np.concatenate(summed_along_x, axis=1)
        elimination = eliminate(entries.take(self._inner_columns))
        outer_block = entries.take(self._outer_block)
        add_square(outer_block, weight=-1.0, rows=elimination.half)
        return elimination, outer_block


def _sums_along_x(products: Floats, components: int, pairs: Ints) -> list[tuple[Ints, Floats]]:
    """The sums over the Gauss points along x, one for each of the four products along y.

    Each is the places of its terms in the flattened moduli, and the line products they multiply.
    """
    count = products.shape[2]
    shape = (count, count, 3, components, 3, components)
    # At [first's slope or value, second's, pair of components, point along y, point along x].
    places = np.arange(np.prod(shape)).reshape(shape).transpose(2, 4, 3, 5, 0, 1)
    places = places[:, :, pairs[:, 0], pairs[:, 1]]
    values_along_y = (_X_SLOPE, _VALUE)
    slopes_along_y = (_Y_SLOPE,)
    sums = []
    for firsts, seconds in product((values_along_y, slopes_along_y), repeat=2):
        terms = list(product(firsts, seconds))
        term_places = np.concatenate([places[term] for term in terms], axis=2)
        term_products = [
            products[int(first == _X_SLOPE), int(second == _X_SLOPE)] for first, second in terms
        ]
        sums.append((term_places.reshape(len(pairs) * count, -1), np.vstack(term_products)))
    return sums


def _matrix_places(count: int, components: int, pairs: Ints) -> Ints:
    """(unknowns, unknowns): where each entry of an element's matrix is among those formed."""
    nodes = count**2
    # They are formed at [pair of components, a's y, b's y, a's x, b's x], for the nodes a and b.
    formed = np.arange(len(pairs) * nodes**2).reshape(-1, count, count, count, count)
    by_nodes = formed.swapaxes(2, 3).reshape(len(pairs), nodes, nodes)
    places: Ints = np.empty((nodes, components, nodes, components), dtype=int)
    for (i, j), block in zip(pairs, by_nodes):
        places[:, j, :, i] = block.T
        places[:, i, :, j] = block
    return places.reshape(components * nodes, -1)


class _Numbering:
    """The `size` unknowns on element edges. The pinned ones all get the spare number `size`."""

    def __init__(self, space: Space, components: int, pinned: tuple[int, ...]) -> None:
        cells = space.inside.cells
        self._element = _element(space.order, components)
        self._dof_count = components * space.nodes
        self._dofs = (components * cells[..., None] + np.arange(components)).reshape(len(cells), -1)
        self._inner_dofs = self._dofs[:, self._element.inner]
        outer_dofs = self._dofs[:, self._element.outer]
        pinned_dofs = components * space.anchors[:, None] + pinned
        self._free_dofs = np.setdiff1d(outer_dofs, pinned_dofs)
        self.size = len(self._free_dofs)

        numbers = np.full(self._dof_count, self.size)
        numbers[self._free_dofs] = np.arange(self.size)
        self._outer_numbers = numbers[outer_dofs]
        # From the upper triangle of each element's outer block to that of the whole.
        per_element = outer_dofs.shape[1]
        rows, columns = np.triu_indices(per_element)
        self._upper_triangle = rows * per_element + columns
        places = [self._outer_numbers[:, rows].ravel(), self._outer_numbers[:, columns].ravel()]
        self._rows, self._columns = np.sort(places, axis=0)

    def factorise(self, moduli: Floats) -> Callable[[Floats], tuple[Floats, Floats]]:
        """A solver, for `moduli` (elements, points, 3·components, 3·components).

        It takes the forces on each element (elements, unknowns, cases). It gives all the unknowns
        (nodes·components, cases), and the work (cases,) of the forces through them.
        """
        element = self._element
        eliminations, outer_blocks = zip(*map(element.condensed, moduli))
        entries = np.concatenate([block.take(self._upper_triangle) for block in outer_blocks])
        solve_edges = self._edge_solver(entries)

        def solve(forces: Floats) -> tuple[Floats, Floats]:
            forward = [
                elimination.forward(loads.T)
                for elimination, loads in zip(eliminations, forces[:, element.inner])
            ]
            kept, passed = zip(*forward)
            outer_loads = forces[:, element.outer].transpose(2, 0, 1) - np.stack(passed, axis=1)
            numbers = self._outer_numbers.ravel()
            assembled = [np.bincount(numbers, weights=case.ravel()) for case in outer_loads]
            on_edges = np.array(assembled, dtype=float)
            on_edges[:, :-1] = solve_edges(on_edges[:, :-1])
            on_edges[:, -1] = 0  # the pinned ones

            values = np.zeros((self._dof_count, len(on_edges)))
            values[self._free_dofs] = on_edges[:, :-1].T
            by_element = zip(eliminations, kept, self._inner_dofs, self._outer_numbers)
            for elimination, own_kept, inner, outer in by_element:
                values[inner] = elimination.backward(own_kept, on_edges[:, outer]).T
            return values, np.einsum("euc,euc->c", forces, values[self._dofs])

        return solve

    def _edge_solver(self, entries: Floats) -> Callable[[Floats], Floats]:
        """A solver for loads (cases, size), from the entries of the elements' upper triangles."""
        size = self.size
        # A slightly larger diagonal, so that round-off leaves the matrix positive definite.
        entries[self._rows == self._columns] *= 1 + 2e-15
        if size <= _MOST_DENSE:
            places = self._rows * (size + 1) + self._columns
            dense = np.bincount(places, weights=entries).reshape(size + 1, -1)
            cholesky = eliminate(np.asarray(dense[:size, :size], dtype=float))
            return lambda loads: cholesky.backward(*cholesky.forward(loads))

        from scipy import sparse
        from scipy.sparse.linalg import splu

        upper = sparse.csr_array((entries, (self._rows, self._columns)))[:size, :size]
        symmetric = upper + sparse.triu(upper, k=1).T
        factors = splu(
            symmetric.T.tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )
        return lambda loads: factors.solve(loads.T).T


_element = cache(_Element)
_numbering = lru_cache(maxsize=6)(_Numbering)
