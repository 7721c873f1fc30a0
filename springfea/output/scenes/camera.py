"""The first view of a spring: as near to its usual attitude as lets its peak be seen.

Directions are tried in the order of their cost, which grows with the turn from the usual one and
with the slant of the surface at the peak. The first from which rays reach the peak is taken.
"""

from dataclasses import dataclass

import numpy as np

from springfea.arrays import Flags, Floats
from springfea.descriptions.staging import UP, Attitude
from springfea.output.scenes.patches import OPAQUE
from springfea.output.scenes.setting import Setting

_QUARTERS = np.array([(0, 1, 4, 3), (1, 2, 5, 4), (3, 4, 7, 6), (4, 5, 8, 7)])
"""The four quadrilaterals of a face of nine nodes."""
_STEP = 5
"""Degrees between the directions that are tried."""
_DEMANDS = ((0.25, 5.0), (0.15, 2.0), (0.03, 0.5))
"""The least cosine between view and normal, and the degrees round the view that must be clear too.
Each pair is tried if no view meets the one before."""
_TOGETHER = 12
"""Directions whose rays are traced at once."""


@dataclass(frozen=True, eq=False)
class View:
    """The rows of `axes` (3, 3) point to the right, up, and toward the eye."""

    axes: Floats
    sees_peak: bool


def first_view(setting: Setting, peak_node: int | None, motion: Floats, scale: float = 0.0) -> View:
    """For the solid moved by `scale` times its `motion` (nodes, 3)."""
    points = setting.points + scale * motion if scale else setting.points
    attitude = setting.staging.attitude or _by_proportions(np.ptp(setting.points, axis=0))
    usual = _axes(attitude, attitude.azimuth, attitude.elevation)
    if peak_node is None:
        return View(usual, sees_peak=False)
    start, normal = _just_outside(points, setting, peak_node)
    obstacles = _Obstacles(_opaque_quads(setting, points, scale) - start)
    turns, elevations = np.mgrid[-180:180:_STEP, -80:85:_STEP].reshape(2, -1)
    azimuths = attitude.azimuth + turns
    facing = _directions(azimuths, elevations) @ normal
    from_behind = 2 + ((180 - abs(turns)) / attitude.leeway) ** 2
    costs = np.minimum((turns / attitude.leeway) ** 2, from_behind)
    costs += ((abs(elevations) - attitude.elevation) / 15) ** 2
    costs += 1.5 * (elevations < 0) + 3 * (1 - facing) ** 2
    order = np.argsort(costs, kind="stable")
    for least_facing, margin in _DEMANDS:
        tried = order[facing[order] > least_facing]
        for first in range(0, len(tried), _TOGETHER):
            batch = tried[first : first + _TOGETHER]
            for aside, above in margin * np.array([(0, 0), (0, 1), (0, -1), (1, 0), (-1, 0)]):
                rays = _directions(azimuths[batch] + aside, elevations[batch] + above)
                batch = batch[obstacles.let_pass(rays)]
            if len(batch):
                return View(_axes(attitude, azimuths[batch[0]], elevations[batch[0]]), True)
    return View(usual, sees_peak=False)


def _by_proportions(extent: Floats) -> Attitude:
    """For a solid that is not staged."""
    if extent[2] > 1.25 * extent[:2].max():
        return Attitude(elevation=20, lying=True)
    if extent[0] > 3 * extent[1:].max():
        return Attitude(elevation=25, azimuth=-75, leeway=20)
    return Attitude(elevation=50 if extent[2] < 0.3 * extent[0] else 30)


def _directions(azimuths: Floats, elevations: Floats) -> Floats:
    """Unit vectors (views, 3), from angles in degrees."""
    around, above = np.radians(azimuths), np.radians(elevations)
    level = np.cos(above)
    return np.column_stack([level * np.cos(around), level * np.sin(around), np.sin(above)])


def _axes(attitude: Attitude, azimuth: float, elevation: float) -> Floats:
    (toward,) = _directions(np.array([azimuth]), np.array([elevation]))
    right = np.cross(UP, toward)
    right /= np.linalg.norm(right)
    up = np.cross(toward, right)
    return np.array([up, -right, toward] if attitude.lying else [right, up, toward])


def _just_outside(points: Floats, setting: Setting, node: int) -> tuple[Floats, Floats]:
    """A point a little off the surface at a node, and the outward normal there.

    Faces of the same body that only meet there, as at a plane of symmetry, cancel each other.
    """
    faces, field = setting.skin.faces, setting.field
    bodies = field.cell_data["body"][setting.kept][setting.skin.owners]
    own = faces[bodies == bodies[(faces == node).any(axis=1).argmax()]]
    is_there = (np.abs(setting.points - setting.points[node]) < 1e-7).all(axis=1)
    meeting = points[own[is_there[own].any(axis=1)]]
    across, along = meeting[:, 5] - meeting[:, 3], meeting[:, 7] - meeting[:, 1]
    normals = np.cross(across, along)
    normal = np.sum(normals / np.linalg.norm(normals, axis=1, keepdims=True), axis=0)
    normal /= max(float(np.linalg.norm(normal)), 1e-9)
    shortest = np.linalg.norm([across, along], axis=2).min()
    return points[node] + 0.05 * shortest * normal, normal


def _opaque_quads(setting: Setting, points: Floats, scale: float) -> Floats:
    """(quads, 4, 3): the solid, the parts that are not solved, and the arrows."""
    quads = [points[setting.skin.faces[:, _QUARTERS].reshape(-1, 4)]]
    for patch in setting.patches:
        if patch.role in OPAQUE:
            moved = patch.points + scale * patch.motion
            quads.append(moved.reshape(-1, 3)[patch.quads()])
    return np.concatenate(quads)


class _Obstacles:
    """Quadrilaterals (quads, 4, 3) that may stop rays from the origin."""

    def __init__(self, quads: Floats) -> None:
        self._quads = quads
        self._centres = (quads[:, 0] + quads[:, 2]) / 2
        spokes = quads - self._centres[:, None]
        radii_squared = np.einsum("qci,qci->cq", spokes, spokes).max(axis=0)
        # A ray meets the ball round a quad only if the centre lies at least this far along it.
        beyond = np.einsum("qi,qi->q", self._centres, self._centres) - radii_squared
        self._least_along = np.where(beyond > 0, np.sqrt(np.abs(beyond)), -np.inf)

    def let_pass(self, rays: Floats) -> Flags:
        """(rays,): whether each of these unit vectors (rays, 3) meets nothing."""
        numbers, near = np.nonzero(rays @ self._centres.T >= self._least_along)
        is_clear = np.full(len(rays), True)
        for triangle in ((0, 1, 2), (0, 2, 3)):
            corners = self._quads[near][:, triangle]
            # The ray is a sum of the corners with positive weights just if it passes between them.
            sides = np.cross(corners, np.roll(corners, -1, axis=1))
            volumes = np.einsum("pi,pi->p", sides[:, 0], corners[:, 2])
            weights = np.einsum("pci,pi->pc", sides, rays[numbers]) * volumes[:, None]
            is_clear[numbers[(weights >= 0).all(axis=1) & (np.abs(volumes) > 0)]] = False
        return is_clear
