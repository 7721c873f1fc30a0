"""The end of a wire, ground flat.

The plane passes through the centre of the tip and leaves the wire at a shallow angle. On a patch,
the line of each u crosses it once. So the edge of the ground face is found as v(u), by bisection.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import BSpline

from springfea.arrays import Floats
from springfea.geometry.parts.boundary import Edge, Patch, Plane, Run, Spline, Vertex, forward
from springfea.geometry.parts.splines import fitted

_TOLERANCE = 2e-7
"""How far the edge of a ground face may be from the wire's face, over the wire's size."""
_BISECTIONS = 48


@dataclass(frozen=True, eq=False)
class End:
    """The `ring` round a tip, the `seams` and `patches` of its slice, and the `plane` to cut by."""

    ring: list[Edge]
    seams: list[Edge]
    patches: list[Patch]
    plane: Plane


@dataclass(frozen=True, eq=False)
class GroundEnd:
    """`borders` are the edges that now end each side, and `seams` what is left of those.

    The loops `cap` and `flat`, of the tip and of the ground face, run round as the ring did.
    """

    borders: list[list[Edge]]
    seams: list[Edge]
    cap: Run
    flat: Run


def ground(end: End, wire_size: float) -> GroundEnd:
    """The end without all that lies beyond its plane."""
    run_outs, seams = _shortened_seams(end)
    tolerance = _TOLERANCE * wire_size
    borders, on_cap, on_flat = [], [], []
    for edge, patch in zip(end.ring, end.patches):
        first, last = run_outs.get(edge.start), run_outs.get(edge.end)
        middle = Vertex(_crossings(patch, end.plane, np.array([0.5]))[0])
        if first and last:
            on_flat.append(Edge(first, last))
            borders.append([on_flat[-1]])
        elif first:
            on_flat.append(Edge(first, middle, _trace(patch, end.plane, 0.0, tolerance)))
            on_cap.append(replace(edge, start=middle))
            borders.append([on_flat[-1], on_cap[-1]])
            leaves_plane = middle
        elif last:
            on_cap.append(replace(edge, end=middle))
            on_flat.append(Edge(middle, last, _trace(patch, end.plane, 0.5, tolerance)))
            borders.append([on_cap[-1], on_flat[-1]])
            meets_plane = middle
        else:
            on_cap.append(edge)
            borders.append([edge])
    chord = Edge(meets_plane, leaves_plane)
    cap = [*_chained(on_cap, leaves_plane), (chord, True)]
    flat = [*_chained(on_flat, meets_plane), (chord, False)]
    return GroundEnd(borders, seams, cap, flat)


def _shortened_seams(end: End) -> tuple[dict[Vertex, Vertex], list[Edge]]:
    """For each corner that is ground away, where its seam meets the plane; and all the seams."""
    run_outs, seams = {}, []
    for edge, seam, patch in zip(end.ring, end.seams, end.patches):
        corner = edge.start
        if _beyond(end.plane, corner.point) < 0:
            seams.append(seam)
            continue
        run_outs[corner] = Vertex(_crossings(patch, end.plane, np.zeros(1))[0])
        if seam.start is corner:
            seams.append(replace(seam, start=run_outs[corner]))
        else:
            seams.append(replace(seam, end=run_outs[corner]))
    return run_outs, seams


def _trace(patch: Patch, plane: Plane, start: float, tolerance: float) -> Spline:
    """The curve in which the plane cuts the half of a patch from u = `start` on."""
    spline = fitted(lambda part: _crossings(patch, plane, start + part / 2), tolerance)
    return Spline(spline.k, spline.t, spline.c)


def _crossings(patch: Patch, plane: Plane, us: Floats) -> Floats:
    """(points, 3): where the lines of these u (points,) pass through a level plane."""
    degree, first = len(patch.rails) - 1, patch.rails[0]
    rails = BSpline(first.knots, np.stack([rail.poles for rail in patch.rails], 1), first.degree)
    bernstein = [math.comb(degree, i) * us**i * (1 - us) ** (degree - i) for i in range(degree + 1)]
    shares = np.transpose(bernstein) * patch.weights
    shares /= shares.sum(axis=1, keepdims=True)
    low, high = np.zeros_like(us), np.ones_like(us)
    for _ in range(_BISECTIONS):
        vs = (low + high) / 2
        points = np.einsum("pr,pri->pi", shares, rails(vs))
        is_under = points[:, 2] < plane.point[2]
        low, high = np.where(is_under, vs, low), np.where(is_under, high, vs)
    return points


def _beyond(plane: Plane, point: Floats) -> float:
    return float((point - plane.point) @ plane.normal)


def _chained(edges: list[Edge], start: Vertex) -> Run:
    """Edges that are listed round the rim, from the one that begins at this vertex."""
    first = [edge.start for edge in edges].index(start)
    return forward(edges[first:] + edges[:first])
