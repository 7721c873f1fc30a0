"""The FE model of a leaf spring: one arm, each leaf a solid, in frictionless contact."""

from dataclasses import dataclass, replace

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.leaves import leaf_solid
from springfea.descriptions.swept import ALONG_Z
from springfea.errors import AnalysisError
from springfea.fem.contact.stack import Contact, Stack
from springfea.fem.solid.fibres import Fibres
from springfea.fem.solid.forces import FibreForces
from springfea.fem.solid.model import ALL, Grip, MeshTooLargeError, Model, check_size
from springfea.fem.solid.peaks import Gauge, Peak
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.stress import Recovery
from springfea.fem.solid.supported import Supported
from springfea.geometry.leaves import Arm
from springfea.geometry.resolution import Resolution
from springfea.inputs.material import Material

MOST_POINTS = 1200
"""Of contact, on one leaf. The time that contact takes grows as their cube."""
_POINTS = 0.5 + np.array([-((3 / 7) ** 0.5), 0, (3 / 7) ** 0.5, 1]) / 2
"""Of contact, in a slice: those of Lobatto's rule."""


@dataclass(frozen=True, eq=False)
class State:
    """The arm under `load` at the master's tip. `travel` counts from the leaves' free shape."""

    load: float
    travel: float
    energy: float
    contact: Contact


class LeafStack:
    """The leaves of one arm, each clamped at its root, with the load on the master's tip.

    Leaves touch at rows of points over half their width. A face moves as the mean through its
    leaf's thickness. The dent under a sharp tip, which deepens without end as the mesh is refined,
    is thus left out.

    For each contact point, `interfaces` gives the upper leaf, `places` the distance from the
    centre, and `across` its Y.
    """

    def __init__(self, arm: Arm, material: Material, resolution: Resolution) -> None:
        self.arm, self._density = arm, resolution.across
        leaves = range(len(arm.lengths))
        self.recovery: Recovery = "smoothed" if len(leaves) > 1 else "linearised"
        self.joints = [arm.joints(leaf, resolution.along) for leaf in leaves]
        solids = [leaf_solid(arm, leaf, self.joints[leaf], resolution.across) for leaf in leaves]
        check_size(*solids)
        # On top of each leaf. The first has none, and there is no leaf under the last.
        near_clamp = resolution.across * arm.width / 4
        tops = [_contact_points(self.joints[leaf], solids[leaf], near_clamp) for leaf in leaves[1:]]
        if any(len(top) > MOST_POINTS for top in tops):
            raise MeshTooLargeError(f"Over {MOST_POINTS} contact points on a leaf are too many.")
        self._tops = [np.zeros((0, 2)), *tops, np.zeros((0, 2))]
        self.places, self.across = np.vstack(self._tops).T
        self.interfaces = np.repeat(np.arange(len(tops)), [len(top) for top in tops])
        self.models = [_leaf_model(solid, material, loaded=solid is solids[0]) for solid in solids]
        self._stack = Stack(
            bodies=[Supported(model) for model in self.models],
            fibres=[Fibres(solids[leaf], *self._contacts(leaf)) for leaf in leaves],
            free_gaps=[self._free_gaps(lower) for lower in leaves[1:]],
        )

    def _contacts(self, leaf: int) -> tuple[Floats, Floats, Floats]:
        """The places, the Y and the directions of the points on top of it, then those under it.

        Gaps lie along the lower leaf's normal.
        """
        above, below = self._tops[leaf : leaf + 2]
        normals = [-self.arm.path(leaf, above[:, 0]).frames[:, :, 0]]
        if len(below):
            normals.append(self.arm.path(leaf + 1, below[:, 0]).frames[:, :, 0])
        distances, across = np.vstack([above, below]).T
        places = np.interp(distances, self.joints[leaf], np.arange(len(self.joints[leaf])))
        return places, across, np.vstack(normals)

    def forces_on(self, leaf: int, state: State) -> FibreForces:
        """Those of its neighbours."""
        places, across, directions = self._contacts(leaf)
        sizes = state.contact.forces[np.isin(self.interfaces, (leaf - 1, leaf))]
        distances = self.models[leaf].solid.distance_at(places)
        return FibreForces(distances, across, sizes[:, None] * directions)

    def _free_gaps(self, lower: int) -> Floats:
        """(points,), on top of that leaf."""
        arm, places = self.arm, self._tops[lower][:, 0]
        if lower != arm.full or not arm.nip:
            return np.zeros(len(places))
        above, below = arm.path(lower - 1, places), arm.path(lower, places)
        underside = above.origins - arm.thicknesses[lower - 1] / 2 * above.frames[:, :, 0]
        heights = np.sum((underside - below.origins) * below.frames[:, :, 0], axis=1)
        return heights - arm.thicknesses[lower] / 2

    def under(self, load: float) -> State:
        """The state under a force at the master's tip."""
        contact = self._stack.solve(load)
        travel = self.models[0].work(contact.solutions[0])
        energy = (load * travel - float(contact.forces @ self._stack.free_gaps)) / 2
        return State(load, travel, energy, contact)

    def deflected(self, travel: float) -> State:
        """The state at `travel` beyond the unloaded one, found by the secant method.

        The response is linear between changes of contact, and throughout if there is no nip.
        """
        before = self.under(0.0)
        target = before.travel + travel
        state = self.under(self.models[0].material.youngs_modulus * 1e-4)
        for _ in range(30):
            if abs(state.travel - target) < 1e-7 * travel:
                return state
            rate = (state.load - before.load) / (state.travel - before.travel)
            before, state = state, self.under(state.load + rate * (target - state.travel))
        raise AnalysisError("No load was found that gives this deflection.\nGive a force instead.")

    def gauge(self, leaf: int, solution: Solution) -> Gauge:
        """Stress is linearised through the thickness, and read on the top and bottom faces."""
        return Gauge(solution, self.span(leaf), self.recovery)

    def span(self, leaf: int) -> tuple[float, float]:
        """The distances along a leaf between which its stress counts.

        They stop short of the loaded tip, and of a root with slanting faces.
        """
        length, thickness = self.models[leaf].solid.distances[-1], self.arm.thicknesses[leaf]
        if self.arm.taper == "none":
            return 0.0, length - min(length / 2, thickness)
        root = max(thickness, self.arm.width / 2) if self.arm.taper == "width" else thickness
        return min(root, 0.4 * length), length - min(length / 2, max(0.1 * length, thickness))

    def place(self, leaf: int, distances: Floats | float) -> Floats:
        """From distances along a leaf, to places on the arm."""
        return np.asarray(
            np.interp(distances, self.models[leaf].solid.distances, self.joints[leaf])
        )

    def peak_in(self, leaf: int, solution: Solution) -> Peak:
        """The largest bending stress of a leaf in any state."""
        return self.gauge(leaf, solution).peak("bending_stress")

    def with_clamp(self, leaf: int, solution: Solution, load: float) -> tuple[Model, Solution]:
        """The leaf with its held part put back, unstrained, for pictures and files."""
        model = self.models[leaf].scaled(load)
        if not self.arm.clamp:
            return model, solution
        solid = leaf_solid(self.arm, leaf, np.insert(self.joints[leaf], 0, 0.0), self._density)
        arrays = (solution.strains, solution.warps, solution.slopes)
        padded = (np.insert(values, 0, 0.0, axis=0) for values in arrays)
        grips = tuple(replace(grip, joint=grip.joint + 1) for grip in model.grips)
        whole = Solution(solid, model.material, solution.first, *padded)
        return Model(solid, model.material, grips), whole


def _contact_points(joints: Floats, solid: Solid, near_clamp: float) -> Floats:
    """(points, 2) on top of a leaf: the distance from the centre, and Y.

    At the tip and `near_clamp`, there are as many across the width as the displacement has terms.
    Elsewhere the leaves are bowed evenly across, so they touch first in the middle or at the edges.
    """
    places = (joints[:-1, None] + np.outer(np.diff(joints), _POINTS)).ravel()
    terms = solid.basis.degrees[1] // 2 + 1
    rows = np.sin(np.linspace(0, np.pi / 2, terms))
    is_near = (places < joints[0] + near_clamp) | (places == places[-1])
    is_used = is_near[:, None] | (np.arange(terms) % (terms - 1) == 0)
    at_place, in_row = np.nonzero(is_used)
    return np.column_stack([places[at_place], rows[in_row]])


def _leaf_model(solid: Solid, material: Material, loaded: bool) -> Model:
    root, tip = solid.origins(0, solid.slices)
    grips = [Grip("root", 0, root, ALL)]
    if loaded:
        grips.append(Grip("tip", solid.slices, tip, load=-ALONG_Z))
    return Model(solid, material, tuple(grips))
