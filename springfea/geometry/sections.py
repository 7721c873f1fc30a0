"""Meshes of a wire's cross-section: structured nine-node quadrilaterals from gmsh."""

import math
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import pairwise
from types import ModuleType

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.geometry.mesher import quadrilaterals
from springfea.inputs.coil import Wire

_SIDES = ((0, 1, 2), (2, 5, 8), (8, 7, 6), (6, 3, 0))
"""The nodes of an element's four sides, anticlockwise."""


@dataclass(frozen=True, eq=False)
class Section:
    """`points` is (nodes, 2).

    `cells` is (elements, 9), anticlockwise, with node i + 3j at reference (i/2, j/2).
    """

    points: Floats
    cells: Ints

    def scaled(self, width: float, height: float) -> "Section":
        """Stretched by these factors in x and y."""
        return replace(self, points=self.points * (width, height))

    @cached_property
    def faces(self) -> tuple[Ints, ...]:
        """The rim as smooth runs of edges, each (edges, 3), anticlockwise.

        Round wire has one, which is closed.
        """
        rim = self._rim()
        start, middle, end = (self.points[rim] @ (1, 1j)).T
        # The tangents of each quadratic edge, as complex numbers.
        at_start = 4 * middle - 3 * start - end
        at_end = start - 4 * middle + 3 * end
        kinks = np.abs(np.angle(at_start / np.roll(at_end, 1)))
        corners = np.flatnonzero(kinks > math.radians(45))
        if len(corners) == 0:
            return (rim,)
        from_first_corner = np.roll(rim, -corners[0], axis=0)
        return tuple(np.split(from_first_corner, corners[1:] - corners[0]))

    def _rim(self) -> Ints:
        """(edges, 3): the edges that belong to one element only, end to end."""
        edges = self.cells[:, _SIDES].reshape(-1, 3)
        middles = edges[:, 1]
        unshared = edges[np.bincount(middles)[middles] == 1]
        starting_at = {edge[0]: edge for edge in unshared}
        rim = [starting_at[min(starting_at)]]
        while rim[-1][2] != rim[0][0]:
            rim.append(starting_at[rim[-1][2]])
        return np.array(rim)


def wire_section(wire: Wire, density: int) -> Section:
    """A wire's section, x across its width and y along its height. Elements go as 1/density."""
    if wire.round:
        return disc(density).scaled(wire.width, wire.height)
    stretch = math.sqrt(wire.width / wire.height)
    across = round(density * max(1, stretch))
    up = round(density * max(1, 1 / stretch))
    return rectangle(across, up, edge_size=0.6 * min(stretch, 1 / stretch)).scaled(
        wire.width, wire.height
    )


def strip_section(thickness: float, width: float, density: int) -> Section:
    """A strip bent across its thickness, x.

    Stress is nearly linear that way, so most elements go along the width.
    """
    multiple = 3 if width > 14 * thickness else 2
    layers = density if density <= 2 else math.ceil(density / 2)
    edge_size = min(0.4, round(1.5 * math.sqrt(thickness / width), 2))
    return rectangle(layers, density * multiple, edge_size).scaled(thickness, width)


@cache
def coarsest_mesh(is_round: bool) -> Floats:
    """The nodes (elements, order + 1, order + 1, 2) of a few quadrilaterals that fill a section.

    That runs from -1 to 1 each way. Curved elements are within 1e-7 of the circle.
    """
    if is_round:
        order, outline = 8, partial(_o_grid, arcs=1)
    else:  # scikit-fem's line element of any degree is meant for 3 or more
        order, outline = 3, partial(_graded_square, across=1, up=1, edge_size=1)
    points, cells = quadrilaterals(outline, order)
    return 2 * points[cells].reshape(-1, order + 1, order + 1, 2)


@cache
def disc(density: int) -> Section:
    """An O-grid on a circle of unit diameter, with `density` elements on a quarter of the rim."""
    points, cells = quadrilaterals(partial(_o_grid, arcs=density), order=2)
    return Section(points, cells)


def _o_grid(gmsh: ModuleType, arcs: int) -> None:
    """Five patches on a circle of unit diameter: a square core, and four round it."""
    layers = max(1, arcs // 2)
    # With this core, every element shrinks as their number grows.
    core_radius = 0.5 * arcs / (arcs + 1.5 * layers)
    geo = gmsh.model.geo
    angles = math.pi / 4 * np.array([1, 3, 5, 7])
    directions = [(math.cos(angle), math.sin(angle)) for angle in angles]
    centre = geo.addPoint(0, 0, 0)
    inner = [geo.addPoint(core_radius * x, core_radius * y, 0) for x, y in directions]
    outer = [geo.addPoint(0.5 * x, 0.5 * y, 0) for x, y in directions]
    core = [geo.addLine(start, end) for start, end in pairwise(inner + inner[:1])]
    rim = [geo.addCircleArc(start, centre, end) for start, end in pairwise(outer + outer[:1])]
    spokes = [geo.addLine(start, end) for start, end in zip(inner, outer)]
    for curve in core + rim:
        geo.mesh.setTransfiniteCurve(curve, arcs + 1)
    for spoke in spokes:
        geo.mesh.setTransfiniteCurve(spoke, layers + 1)
    sectors = [[spokes[i], rim[i], -spokes[(i + 1) % 4], -core[i]] for i in range(4)]
    patches(gmsh, [core, *sectors])


@cache
def rectangle(across: int, up: int, edge_size: float = 0.6) -> Section:
    """A unit square about the origin, of `across` by `up` elements.

    Those at the edges are about `edge_size` times those in the middle.
    """
    outline = partial(_graded_square, across=across, up=up, edge_size=edge_size)
    points, cells = quadrilaterals(outline, order=2)
    x, y = points.T
    return Section(np.column_stack([_symmetrised(x), _symmetrised(y)]), cells)


def _symmetrised(coordinates: Floats) -> Floats:
    """One coordinate (nodes,) of a grid, snapped to lines that are exactly symmetric about zero.

    gmsh grades by numerical integration, so opposite sides agree to a few digits only.
    """
    rising = np.sort(coordinates)
    lines = rising[np.diff(rising, prepend=-1) > 1e-4]
    symmetric_lines = (lines - lines[::-1]) / 2
    nearest = np.abs(coordinates[:, None] - lines).argmin(axis=1)
    return symmetric_lines[nearest]


def _graded_square(gmsh: ModuleType, across: int, up: int, edge_size: float) -> None:
    geo = gmsh.model.geo
    corners = [geo.addPoint(x / 2, y / 2, 0) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    sides = [geo.addLine(start, end) for start, end in pairwise(corners + corners[:1])]
    for side, count in zip(sides, (across, up, across, up)):
        if edge_size == 1:
            geo.mesh.setTransfiniteCurve(side, count + 1)
        else:
            geo.mesh.setTransfiniteCurve(side, count + 1, meshType="Bump", coef=edge_size)
    patches(gmsh, [sides])


def patches(gmsh: ModuleType, loops: list[list[int]]) -> None:
    """A structured patch in each loop of four curves."""
    geo = gmsh.model.geo
    for loop in loops:
        surface = geo.addPlaneSurface([geo.addCurveLoop(loop)])
        geo.mesh.setTransfiniteSurface(surface)
        geo.mesh.setRecombine(dim=2, tag=surface)
