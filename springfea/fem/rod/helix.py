"""A uniform helical rod under a finite axial force and torque, and its stability between seats.

Such a rod stays a helix, so one twist for a unit length describes it. With a the direction of the
coil's axis and r the vector from the wire to that axis, both of which depend on the twist:

    wrench = (F a,  F r × a + T a),   twist = twist at rest + compliance · wrench

These are solved by under-relaxed fixed-point iteration. The coil is stable while the Hessian of its
rod elements about that state is positive definite.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import block_diag

from springfea.arrays import Floats, Sparse
from springfea.errors import AnalysisError
from springfea.fem.rod.elements import element_hessians, factorise
from springfea.fem.solid.rigid import to_local
from springfea.geometry.paths import framed

# The motions left to a seat, whose z is the coil's axis: 0 and 1 are sways, 3 and 4 are tilts.
FIXED: tuple[int, ...] = ()
PINNED = (3, 4)
FREE = (0, 1, 3, 4)
SWAYING = (0, 1)

_MOST_ITERATIONS = 500
_RELAXATION = 0.7


@dataclass(frozen=True, eq=False)
class HelixState:
    """`twist` (6,), for a unit length of wire, and `wrench` (6,) are in the section's frame.

    The axial `force` is positive in tension.
    """

    twist: Floats
    wrench: Floats
    force: float

    @cached_property
    def turning(self) -> float:
        """Radians about the axis in a unit length."""
        return float(np.linalg.norm(self.twist[3:]))

    @cached_property
    def axis(self) -> Floats:
        """(3,): the direction of the coil's axis."""
        return self.twist[3:] / self.turning

    @cached_property
    def to_axis(self) -> Floats:
        """(3,): from the centre of the section to the nearest point of the axis."""
        return _cross(self.axis, self.twist[:3]) / self.turning

    @property
    def rise(self) -> float:
        """Height in a unit length."""
        return float(self.twist[:3] @ self.axis)


@dataclass(frozen=True, eq=False)
class HelicalRod:
    """A right-hand coil. `compliance` (6, 6) is for a unit length."""

    radius: float
    helix_angle: float
    turns: float
    compliance: Floats

    @property
    def length(self) -> float:
        """Of the wire."""
        return math.tau * self.radius * self.turns / math.cos(self.helix_angle)

    @property
    def rest(self) -> HelixState:
        """The state without load."""
        cos = math.cos(self.helix_angle)
        sin = math.sin(self.helix_angle)
        curvature = cos**2 / self.radius
        torsion = sin * cos / self.radius
        twist = np.array([0, 0, 1, 0, curvature, torsion])
        return HelixState(twist, wrench=np.zeros(6), force=0.0)

    def energy(self, state: HelixState) -> float:
        """The strain energy of the whole wire."""
        return float(state.wrench @ self.compliance @ state.wrench * self.length / 2)

    def under(self, force: float, torque: float = 0.0) -> HelixState:
        """The state under a force that stretches the coil, and a torque that winds it up."""
        rest = self.rest
        state = rest
        for _ in range(_MOST_ITERATIONS):
            moment = force * _cross(state.to_axis, state.axis) + torque * state.axis
            wrench = np.concatenate([force * state.axis, moment])
            residual = rest.twist + self.compliance @ wrench - state.twist
            state = HelixState(state.twist + _RELAXATION * residual, wrench, force)
            if np.abs(residual[3:]).max() < 1e-13 * state.turning:
                return state
        raise AnalysisError("No uniform coil carries this load.\nGive a smaller one.")

    def seated(
        self, state: HelixState, elements: int, arm: float, seats: tuple[tuple[int, ...], ...]
    ) -> Sparse:
        """The Hessian with each end of the wire fixed to a rigid seat.

        A seat's centre is on the axis, `arm` beyond the wire's end. `seats` has the motions left to
        the lower and the upper one. The last unknowns are those of the upper seat. There must be at
        least two `elements`.
        """
        element_length = self.length / elements
        (element,) = element_hessians(
            twists=element_length * state.twist[None],
            wrenches=state.wrench[None],
            stiffness=np.linalg.inv(element_length * self.compliance)[None],
        )
        lower = _seat_to_wire(state, height=-arm, free=seats[0])
        upper = _seat_to_wire(state, height=arm, free=seats[1])
        to_first, to_last = block_diag(lower, np.eye(6)), block_diag(np.eye(6), upper)
        first, last = to_first.T @ element @ to_first, to_last.T @ element @ to_last
        if seats[1] == FREE:
            # A seat that both tilts and sways moves along the axis, to second order.
            sway_x, sway_y, tilt_x, tilt_y = range(-4, 0)
            for tilt, sway, sign in ((tilt_x, sway_y, -1), (tilt_y, sway_x, 1)):
                last[tilt, sway] += sign * state.force / 2
                last[sway, tilt] += sign * state.force / 2
        return _chain(first, element, last, repeats=elements - 2)


def sway_rates(hessian: Sparse) -> Floats | None:
    """The principal rates (2,) of a SWAYING upper seat, from the Hessian of `HelicalRod.seated`.

    None if the coil has buckled even with that seat held.
    """
    factors, stable = factorise(hessian[:-2, :-2])
    if not stable:
        return None
    coupling = hessian[:-2, -2:].toarray()
    condensed = hessian[-2:, -2:].toarray() - coupling.T @ factors.solve(coupling)
    return np.linalg.eigvalsh(condensed)


def _chain(first: Floats, inner: Floats, last: Floats, repeats: int) -> Sparse:
    """The sum of these matrices along the diagonal. Each shares six unknowns with the next."""
    starts = len(first) - 6 + 6 * np.arange(repeats + 1)
    rows, columns, entries = [], [], []
    for matrix, corners in ((first, [0]), (inner, starts[:-1]), (last, starts[-1:])):
        row, column = np.indices(matrix.shape)
        rows.append(np.add.outer(corners, row).ravel())
        columns.append(np.add.outer(corners, column).ravel())
        entries.append(np.tile(matrix.ravel(), len(corners)))
    places = np.concatenate(rows), np.concatenate(columns)
    return sparse.csc_array((np.concatenate(entries), places))


def _seat_to_wire(state: HelixState, height: float, free: tuple[int, ...]) -> Floats:
    """(6, free): the twist of the wire's end in each free motion of a seat `height` above it."""
    seat = framed(origins=np.zeros((1, 3)), tangents=state.axis[None], across=state.to_axis[None])
    centre = state.to_axis + height * state.axis
    return np.linalg.inv(to_local(centre, seat.frames[0]))[:, list(free)]


def _cross(a: Floats, b: Floats) -> Floats:
    """For single vectors, on which numpy's own takes twenty times as long."""
    return np.array(
        [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
    )
