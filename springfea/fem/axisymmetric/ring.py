"""A ring pressed between a seat and a plate, in large deflection.

Its equations are those of `forms.py`. The heights of the seat and the plate are linear constraints
C u = (0, travel), with Lagrange multipliers m. Newton's method solves, with the tangent K and the
internal forces f:

    [K  Cᵀ] [Δu]   [       -f        ]
    [C  0 ] [ m] = [(0, travel) - C u]

Each step starts on the parabola that the path's last slope and curvature give.
"""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from springfea.arrays import Floats, Ints
from springfea.fem.quadratic import gauss_shapes, gauss_weights
from springfea.fem.stepping import LoadPath, StepError
from springfea.geometry.sections import Section
from springfea.inputs.material import Material

MOST_ITERATIONS = 15
_SETTLED = 1e-7
"""The largest correction that is left, over the travel."""

Stretch = TypeVar("Stretch", float, Floats)


@dataclass(frozen=True, eq=False)
class RingState:
    """`rate` is the slope of `effort` over `travel`. `displacements` is (nodes, 2).

    `velocities` and `accelerations` are their first two derivatives by the travel. They serve only
    to start the next step, and are zero at rest.
    """

    travel: float
    effort: float
    rate: float
    displacements: Floats
    velocities: Floats
    accelerations: Floats


class Ring:
    """The section's x is the radius, and its y the height.

    `seat` and `plate` (nodes,) are weights that each make one height of the nodal ones. The first
    height is held, and the second goes down by the travel. Both are free to slide in and out.
    """

    def __init__(self, section: Section, material: Material, seat: Floats, plate: Floats) -> None:
        # scikit-fem and scipy are slow to load, and a command that solves nothing comes here too.
        from springfea.fem.axisymmetric.batched import BatchedForms
        from springfea.fem.axisymmetric.forms import basis_on
        from springfea.fem.bands import BandPattern

        self.section = section
        self.material = material
        self.seat = seat
        self.plate = plate
        self._basis, self._unknowns = basis_on(section)
        self._forms = BatchedForms(self._basis, *material.lame)
        self._constraints = np.zeros((2, self._unknowns.size))
        self._constraints[:, self._unknowns[:, 1]] = seat, -plate
        numbers, held = np.nonzero(self._constraints)
        multipliers = self._unknowns.size + numbers
        self._border = np.tile(self._constraints[numbers, held], 2)
        self._pattern = BandPattern(
            rows=np.concatenate([self._forms.rows, multipliers, held]),
            columns=np.concatenate([self._forms.columns, held, multipliers]),
        )

    def path(self) -> LoadPath[RingState]:
        """A new load path, from rest."""
        zeros = np.zeros_like(self.section.points)
        rest = RingState(
            travel=0.0,
            effort=0.0,
            rate=0.0,
            displacements=zeros,
            velocities=zeros,
            accelerations=zeros,
        )
        return LoadPath(rest, self._step)

    def energy(self, state: RingState) -> float:
        """The strain energy."""
        from springfea.fem.axisymmetric.forms import strain_energy

        lam, mu = self.material.lame
        field = self._basis.interpolate(self._as_vector(state.displacements))
        return float(strain_energy.assemble(self._basis, displacement=field, lam=lam, mu=mu))

    def nodal_stress(self, state: RingState) -> Floats:
        """(nodes, 3, 3): true stress along the radius, the axis and the hoop.

        It is the mean of the elements that meet at a node.
        """
        from skfem import Basis

        from springfea.fem.axisymmetric.forms import gradient, true_stress

        nodes = np.array([(i / 2, j / 2) for j in range(3) for i in range(3)])
        at_nodes = Basis(self._basis.mesh, self._basis.elem, quadrature=(nodes.T, np.ones(9)))
        field = at_nodes.interpolate(self._as_vector(state.displacements))
        radii = self.section.points[self.section.cells, 0]
        stress = true_stress(gradient(field, radii), *self.material.lame)
        total = np.zeros((len(self.section.points), 3, 3))
        np.add.at(total, self.section.cells, stress.transpose(2, 3, 0, 1))
        return total / np.bincount(self.section.cells.ravel())[:, None, None]

    def _as_vector(self, displacements: Floats) -> Floats:
        """(unknowns,) in the order of the basis, from (nodes, 2)."""
        vector = np.empty(displacements.size)
        vector[self._unknowns] = displacements
        return vector

    def _step(self, start: RingState, travel: float) -> RingState:
        size = travel - start.travel
        mean_velocities = start.velocities + size / 2 * start.accelerations
        u = self._as_vector(start.displacements + size * mean_velocities)
        unit_travel = np.zeros(len(u) + 2)
        unit_travel[-1] = 1
        for iteration in range(MOST_ITERATIONS):
            forces, tangent = self._forms.linearised(u)
            try:
                factors = self._pattern.factorise(np.concatenate([tangent, self._border]))
            except np.linalg.LinAlgError:
                break
            violation = (0, travel) - self._constraints @ u
            solution = factors.solve(np.concatenate([-forces, violation]))
            correction = solution[:-2]
            u = u + correction
            # The rate needs the tangent at a corrected state, however good the start was.
            if iteration > 0 and np.abs(correction).max() < _SETTLED * travel:
                slopes = factors.solve(unit_travel)
                velocities = slopes[self._unknowns]
                return RingState(
                    travel=travel,
                    effort=float(-solution[-1]),
                    rate=float(-slopes[-1]),
                    displacements=u[self._unknowns],
                    velocities=velocities,
                    accelerations=_accelerations(start, travel, velocities),
                )
        raise StepError("the iterations did not converge")


def _accelerations(start: RingState, travel: float, velocities: Floats) -> Floats:
    """By a difference; but not from rest, nor over a step so short that it would give noise."""
    size = travel - start.travel
    if start.travel == 0 or size < 1e-3 * travel:
        return start.accelerations
    return (velocities - start.velocities) / size


def surface_stress(material: Material, hoop: Stretch, along: Stretch | None = None) -> Stretch:
    """True hoop stress from the stretches of a free face, round the `hoop` and `along` the face.

    At a free edge the hoop stretch alone settles it.
    """
    nu = material.poisson_ratio
    hoop_strain = (hoop**2 - 1) / 2
    along_strain = -nu * hoop_strain if along is None else (along**2 - 1) / 2
    normal_stretch_squared = 1 - 2 * nu / (1 - nu) * (hoop_strain + along_strain)
    area_ratio = np.sqrt((1 + 2 * along_strain) * normal_stretch_squared)
    piola = material.youngs_modulus / (1 - nu**2) * (hoop_strain + nu * along_strain)
    return piola * hoop / area_ratio


def line_fit(section: Section, face: Ints) -> Floats:
    """(2, nodes): from nodal values to the two ends of their least-squares line along a face.

    The `face` (edges, 3) must be straight.
    """
    at = gauss_shapes(3)
    start = section.points[face[0, 0]]
    end = section.points[face[-1, 2]]
    node_places = (section.points[face] - start) @ (end - start) / np.sum((end - start) ** 2)
    places = node_places @ at.values.T
    lengths = node_places @ at.slopes[..., 0].T * gauss_weights(3)
    # The functions dual to 1 - s and s on the unit interval.
    duals = np.array([4 - 6 * places, 6 * places - 2])
    weights = duals * lengths @ at.values
    count = len(section.points)
    return np.array(
        [np.bincount(face.ravel(), weights=row.ravel(), minlength=count) for row in weights]
    )
