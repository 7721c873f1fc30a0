"""Where to cut a solved body, and how to mesh and load the piece."""

import math
from dataclasses import dataclass, replace

import numpy as np

from springfea.arrays import Floats
from springfea.fem.bodies import Body
from springfea.fem.quadratic import shapes
from springfea.fem.solid.forces import FibreForces, section_forces
from springfea.fem.solid.hexahedra import section_of, swept
from springfea.fem.solid.peaks import Peak
from springfea.fem.solid.solid import Solid
from springfea.geometry.divisions import subdivided
from springfea.geometry.resolution import Resolution
from springfea.geometry.sweep import Sweep

REACH = 2.5
"""From the peak to each cut, times the size of the section. A cut is not felt so far away."""
_GROWTH = 1.5
"""Of the layers, away from the peak."""


@dataclass(frozen=True, eq=False)
class Stretch:
    """Part of a body's `solid`, whose coarsest layers end at the distances `ends`.

    `peak` is the distance to that of our own solution, and the stress is read in the `window` round
    it. `wrench` (6,), about the origin, acts on the last face.
    """

    body: Body
    solid: Solid
    ends: Floats
    peak: float
    window: tuple[float, float]
    wrench: Floats

    def mesh(self, resolution: Resolution) -> tuple[Sweep, Floats]:
        """The hexahedra, and the distance (planes,) along the wire to each plane."""
        distances = subdivided(self.ends, 2 * resolution.along)
        section = section_of(self.solid, resolution.across)
        return swept(self.solid, section, self.solid.place_at(distances)), distances


def cut_round(body: Body, peak: Peak) -> Stretch:
    """It ends sooner at a grip, where the load comes in as it does at a cut."""
    solid = body.model.solid
    size, place = solid.wire.size, peak.distance
    grips = solid.distances[[grip.joint for grip in body.model.grips]]
    start = max(place - REACH * size, *grips[grips <= place], 0.0)
    stop = min(place + REACH * size, *grips[grips > place], solid.distances[-1])
    wrench = section_forces(body.model, body.solution, body.contacts, stop)
    low, high = np.clip(peak.between, 0, solid.distances[-1])
    window = max(low, place - size / 2), min(high, place + size / 2)
    if body.runs_on:
        end_speeds = solid.stations.speeds[[0, -1], [0, -1]]
        solid = replace(solid, line=solid.line.longer(REACH * size / end_speeds))
        added = solid.distances[1]
        place, window = place + added, (window[0] + added, window[1] + added)
        start, stop = max(place - REACH * size, 0), min(place + REACH * size, solid.distances[-1])
    ends = _layer_ends(solid, start, place, stop)
    nearest = float(ends[np.abs(ends - place).argmin()])
    return Stretch(body, solid, ends, nearest, window, wrench)


def _layer_ends(solid: Solid, start: float, peak: float, stop: float) -> Floats:
    """Layers grow away from the peak. They end at it, and wherever the curvature jumps."""
    thickness = min(solid.wire.width, solid.wire.height)
    is_cut = (solid.distances[1:] > start) & (solid.distances[:-1] < stop)
    curvature = np.linalg.norm(solid.stations.twists[is_cut, :, 3:], axis=2).max()
    longest = solid.wire.size
    if curvature:  # longer ones would lock a thin curved strip
        longest = min(longest, 0.7 * math.sqrt(thickness / curvature))
    ends = [start, stop]

    def add(distance: float, least_gap: float) -> None:
        if start < distance < stop and min(abs(distance - end) for end in ends) > least_gap:
            ends.append(distance)

    for distance in (peak, *solid.distances[solid.line.breaks()]):
        add(distance, least_gap=0.02 * thickness)
    offset = step = min(thickness, longest) / 2
    while offset < stop - start:
        add(peak - offset, least_gap=step / 2)
        add(peak + offset, least_gap=step / 2)
        step = min(step * _GROWTH, longest)
        offset += step
    return np.sort(ends)


def nodal_forces(contacts: FibreForces, sweep: Sweep, distances: Floats) -> Floats:
    """(nodes, 3), of the contacts that lie on hexahedra whose planes are at these distances."""
    inside = (contacts.distances > distances[0]) & (contacts.distances <= distances[-1])
    x, y = sweep.section.points.T
    (xs, in_x), (ys, in_y) = (np.unique(own, return_inverse=True) for own in (x, y))
    across = contacts.across[inside] * ys[-1]
    over_width = (_shares(ys, across) + _shares(ys, -across)) / 2
    # Evenly through the thickness, which is Simpson's rule on each element.
    through = np.zeros(len(xs))
    for first, size in zip(range(0, len(xs), 2), np.diff(xs[::2])):
        through[first : first + 3] += np.array([1, 4, 1]) / 6 * size / np.ptp(xs)
    along = _shares(distances, contacts.distances[inside])
    in_section = over_width[:, in_y] * through[in_x]
    return np.einsum("cp,cn,ci->pni", along, in_section, contacts.forces[inside]).reshape(-1, 3)


def _shares(nodes: Floats, places: Floats) -> Floats:
    """(places, nodes): the shape functions of a row of quadratic elements."""
    firsts = 2 * np.clip(np.searchsorted(nodes[::2], places) - 1, 0, len(nodes) // 2 - 1)
    parts = (places - nodes[firsts]) / (nodes[firsts + 2] - nodes[firsts])
    shares = np.zeros((len(places), len(nodes)))
    np.put_along_axis(shares, firsts[:, None] + np.arange(3), shapes(parts[:, None]).values, axis=1)
    return shares
