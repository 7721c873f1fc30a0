"""Three-dimensional elasticity of an endless helix, solved on one section.

The displacement is a field w on the section, carried along by the helix's screw motion, plus a stretch a and a wind-up
b in each radian. With z the coil's axis, P a point of the section and V its velocity in the screw motion, the gradient
of displacement is w,x along x, w,y along y, and z × w + a z + b z × P along V: the same on every section.

Vectors are in the section's own frame, whose x points away from the axis. The section is 1 wide and G is 1.
"""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Floats
from springfea.fem.quadrilaterals import Samples, Space


@dataclass(frozen=True)
class Helix:
    """The section stands normal to the wire or, if `axial_plane`, in the plane through the coil's axis."""

    index: float
    helix_angle: float
    poisson_ratio: float
    axial_plane: bool = False


@dataclass(frozen=True, eq=False)
class HelixSolution:
    """Under a unit axial force and a unit torque: `flexibility` (2, 2) gives stretch and wind-up in each radian.

    `rim_stress` is (2, edges, points, 3): along the wire, round the rim, and shear.
    """

    flexibility: Floats
    rim_stress: Floats


def solve_helix(space: Space, helix: Helix) -> HelixSolution:
    nu, inside = helix.poisson_ratio, space.inside
    nodal, uniform, _, volumes = _strains(inside, helix)
    # Six rows whose squares sum to the energy density: λ tr ε² + 2 ε:ε.
    root = np.zeros((6, 3, 3))
    root[:3] = math.sqrt(2) * np.eye(3)[:, None] * np.eye(3) + (
        math.sqrt((2 + 2 * nu) / (1 - 2 * nu)) - math.sqrt(2)
    ) / 3 * np.eye(3)
    root[3:] = np.abs(np.cross(np.eye(3)[:, None], np.eye(3)))
    weights = np.sqrt(space.weights * volumes)[..., None, None]
    nodal, uniform = (weights * (root.reshape(6, 9) @ part.reshape(*volumes.shape, 9, -1)) for part in (nodal, uniform))
    rows = (nodal.reshape(*volumes.shape, 18, 3) @ inside.basis).reshape(*volumes.shape, 6, -1)
    rows = np.concatenate([rows, uniform], axis=3)
    fields, stiffness = space.solve(rows.reshape(len(rows), -1, rows.shape[-1]), 3, (1, 2))
    flexibility = np.linalg.inv(stiffness)
    return HelixSolution(flexibility, np.einsum("lc,ceps->leps", flexibility, _rim_stress(space, helix, fields)))


def _strains(samples: Samples, helix: Helix) -> tuple[Floats, Floats, Floats, Floats]:
    """The gradient (..., 3, 3) for each component and each of w,x, w,y, w (..., 3, 3), and for a and b (..., 2).

    Also V, and the volume of a unit area in a radian.
    """
    tilt, radius = 0.0 if helix.axial_plane else helix.helix_angle, helix.index / 2
    axis = np.array([0, math.cos(tilt), -math.sin(tilt)])
    x, y = np.moveaxis(samples.places, -1, 0)
    swirl = np.cross(axis, np.stack([radius + x, y, 0 * x], axis=-1))
    velocity = swirl + radius * math.tan(helix.helix_angle) * axis
    along = np.array([0, 0, 1]) / velocity[..., 2:]
    duals = np.eye(3)[:2] - velocity[..., :2, None] * along[..., None, :]
    nodal = np.empty((*x.shape, 3, 3, 3, 3))
    nodal[..., :2] = np.eye(3)[:, None, :, None] * duals.swapaxes(-1, -2)[..., None, :, None, :]
    nodal[..., 2] = np.cross(axis, np.eye(3)).T[:, None] * along[..., None, :, None]
    uniform = np.stack([axis + 0 * swirl, swirl], axis=-1)[..., None, :] * along[..., None, :, None]
    return nodal, uniform, velocity, np.abs(velocity[..., 2])


def _rim_stress(space: Space, helix: Helix, fields: Floats) -> Floats:
    """As with a strain gauge, only strains in the surface are used; that it carries no load gives the rest."""
    nodal, uniform, velocity, _ = _strains(space.rim, helix)
    local = space.rim.basis @ fields.reshape(6, -1).T[space.rim.cells][:, None]
    local = local.reshape(*local.shape[:3], 2, 3).transpose(0, 1, 4, 2, 3).reshape(*local.shape[:2], 9, 2)
    gradient = nodal.reshape(*local.shape[:2], 9, 9) @ local + uniform.reshape(local.shape)
    rim = np.pad(space.tangents, ((0, 0), (0, 0), (0, 1)))
    wire = velocity - np.sum(velocity * rim, axis=2, keepdims=True) * rim
    frame = np.stack([wire / np.linalg.norm(wire, axis=2, keepdims=True), rim], axis=2)
    strain = frame @ np.moveaxis(gradient, -1, 0).reshape(2, *local.shape[:2], 3, 3) @ frame.swapaxes(2, 3)
    nu, along, around = helix.poisson_ratio, strain[..., 0, 0], strain[..., 1, 1]
    normal = [2 / (1 - nu) * (a + nu * b) for a, b in ((along, around), (around, along))]
    return np.stack([*normal, strain[..., 0, 1] + strain[..., 1, 0]], axis=-1)
