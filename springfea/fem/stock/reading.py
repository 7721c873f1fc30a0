"""The stress in a solved stretch, from scikit-fem's gradients at the Gauss stations of each layer.

The definitions are those of `fem/solid/stress.py`: plane stress on a free surface, or the stress
that is linear through a leaf's thickness. Each function gives principal stresses
(2·layers, points, 3), station by station.
"""

import numpy as np
from numpy.polynomial import legendre

from springfea.arrays import Floats, Ints
from springfea.fem.lines import gauss_rule, lagrange
from springfea.fem.measures import plane_principal
from springfea.fem.stock.stretch import SolvedStretch, basis_at
from springfea.geometry.divisions import subdivided

STATIONS = gauss_rule(2)[0][:, 0]
_SIDES = {1: ((0, 0), (1, 0)), 5: ((1, 0), (0, 1)), 7: ((1, 1), (-1, 0)), 3: ((0, 1), (0, -1))}
"""By the node in its middle: where an element's side starts, and which way it runs."""
_PER_EDGE = 16


def on_surface(solved: SolvedStretch) -> Floats:
    """Round the rim. It is most accurate at the Gauss points there, and interpolated between."""
    section = solved.sweep.section
    by_middle_node: dict[int, Floats] = {}
    for node in _SIDES:
        on_rim = np.flatnonzero(np.bincount(section.cells.ravel())[section.cells[:, node]] == 1)
        if len(on_rim):
            stress = _on_sides(solved, on_rim, node)
            by_middle_node |= zip(section.cells[on_rim, node].tolist(), stress.swapaxes(0, 1))
    found = []
    for face in section.faces:
        stress = np.hstack([by_middle_node[middle] for middle in face[:, 1].tolist()])
        lengths = np.linalg.norm(np.diff(section.points[face], axis=1), axis=2).sum(axis=1)
        ends = np.concatenate([[0], np.cumsum(lengths)])
        known = (ends[:-1, None] + np.outer(lengths, STATIONS)).ravel()
        if face[0, 0] == face[-1, 2]:
            known = np.concatenate([known - ends[-1], known, known + ends[-1]])
            stress = np.tile(stress, (3, 1))
        near, weights = lagrange(known, subdivided(ends, _PER_EDGE), points=4)
        found.append(np.einsum("pk,spkc->spc", weights, stress[:, near]))
    return plane_principal(np.hstack(found))


def _on_sides(solved: SolvedStretch, cells: Ints, node: int) -> Floats:
    """(2·layers, cells, 2, 3): the stress along, around and in shear, on a side of each cell."""
    sweep, material = solved.sweep, solved.material
    start, direction = np.array(_SIDES[node])
    points = [(*(start + place * direction), station) for station in STATIONS for place in STATIONS]
    elements = (len(sweep.section.cells) * np.arange(sweep.layers)[:, None] + cells).ravel()
    basis = basis_at(solved.mesh, np.array(points), np.ones(len(points)), elements)

    tangents = np.moveaxis(basis.mapping.DF(basis.X, elements), (0, 1), (2, 3))
    around, along = tangents[..., :2] @ direction, tangents[..., 2]
    around = around / np.linalg.norm(around, axis=2, keepdims=True)
    along = along - around * np.sum(along * around, axis=2, keepdims=True)
    along = along / np.linalg.norm(along, axis=2, keepdims=True)
    axes = np.stack([along, around], axis=3)
    strain = axes.swapaxes(2, 3) @ solved.strains(basis) @ axes

    nu = material.poisson_ratio
    dilatation = np.einsum("...ii", strain)[..., None, None]
    stress = 2 * material.shear_modulus * (strain + nu / (1 - nu) * dilatation * np.eye(2))
    components = _by_station(stress[..., [0, 1, 0], [0, 1, 1]], sweep.layers)
    return components.reshape(2 * sweep.layers, len(cells), 2, 3)


def linearised(solved: SolvedStretch, across: int) -> Floats:
    """On the top and bottom of a strip.

    The stress is fitted by a line through the thickness, times a polynomial of the degree `across`
    over the width.
    """
    sweep, material = solved.sweep, solved.material
    lam, mu = material.lame
    reference, weights = gauss_rule(3, 3, 2)
    basis = basis_at(solved.mesh, reference, weights)
    strain = _by_station(solved.strains(basis), sweep.layers)
    # A station's frame is that of the two planes on either side of it, in proportion.
    planes = (2 * np.arange(sweep.layers)[:, None] + 2 * STATIONS).ravel()
    before, part = planes.astype(int), (planes % 1)[:, None, None]
    frames = (1 - part) * sweep.path.frames[before] + part * sweep.path.frames[before + 1]
    frames = frames / np.linalg.norm(frames, axis=1, keepdims=True)
    strain = frames.swapaxes(1, 2)[:, None] @ strain @ frames[:, None]
    along = lam * np.einsum("...ii", strain) + 2 * mu * strain[..., 2, 2]
    crosswise = material.youngs_modulus * strain[..., 1, 1] + material.poisson_ratio * along
    shear = 2 * mu * strain[..., 1, 2]

    corners = sweep.section.points[sweep.section.cells[:, [0, 2, 6]]]
    sides = corners[:, 1:] - corners[:, :1]
    in_plane, in_plane_weights = gauss_rule(3, 3)
    places = (corners[:, :1] + in_plane @ sides).reshape(-1, 2) / sweep.section.points.max(axis=0)
    root_areas = np.sqrt(np.outer(np.linalg.det(sides), in_plane_weights)).ravel()
    terms = legendre.legvander2d(places[:, 0], places[:, 1], (1, across))
    x, y = np.meshgrid((-1.0, 1.0), np.linspace(-1, 1, 81))
    to_faces = legendre.legvander2d(x.ravel(), y.ravel(), (1, across))
    to_faces = to_faces @ np.linalg.pinv(root_areas[:, None] * terms) * root_areas

    return plane_principal(to_faces @ np.stack([along, crosswise, shear], axis=2))


def _by_station(values: Floats, layers: int) -> Floats:
    """(2·layers, points, ...) from `values` (elements, points, ...), the first station's first."""
    rest = values.shape[2:]
    by_layer = values.reshape(layers, len(values) // layers, 2, -1, *rest)
    return by_layer.swapaxes(1, 2).reshape(2 * layers, -1, *rest)
