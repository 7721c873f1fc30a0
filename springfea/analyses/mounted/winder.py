"""A flat spiral as a rod, wound up by its arbor.

The rod is geometrically exact, and the arbor's rotation is prescribed. Bending compliance and
stress come from solid rings at a few radii, interpolated along the strip. Winding ends at the first
touch, so there is no contact.
"""

import math
from dataclasses import replace

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from springfea.analyses.mounted.recovery import DEGREE, line_through
from springfea.arrays import Floats
from springfea.descriptions.coils import uniform_gauge
from springfea.descriptions.swept import ABOUT_Z, end_grips
from springfea.fem.bodies import Body
from springfea.fem.poses import poses_of
from springfea.fem.rod.elements import Rod
from springfea.fem.rod.restraints import Restraints, restrain, together
from springfea.fem.rod.statics import RodState, rod_path
from springfea.fem.solid.basis import wound_strip_basis
from springfea.fem.solid.hexahedra import Fineness
from springfea.fem.solid.model import ALL, Grip, MeshTooLargeError, Model
from springfea.fem.solid.solid import Solid
from springfea.fem.solid.statics import solve
from springfea.fem.stepping import StepError
from springfea.geometry.centre_lines import coiled
from springfea.geometry.divisions import divide
from springfea.geometry.paths import about_z, helix
from springfea.geometry.resolution import Resolution
from springfea.geometry.spirals import Spiral
from springfea.inputs.coil import Wire
from springfea.inputs.material import Material

_SLICES_PER_TURN = 6
_MOST_NODES = 3000
_RINGS = 6
"""How many radii are solved as solid rings."""
_FINE = 8
"""Samples to an element, where a peak or a least clearance is looked for."""


class Winder:
    """The rod on its arbor, and the states that it passes through as the arbor turns.

    The arbor is the circle on which the strip begins.
    """

    def __init__(self, spiral: Spiral, material: Material, resolution: Resolution) -> None:
        self.spiral, self.material, self.failure = spiral, material, ""
        self._strip = Wire(spiral.thickness, spiral.width, round=False)
        slices = math.ceil(_SLICES_PER_TURN * spiral.turns) * resolution.along
        angles = divide(0, math.tau * spiral.turns, 2 * slices)
        if len(angles) > _MOST_NODES:
            raise MeshTooLargeError("The rod has too many nodes.\nGive fewer turns.")
        free = helix(angles, spiral.inner_radius, 0, spiral.growth)
        radii = np.linalg.norm(free.origins, axis=1)
        rings = np.geomspace(radii[0], radii[-1], _RINGS)
        section = PchipInterpolator(
            np.log(rings), [self._ring(radius, resolution) for radius in rings]
        )
        self._stress = section(np.log(radii))[:, 1]
        thickness, width = spiral.thickness, spiral.width
        youngs, shear = material.youngs_modulus, material.shear_modulus
        # Only shear across the strip, stretch and bending carry load.
        # The other stiffnesses keep the strip in its plane.
        twist = (thickness * width) ** 2 / (3 * (thickness**2 + width**2))
        moduli = np.array(
            [shear / 1.2, shear / 1.2, youngs, youngs * width**2 / 12, 1, shear * twist]
        )
        compliance = np.tile(np.diag(1 / (moduli * thickness * width)), (len(radii) - 1, 1, 1))
        log_element_radii = np.log(radii[1:] + radii[:-1]) - math.log(2)
        compliance[:, 4, 4] = section(log_element_radii)[:, 0]
        self.rod = Rod(poses_of(free), compliance)
        self._stiffness = 100 * youngs * thickness * width / radii[0]
        self._outer = self._hold("outer end", len(radii) - 1, 2 if spiral.pinned else 3)
        self._arbor = self._hold("arbor", 0, 3)
        self.path = rod_path(self.rod, self._turned)
        self._free_gaps = self._clearances(self.rod.rest)

    def wind(self) -> RodState | None:
        """The state at the first touch; or None, with the reason in `failure`."""
        state, step = self.path.states[0], min(0.2, self.spiral.packed_rotation / 100)
        try:
            while (left := min(self.gaps(state))) > 0:
                state = self.path.at(state.travel + step)
                # Aim to close 7 % of the free clearance in a step.
                closed = max(left - min(self.gaps(state)), 1e-9)
                step = min(1.5 * step, 0.07 * step / closed)
                step = max(step, state.travel / 100)
            return self.path.crossings(lambda state: min(self.gaps(state)), 1e-6)[0]
        except StepError as error:
            self.failure = str(error)
            return None

    def gaps(self, state: RodState) -> list[float]:
        """The least part left of the free clearance: to the arbor, and between turns."""
        return [
            float(np.min(now / free))
            for now, free in zip(self._clearances(state.poses), self._free_gaps)
        ]

    def diameter(self, state: RodState) -> float:
        """The diameter of the circle that the outermost turn would make, were it closed."""
        places = state.poses[:, :2, 3] @ (1, 1j)
        angles = np.unwrap(np.angle(places))
        last_turn = np.linspace(max(angles[0], angles[-1] - math.tau), angles[-1], 49)
        radii = CubicSpline(angles, np.abs(places))(last_turn)
        return 2 * float(np.convolve(radii, [0.5, 0.5], "valid").mean())

    def peak(self, state: RodState) -> tuple[float, Floats, float]:
        """The peak bending stress, its position, and its free turns from the outer end."""
        points, wrench = state.poses[:, :3, 3], self._end_load(state)
        moments = wrench[5] + np.cross(points[-1] - points, wrench[:3])[:, 2]
        pulls = state.poses[:, :3, 2] @ wrench[:3] / (self.spiral.thickness * self.spiral.width)
        places = np.linspace(0, 1, _FINE * len(points))
        nodal_stress = self._stress * moments - pulls
        stress = np.abs(CubicSpline(np.linspace(0, 1, len(points)), nodal_stress)(places))
        place = places[stress.argmax()]
        pose = state.poses[round(place * (len(points) - 1))]
        position = pose[:3] @ (self.spiral.thickness / 2, 0, 0, 1)
        return float(stress.max()), position, float((1 - place) * self.spiral.turns)

    def solid(self, state: RodState) -> Body:
        """A coarse solid on the wound shape, under the rod's end load."""
        basis = wound_strip_basis(self._strip, 1, self.spiral.inner_radius)
        solid = Solid(line_through(state.poses), self._strip, basis, DEGREE)
        first, last = state.poses[[0, -1], :3, 3]
        grips = (
            Grip("arbor", 0, first, ALL),
            Grip("outer end", solid.slices, last, load=self._end_load(state)),
        )
        model = Model(solid, self.material, grips)
        fineness = Fineness(across=1, per_turn=0, per_slice=1)
        return Body(model, solve(model), share=0.0, fineness=fineness)

    def _ring(self, radius: float, resolution: Resolution) -> tuple[float, float]:
        """Bending compliance per length, and peak stress, of a solid ring under a unit moment."""
        basis = wound_strip_basis(self._strip, resolution.across + 1, radius)
        solid = Solid(coiled(np.array([0, 0.1]), radius, 0), self._strip, basis, degree=0)
        model = Model(solid, self.material, end_grips(solid, ABOUT_Z), endless=True)
        body = Body(model, solve(model))
        compliance = model.work(body.solution) / (0.1 * radius)
        return compliance, uniform_gauge(body, 1).peak("bending_stress").value

    def _hold(self, name: str, node: int, points: int) -> Restraints:
        """Hold points that are fixed to a node's section, each in three directions.

        Two points on a line along the axis make a pin, and a third makes a clamp.
        """
        levers = self.spiral.inner_radius * np.array([(0, 1, 0), (0, -1, 0), (0, 0, 1)])[:points]
        offsets = np.repeat(levers, 3, axis=0)[:, None]
        nodes = np.full((3 * points, 1), node)
        directions = np.tile(np.eye(3), (points, 1))[:, None]
        held = restrain(name, nodes, directions, 0.0, self._stiffness, offsets, pulls=True)
        return replace(held, constants=-held.gaps(self.rod.rest))

    def _turned(self, travel: float) -> Restraints:
        arbor = replace(self._arbor, vectors=self._arbor.vectors @ about_z(-travel).T)
        return together([arbor, self._outer])

    def _end_load(self, state: RodState) -> Floats:
        """The force and moment (6,) on the outer end, about its centre, in global axes."""
        local = self.rod.linearised(state.poses)[0][-1].reshape(2, 3)
        return (local @ state.poses[-1, :3, :3].T).ravel()

    def _clearances(self, poses: Floats) -> tuple[Floats, Floats]:
        """The clearance to the arbor along the strip, and the least one between turns."""
        places, numbers = poses[:, :2, 3] @ (1, 1j), np.arange(len(poses))
        along = np.linspace(0, numbers[-1], _FINE * numbers[-1] + 1)
        polar = np.column_stack([np.abs(places), np.unwrap(np.angle(places))])
        radii, angles = CubicSpline(numbers, polar)(along).T
        slope = np.gradient(radii, angles) / radii
        has_turn_inside = angles - math.tau >= angles[0] - 1e-9
        inward = np.where(has_turn_inside, np.interp(angles - math.tau, angles, radii), -np.inf)
        between = (radii - inward) / np.hypot(1, slope) - self.spiral.thickness
        return radii[_FINE:] - radii[0], np.array([between.min()]).clip(max=self.spiral.growth)
