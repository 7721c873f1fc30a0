"""The FE model of a leaf spring: one arm, each leaf a solid, in frictionless contact."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.compare.refinement import Resolution
from springfea.errors import AnalysisError
from springfea.fem.hexahedra import shapes
from springfea.fem.peaks import Gauge, Peak
from springfea.fem.solution import Solution
from springfea.fem.statics import ALL, Grip, MeshTooLargeError, Model, check_size
from springfea.fem.stress import linearised_stress, smoothed_stress
from springfea.geometry.leaves import Arm
from springfea.geometry.sections import Section
from springfea.geometry.sweep import Sweep, planes_of
from springfea.kinds.wire import ALONG_Z
from springfea.spec.material import Material

if TYPE_CHECKING:
    from springfea.fem.contact import Contact

MOST_DOFS = (150_000, 20_000)
"""For a stack, and for each leaf in it. The time that contact takes grows as the square of a leaf's unknowns."""


@dataclass(frozen=True, eq=False)
class State:
    """The arm under `load` at the master's tip. `travel` is counted from the leaves' free shape."""

    load: float
    travel: float
    energy: float
    contact: "Contact"


class LeafStack:
    """`interfaces` and `places` give, for each contact point, the upper leaf and the distance from the centre."""

    def __init__(self, arm: Arm, material: Material, resolution: Resolution) -> None:
        from springfea.fem.contact import Stack
        from springfea.fem.supported import Supported

        self.arm = arm
        self.stations = [arm.stations(leaf, resolution.along) for leaf in range(len(arm.lengths))]
        sweeps = [arm.sweep(leaf, stations, resolution.across) for leaf, stations in enumerate(self.stations)]
        check_size(*sweeps, mirror=True)
        most = MOST_DOFS[0] + MOST_DOFS[1] * len(sweeps)
        if len(sweeps) > 1 and sum(sweep.dofs for sweep in sweeps) > most:
            raise MeshTooLargeError(f"A stack of over {most:,} unknowns is past the limit.\nGive fewer leaves.")
        self.models = [_leaf_model(sweep, material, loaded=sweep is sweeps[0]) for sweep in sweeps]
        self.interfaces, self.places, gaps, openings = _contact_points(arm, sweeps, self.stations)
        tips = np.flatnonzero(self.places == np.array(arm.lengths)[self.interfaces + 1])
        self._stack = Stack([Supported(model) for model in self.models], openings, gaps, self.interfaces, tips)

    def under(self, load: float) -> State:
        contact = self._stack.solve(load)
        travel = self.models[0].work(contact.solutions[0])
        return State(load, travel, (load * travel - float(contact.forces @ self._stack.free_gaps)) / 2, contact)

    def deflected(self, travel: float) -> State:
        """The secant method; the response is linear between changes of contact, and without nip throughout."""
        before = self.under(0.0)
        target, state = before.travel + travel, self.under(self.models[0].material.youngs_modulus * 1e-4)
        for _ in range(30):
            if abs(state.travel - target) < 1e-7 * travel:
                return state
            rate = (state.load - before.load) / (state.travel - before.travel)
            before, state = state, self.under(state.load + rate * (target - state.travel))
        raise AnalysisError("No load was found that gives this deflection.\nGive a force instead.")

    def gauges(self, leaf: int, solution: Solution) -> list[Gauge]:
        """One for each stretch between kinks of the moment. Stress is linearised through the thickness."""
        cuts = [int(np.abs(self.stations[leaf] - place).argmin()) // 2 for place in self.arm.breaks(leaf)]
        points = solution.sweep.section.points
        faces = tuple(face for face in solution.sweep.section.faces if np.ptp(points[face, 0]) < 1e-9 * self.arm.width)
        stretches = list(pairwise(cuts))[: 1 if self.arm.taper != "none" else None]
        read = smoothed_stress if len(self.models) > 1 else linearised_stress
        return [Gauge(solution, range(*stretch), faces, read=read) for stretch in stretches]

    def span(self, leaf: int) -> tuple[float, float]:
        """Where along the leaf its stress counts: short of the loaded tip, and of a root with slanting faces."""
        length, thickness = self.models[leaf].sweep.path.distances[-1], self.arm.thicknesses[leaf]
        if self.arm.taper == "none":
            return 0.0, length - min(length / 2, thickness)
        root = max(thickness, self.arm.width / 2) if self.arm.taper == "width" else thickness
        return min(root, 0.4 * length), length - min(length / 2, max(0.1 * length, thickness))

    def peak(self, leaf: int, gauges: Sequence[Gauge], name: str = "bending_stress") -> Peak:
        span = self.span(leaf)
        return max((g.peak(name, span) for g in gauges if g.distances[0] < span[1]), key=lambda peak: peak.value)

    def with_clamp(self, leaf: int, solution: Solution, load: float) -> tuple[Model, Solution]:
        """The leaf with its held part put back, unstrained, for pictures and files."""
        model = self.models[leaf].scaled(load)
        if not self.arm.clamp:
            return model, solution
        stations = np.concatenate([[0, self.arm.clamp / 2], self.stations[leaf]])
        sweep = replace(self.arm.sweep(leaf, stations, 1), section=model.sweep.section)
        twists, warps = (np.concatenate([np.zeros_like(a[:2]), a]) for a in (solution.twists, solution.warps))
        grips = tuple(replace(grip, plane=grip.plane + 2) for grip in model.grips)
        return replace(model, sweep=sweep, grips=grips), Solution(sweep, model.material, twists, warps)


def _leaf_model(sweep: Sweep, material: Material, loaded: bool) -> Model:
    root, tip = sweep.path.origins[[0, -1]]
    grips = (Grip("root", 0, root, ALL), Grip("tip", sweep.planes - 1, tip, load=-ALONG_Z))
    return Model(sweep, material, grips[: 1 + loaded], mirror=True)


def _contact_points(arm: Arm, sweeps: list[Sweep], stations: list[Floats]) -> tuple[Ints, Floats, Floats, list[Any]]:
    """Each node on half of a leaf's top face, against the place above it on the leaf before.

    A face moves as the mean through its leaf's thickness. The dent under a sharp tip, which deepens without end as the
    mesh is refined, is thus left out.
    """
    from scipy import sparse

    nodes, shares = _thickness_means(sweeps[0].section)
    counts = [(len(places) - 1) * len(nodes) for places in stations[1:]]
    blocks = [[sparse.csr_array((count, sweep.dofs)) for count in (0, *counts)] for sweep in sweeps]
    gaps = [np.zeros(count) for count in (0, *counts)]
    for lower in range(1, len(sweeps)):
        upper, places = lower - 1, stations[lower][1:]
        normals = sweeps[lower].path.frames[1:, :, 0]
        slices = np.clip(np.searchsorted(stations[upper][::2], places) - 1, 0, None)
        low, high = stations[upper][2 * slices], stations[upper][2 * slices + 2]
        blend = shapes(((places - low) / (high - low))[:, None]).values
        own = np.arange(1, len(places) + 1)[:, None]
        blocks[upper][lower] = _opening(sweeps[upper], planes_of(slices), blend, nodes, shares, normals)
        blocks[lower][lower] = _opening(sweeps[lower], own, -np.ones(own.shape), nodes, shares, normals)
        if lower == arm.full and arm.nip:
            above, below = arm.path(upper, places), arm.path(lower, places)
            between = above.origins - arm.thicknesses[upper] / 2 * above.frames[:, :, 0] - below.origins
            gaps[lower] = np.repeat(np.sum(between * normals, axis=1) - arm.thicknesses[lower] / 2, len(nodes))
    interfaces = np.repeat(np.arange(len(counts)), np.array(counts, dtype=int))
    places = np.repeat(np.concatenate([[], *(places[1:] for places in stations[1:])]), len(nodes))
    return interfaces, places, np.concatenate(gaps), [sparse.vstack(rows, format="csr") for rows in blocks]


def _thickness_means(section: Section) -> tuple[Ints, Floats]:
    """The rows of nodes through the thickness, (rows, k), on one half of the width; and Simpson's weights (k,)."""
    x, y = section.points.T
    nodes = np.lexsort((x, y)).reshape(len(np.unique(y)), -1)
    shares = np.zeros(nodes.shape[1])
    sizes = np.diff(x[nodes[0, ::2]])
    np.add.at(shares, planes_of(np.arange(len(sizes))), np.outer(sizes, (1, 4, 1)))
    return nodes[len(nodes) // 2 :], shares / shares.sum()


def _opening(sweep: Sweep, planes: Ints, blend: Floats, nodes: Ints, shares: Floats, normals: Floats) -> Any:
    """A row for each place and row of nodes: the mean normal displacement there, blended from `planes` (places, k)."""
    from scipy import sparse

    columns = 3 * (planes[:, None, :, None] * len(sweep.section.points) + nodes[:, None])[..., None] + np.arange(3)
    values = np.broadcast_to(np.einsum("pk,n,pi->pkni", blend, shares, normals)[:, None], columns.shape)
    rows = np.repeat(np.arange(len(planes) * len(nodes)), columns[0, 0].size)
    return sparse.csr_array((values.ravel(), (rows, columns.ravel())), shape=(len(planes) * len(nodes), sweep.dofs))
