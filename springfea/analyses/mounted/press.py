"""A compression spring between two rigid plates, pressed to solid.

The whole wire is a geometrically exact rod. The plates and the neighbouring turns act on it as
penalty restraints that only push. The upper plate's travel is prescribed, and raised in steps.
"""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.poses import poses_of
from springfea.fem.rod.elements import Rod
from springfea.fem.rod.restraints import Restraints, restrain, together
from springfea.fem.rod.sections import coil_compliance, ground_softening
from springfea.fem.rod.statics import RodState, rod_path
from springfea.fem.stepping import StepError
from springfea.geometry.end_coils import WoundWire, tight_pitch
from springfea.inputs.coil import Coil
from springfea.inputs.ends import Ends
from springfea.inputs.material import Material

CONTACT_MODULUS = 0.2
"""Line load over the approach of two wires, as a part of Young's modulus.

Hertz's solution gives 0.15 to 0.25 at the loads in a spring.
"""
STEPS = 20
_SHORT_STEP = 1 / 400
"""Of the free height: how finely the path is followed where the spring softens."""
_SPOTS = 4
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class _Spots:
    """The places along the wire where contact is looked for.

    The height of each is Hermite's cubic between two `nodes` (spots, 2), written as the terms of a
    restraint: `vectors` and `offsets` (spots, 2, 3). `heights` are those of the free wire, and
    `shares` the length of wire that each spot stands for.
    """

    nodes: Ints
    vectors: Floats
    offsets: Floats
    heights: Floats
    shares: Floats


def _contact_spots(rod: Rod) -> _Spots:
    """Several to an element, or a contact would jump from node to node, and the results with it."""
    numbers = np.arange(_SPOTS * len(rod.lengths) + 1)
    elements = np.minimum(numbers // _SPOTS, len(rod.lengths) - 1)
    nodes = np.column_stack([elements, elements + 1])
    # The distance from each of the two nodes, as a part of the element's length.
    at = (numbers / _SPOTS - elements)[:, None] * (1, -1) + (0, 1)
    weights = (1 - at) ** 2 * (1 + 2 * at)
    # Hermite's slope term, as a lever along the node's tangent.
    reach = rod.lengths[elements, None] * at / (1 + 2 * at) * (1, -1)
    node_heights, slopes = rod.rest[nodes, 2, 3], rod.rest[nodes, 2, 2]
    heights = np.sum(weights * (node_heights + reach * slopes), axis=1)
    shares = np.convolve(np.repeat(rod.lengths / _SPOTS, _SPOTS), [0.5, 0.5])
    return _Spots(nodes, weights[..., None] * _UP, reach[..., None] * _UP, heights, shares)


class Press:
    """The rod between its plates, and the states that it passes through as they close.

    Contact is along the axis and without friction. Each end turn is kept centred, as by a spigot,
    and is free to turn. `ground` is the part of the wire's height that is ground away at each node.
    """

    def __init__(self, wound: WoundWire, coil: Coil, ends: Ends, material: Material) -> None:
        self.wound, self.wire, self.material = wound, coil.wire, material
        z, half = wound.path.origins[:, 2], coil.wire.height / 2
        self.plates = (0.0, z[-1]) if ends.ground else (-half, z[-1] + half)
        to_plate = np.minimum(z - self.plates[0], self.plates[1] - z)
        self.ground = np.clip(half - to_plate, 0, None) / (2 * half)
        element_radii = (wound.radii[1:] + wound.radii[:-1]) / 2
        compliance = coil_compliance(coil.wire, material, element_radii)
        if ends.ground:
            element_ground = (self.ground[1:] + self.ground[:-1]) / 2
            softening = np.sqrt(ground_softening(coil.wire, element_ground))
            compliance *= softening[:, :, None] * softening[:, None, :]
        self.rod = Rod(poses_of(wound.path), compliance)
        self._spots = _contact_spots(self.rod)
        self._modulus = CONTACT_MODULUS * material.youngs_modulus
        self._spots_per_turn = _SPOTS * wound.per_turn
        radii = np.sum(self._spots.vectors[..., 2] * wound.radii[self._spots.nodes], axis=1)
        radii_above = radii[self._spots_per_turn :]
        # The pitch at which each spot touches the one a turn above it.
        self._tight = np.array(
            [tight_pitch(coil, (a + b) / 2, b - a) for a, b in zip(radii, radii_above)]
        )
        self.restraints = together(
            [*self._plate(0), *self._plate(1), self._coils(), *self._spigots()]
        )
        self._moved = self.restraints.groups == "upper plate"
        self.path = rod_path(self.rod, self._pressed, short_step=_SHORT_STEP * z[-1])
        self.solid: RodState | None = None
        self.failure = ""

    def close(self, stroke: float) -> None:
        """Press the spring until it is solid. Sets `solid`, or else the reason in `failure`.

        Solid is where the rate reaches ten times that of the smallest single turn; next to nothing
        is then open. `stroke` is a guess at the travel, which only sets the size of the steps.
        """
        radius, turns = self.wound.radii.min(), self.wound.turns[-1]
        one_turn_rate = 1 / (math.tau * radius**3 * self.rod.compliance[:, 5, 5].min())
        solid_rate = min(10 * one_turn_rate, 0.3 * self._modulus * math.tau * radius / turns)
        least_rise = 1.5 * stroke / self.axial_compliance(0, turns) / STEPS
        try:
            state = self.path.at(stroke / 1000)
            while state.rate < solid_rate and state.travel < self.plates[1]:
                # A step is limited both in travel and in the rise of the force.
                rise = max(state.effort / 5, least_rise)
                rate = max(state.rate, 1e-9 * rise / stroke)
                state = self.path.at(state.travel + min(stroke / STEPS, rise / rate))
            crossings = self.path.crossings(lambda state: state.rate - solid_rate, 1e-4)
            self.solid = next(iter(crossings), state)
        except StepError as error:
            self.failure = str(error)

    def axial_compliance(self, start: float, stop: float) -> float:
        """Travel over force, of the free wire between two counts of turns.

        By Castigliano's theorem, for a small force on the axis.
        """
        frames, origins = self.wound.path.frames, self.wound.path.origins
        forces = _UP @ frames
        moments = np.einsum("ni,nij->nj", np.cross(_UP, origins), frames)
        wrenches = np.hstack([forces, moments])
        middle = (wrenches[1:] + wrenches[:-1]) / 2
        parts = np.einsum("ei,eij,ej->e", middle, self.rod.compliance, middle) * self.rod.lengths
        to_start, to_stop = np.interp([start, stop], self.wound.turns, np.cumsum([0, *parts]))
        return float(to_stop - to_start)

    def side_force(self, state: RodState) -> float:
        """The size of the lateral force on the lower spigot."""
        return float(np.linalg.norm(state.forces[self.restraints.groups == "lower spigot"]))

    def eccentricity(self, state: RodState) -> float:
        """How far from the axis the plates' pressure acts, at the end where that is more."""
        held, places = self.restraints, self.restraints.points(state.poses)[:, :2]
        forces = state.forces[held.rows] * held.vectors[:, 2]
        loads = (
            forces * (held.groups[held.rows] == plate) for plate in ("lower plate", "upper plate")
        )
        return max(float(np.linalg.norm(load @ places / load.sum())) for load in loads)

    def _pressed(self, travel: float) -> Restraints:
        return self.restraints.narrowed(travel * self._moved)

    def _plate(self, end: int) -> list[Restraints]:
        """Contact with the lower (`end` 0) or the upper plate.

        A flat face rests on its two edges; round wire rolls. A place that another turn holds off
        the plate is passed over.
        """
        wire = self.wire
        name, side = ("upper plate", -1) if end else ("lower plate", 1)
        end_turn = np.zeros(self._spots_per_turn)
        held_off = np.concatenate([end_turn, self._tight[::side]])[::side]
        can_touch = held_off < 0.75 * wire.height
        spots = _Spots(*(values[can_touch] for values in vars(self._spots).values()))
        # From the wire's centre to the face that bears, which is nearer where it is ground.
        to_face = np.minimum(side * (spots.heights - self.plates[end]), wire.height / 2)
        # Half the width of that face, over the wire's.
        if wire.round:
            flat = np.sqrt(np.maximum(0.25 - (to_face / wire.height) ** 2, 0))
        else:
            flat = np.full(len(to_face), 0.5)
        to_edge = flat[:, None, None] * (wire.width, 0, 0)
        constants = -side * self.plates[end] - to_face
        stiffness = self._modulus * spots.shares
        return [
            restrain(name, spots.nodes, side * spots.vectors, constants, stiffness, offsets)
            for offsets in (spots.offsets - to_edge, spots.offsets + to_edge)
        ]

    def _coils(self) -> Restraints:
        """Contact between each spot and the one a turn above it, where the two can meet."""
        spots = self._spots
        pairs = np.flatnonzero(self._tight)[:, None] + (0, self._spots_per_turn)
        free_pitch = np.diff(spots.heights[pairs])[:, 0]
        tight = np.minimum(self._tight[self._tight > 0], free_pitch)
        nodes = spots.nodes[pairs].reshape(-1, 4)
        vectors = (spots.vectors[pairs] * np.array([-1, 1])[:, None, None]).reshape(-1, 4, 3)
        offsets = spots.offsets[pairs].reshape(-1, 4, 3)
        stiffness = self._modulus * spots.shares[pairs].min(axis=1)
        return restrain("coils", nodes, vectors, -tight, stiffness, offsets)

    def _spigots(self) -> list[Restraints]:
        """Restraints on the mean position of each end turn, and the lower one's mean rotation."""
        origins, count = self.wound.path.origins, self.wound.per_turn
        stiffness = self._modulus * self.wound.radii.max() * math.tau
        parts = []
        for name, nodes in (
            ("lower spigot", np.arange(count + 1)),
            ("upper spigot", len(origins) - 1 - np.arange(count + 1)),
        ):
            steps = np.abs(np.diff(self.wound.turns[nodes]))
            weights: Floats = np.convolve(steps, [0.5, 0.5])[:, None]
            vectors = np.eye(3)[:2, None] * weights
            centre = np.sum(vectors * origins[nodes], axis=(1, 2))
            parts.append(
                restrain(name, np.tile(nodes, (2, 1)), vectors, -centre, stiffness, pulls=True)
            )
            if name == "lower spigot":
                around = np.cross(_UP, origins[nodes]) / self.wound.radii[nodes, None] * weights
                parts.append(restrain("key", nodes[None], around, 0.0, stiffness, pulls=True))
        return parts
