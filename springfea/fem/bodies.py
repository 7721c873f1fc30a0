"""Solved bodies, and their solutions evaluated on 27-node hexahedra for pictures and files."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.fem.solid.basis import Rim
from springfea.fem.solid.forces import FibreForces
from springfea.fem.solid.hexahedra import Fineness, hexahedra_of
from springfea.fem.solid.model import Model
from springfea.fem.solid.peaks import Peak
from springfea.fem.solid.solution import Solution
from springfea.fem.solid.stress import (
    Recovery,
    end_steps,
    linearised_stress,
    stress_tensors,
    surface_stress,
)
from springfea.geometry.divisions import divide
from springfea.geometry.paths import helix
from springfea.geometry.sections import Section
from springfea.geometry.sweep import Sweep
from springfea.inputs.quantities import Quantity

if TYPE_CHECKING:
    from springfea.fem.axisymmetric.ring import Ring, RingState

_SLICES_AT_ONCE = 200


@dataclass(frozen=True, eq=False)
class Bricks:
    """A body as hexahedra, in its place.

    Attributes:
        points: (planes, nodes, 3).
        stress: (planes or 1, nodes, 3, 3), in each plane's own frame.
        motions: Each (planes, nodes, 3): the `displacement`, and any mode shapes.
        counted: (layers,), whether its stress is reported.
        closed: Its last plane is its first.
    """

    sweep: Sweep
    points: Floats
    stress: Floats
    motions: Mapping[str, Floats]
    counted: Flags
    closed: bool = False


@dataclass(frozen=True, eq=False)
class Body:
    """One solved solid, and how to show it.

    Attributes:
        left_out: Stretches, between two distances, whose stress is an artefact of a support or a
            load, and is not reported.
        peaks: Those that are reported. The hexahedra get a plane of nodes at each.
        runs_on: The wire is taken to go on past both its ends, which so have no effect.
        contacts: The forces of its neighbours in a stack.
        share: The part of the load that moves the spring. The rest is there before it moves, as
            initial tension.
        twin: The body is one half, and its mirror image in x = 0 is the other.
        between: The heights past which it is ground away.
        shapes: Mode shapes by name.
        offset: (3,), moves it to its place in an assembly.
        rests_on_next: It is a leaf with another below it.
        bolted: It is stressed before any load, by being bolted to the others.
        accuracy: That which was asked for. It chooses the hexahedra, unless `fineness` does.
    """

    model: Model
    solution: Solution
    left_out: tuple[tuple[float, float], ...] = ()
    peaks: Mapping[Quantity, Peak] = field(default_factory=dict)
    runs_on: bool = False
    contacts: FibreForces | None = None
    recovery: Recovery = "surface"
    share: float = 1.0
    twin: bool = False
    between: tuple[float, float] = (-np.inf, np.inf)
    shapes: Mapping[str, Solution] = field(default_factory=dict)
    offset: Floats = field(default_factory=lambda: np.zeros(3))
    rests_on_next: bool = False
    bolted: bool = False
    accuracy: float = 0.003
    fineness: Fineness | None = None

    def mesh(self) -> tuple[Sweep, Floats]:
        """Its hexahedra, and the places (planes,) of their planes. Every joint has one."""
        solid = self.model.solid
        marks = [peak.distance for peak in self.peaks.values()]
        cuts = solid.place_at(np.array([*marks, *np.ravel(self.left_out)]))
        return hexahedra_of(solid, cuts, self.accuracy, self.fineness)

    def bricks(self) -> Bricks:
        """The solution on those."""
        sweep, places = self.mesh()
        solid = self.model.solid
        nodes = sweep.section.points / (solid.wire.width / 2, solid.wire.height / 2)
        motions = {"displacement": self.solution.scaled(self.share), **self.shapes}
        middles = solid.distance_at(places[1::2])
        counted = np.full(sweep.layers, True)
        for start, stop in self.left_out:
            counted &= (middles < start) | (middles > stop)
        # What is ground away keeps a thousandth of its height, so that no cell is flat.
        points = sweep.points()
        clipped = np.clip(points[..., 2], *self.between)
        points[..., 2] = clipped + 1e-3 * (points[..., 2] - clipped)
        return Bricks(
            sweep=sweep,
            points=points + self.offset,
            stress=self._on_planes(self._nodal_stress(sweep.section, nodes), places),
            motions={name: own.displacements(places, nodes) for name, own in motions.items()},
            counted=counted,
        )

    def _on_planes(self, stress: Floats, places: Floats) -> Floats:
        """From the stations to these places, as a `Gauge` has it."""
        solid = self.model.solid
        steps = end_steps(solid, stress, apart=[grip.joint for grip in self.model.grips])
        slices, parts = solid.within_slices(places)
        on_planes = np.empty((len(places), *stress.shape[2:]))
        for number in range(solid.slices):
            own = slices == number
            on_planes[own] = np.tensordot(
                solid.element.interpolation(parts[own]), stress[number], 1
            )
            on_planes[own] += np.tensordot(solid.element.from_ends(parts[own]), steps[number], 1)
        return on_planes

    def _nodal_stress(self, section: Section, nodes: Floats) -> Floats:
        """(slices, stations, nodes, 3, 3). On the rim it is that from which peaks are read."""
        parts = []
        for start in range(0, self.model.solid.slices, _SLICES_AT_ONCE):
            slices = slice(start, start + _SLICES_AT_ONCE)
            if self.recovery != "surface":
                plane = linearised_stress(self.solution, slices, nodes, self.recovery == "smoothed")
                parts.append(_as_tensors(plane, np.tile((0.0, 1.0), (len(nodes), 1))))
                continue
            stress = stress_tensors(self.solution, slices, nodes)
            # A corner belongs to two faces. The one at x = constant, where bending peaks, comes
            # last and so gives its value.
            for face in sorted(section.faces, key=lambda face: -np.ptp(nodes[face, 0])):
                numbers = np.append(face[:, :2], face[-1, 2])
                points, is_round = nodes[numbers], self.model.solid.wire.round
                if is_round:
                    tangents = points[:, ::-1] * (-1, 1)
                else:
                    tangents = np.tile((points[-1] - points[0]) / 2, (len(points), 1))
                rim = Rim(points[None], tangents[None], closed=is_round)
                plane = surface_stress(self.solution, slices, rim)
                stress[:, :, numbers] = _as_tensors(plane, tangents)
            parts.append(stress)
        return np.concatenate(parts)


@dataclass(frozen=True, eq=False)
class Revolved:
    """An axisymmetric solution, to be carried once round the axis."""

    ring: "Ring"
    state: "RingState"
    twin: bool = False

    def bricks(self, layers: int = 32) -> Bricks:
        """The ring in this state, as a sweep of its section."""
        ring, flip = self.ring, np.array([-1, 1, 1])
        # A ring's x points away from the axis and a sweep's toward it, so the section is flipped.
        flipped_cells = ring.section.cells.reshape(-1, 3, 3)[..., ::-1].reshape(-1, 9)
        section = Section(ring.section.points * flip[:2], flipped_cells)
        circle = helix(divide(0, math.tau, 2 * layers), radius=1.0, pitch=0.0)
        sweep = Sweep(section, replace(circle, origins=0 * circle.origins))
        local = np.pad(self.state.displacements, ((0, 0), (0, 1))) * flip
        return Bricks(
            sweep=sweep,
            points=sweep.points(),
            stress=ring.nodal_stress(self.state)[None] * np.outer(flip, flip),
            motions={"displacement": local @ circle.frames.swapaxes(1, 2)},
            counted=np.full(layers, True),
            closed=True,
        )


AnyBody = Body | Revolved


def _as_tensors(plane_stress: Floats, tangents: Floats) -> Floats:
    """(..., points, 3, 3) from the stress along, around and in shear, and unit `tangents`."""
    rim = np.pad(tangents, ((0, 0), (0, 1)))
    wire = np.broadcast_to((0.0, 0.0, 1.0), rim.shape)
    mixed = rim[:, :, None] * wire[:, None]
    units = [wire[:, :, None] * wire[:, None], rim[:, :, None] * rim[:, None]]
    return np.einsum("...pk,kpij->...pij", plane_stress, [*units, mixed + mixed.swapaxes(1, 2)])
