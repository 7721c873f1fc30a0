"""One conical ring as an axisymmetric solid.

A force on a sharp corner has no finite stress or deflection. So each edge takes it as the linear
traction of the same force and moment, and its corners move with the straight line that best fits
it.
"""

import math

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.axisymmetric.ring import Ring, RingState, line_fit, surface_stress
from springfea.fem.lines import lagrange
from springfea.fem.quadratic import gauss_shapes
from springfea.fem.solid.model import MeshTooLargeError
from springfea.fem.stepping import LoadPath, StepError
from springfea.geometry.resolution import Resolution
from springfea.geometry.rings import ConicalRings
from springfea.geometry.sections import Section, rectangle
from springfea.inputs.material import Material

STEPS = 16
CORNERS = {
    "I": "the upper inner edge",
    "II": "the lower inner edge",
    "III": "the lower outer edge",
    "IV": "the upper outer edge",
}
_MOST_ELEMENTS = 1200


class RingModel:
    """`corners` (4, nodes) takes nodal values to the points I to IV."""

    def __init__(self, rings: ConicalRings, material: Material, resolution: Resolution) -> None:
        if 5 * resolution.along * resolution.across > _MOST_ELEMENTS:
            raise MeshTooLargeError("The disc's mesh has too many elements.")
        self.rings = rings
        square = rectangle(5 * resolution.along, resolution.across, edge_size=0.3)
        outward, upward = (square.points + 0.5).T

        def face_where(distance: Floats) -> Ints:
            return next(face for face in square.faces if distance[face].max() < 1e-9)

        inner = face_where(outward)
        outer = face_where(1 - outward)
        self._top = face_where(1 - upward)
        # The section is tilted in the complex plane of radius and height.
        tilt = rings.cone_angle
        length = (rings.width - rings.thickness * math.sin(tilt)) / math.cos(tilt)
        untilted = outward * length + 1j * upward * rings.thickness
        places = rings.inner_diameter / 2 + untilted * np.exp(-1j * tilt)
        points = np.column_stack([places.real, places.imag + length * math.sin(tilt)])
        section = Section(points, square.cells)
        self.corners = np.vstack([line_fit(section, inner), line_fit(section, outer)])
        self.ring = Ring(section, material, self.corners[2], self.corners[0])
        self.path: LoadPath[RingState] = self.ring.path()

    def flatten(self) -> str:
        """Follow the path to flat. Returns why it did not get there, or nothing."""
        try:
            for travel in np.linspace(0, self.rings.cone_height, STEPS + 1)[1:]:
                self.path.at(travel)
            # The top of a tall ring's curve becomes a state of the path.
            self.path.crossings(lambda state: state.rate if state.travel else 1.0, 1e-4)
        except StepError as error:
            reached = self.path.states[-1].travel / self.rings.cone_height
            return f"The path broke off {100 * reached:.0f} % of the way to flat: {error}."
        return ""

    def hoop_stresses(self, state: RingState) -> dict[str, float]:
        """The hoop stress at the five standard points.

        OM is on the top face, over the circle that keeps its size.
        """
        points, material, rings = self.ring.section.points, self.ring.material, self.rings
        moved = points + state.displacements
        hoop_stretches = self.corners @ moved[:, 0] / (self.corners @ points[:, 0])
        at_corners = surface_stress(material, hoop_stretches)
        radii, lengths = self._along_top(points)
        new_radii, new_lengths = self._along_top(moved)
        neutral_radius = rings.width / math.log(rings.outer_diameter / rings.inner_diameter)
        near, weights = lagrange(radii, np.array([neutral_radius]))
        along_top = surface_stress(material, new_radii / radii, new_lengths / lengths)
        on_top = float(weights[0] @ along_top[near[0]])
        return {"OM": on_top} | dict(zip(CORNERS, map(float, at_corners)))

    def _along_top(self, points: Floats) -> tuple[Floats, Floats]:
        """The radius and the length of the tangent at each Gauss point of the top face, outward."""
        shapes, edges = gauss_shapes(2), points[self._top[::-1, ::-1]]
        radii = edges[..., 0] @ shapes.values.T
        return radii.ravel(), np.linalg.norm(shapes.slopes[..., 0] @ edges, axis=2).ravel()
