"""Whether a wire runs through itself or through another. A solid's volume does not show that.

Points of one wire are tested against the section of the other that passes through them. Newton's
method finds that section, from the nearest of many stations along the line.
"""

import numpy as np
from scipy.spatial import KDTree

from springfea.arrays import Floats, Ints
from springfea.geometry.parts.shapes import Swept

_FEWEST_STATIONS = 24
"""In each slice."""
_MOST_STATIONS = 12_000
"""In all, unless that is fewer than the fewest."""
_NEIGHBOURS = 32
_NEWTON_STEPS = 3
_TOUCH = 1e-4
"""A smaller overlap, over the wire's size, is contact."""
_SQUARE = np.array([(x, y) for x in (-1, -0.9, 0.9, 1) for y in (-1, 1)] + [(-1, 0), (1, 0)])
_OCTAGON = np.column_stack([np.cos(np.arange(8) * np.pi / 4), np.sin(np.arange(8) * np.pi / 4)])


def crosses_itself(swept: Swept) -> bool:
    """Whether it folds over in a bend, or one stretch of it overlaps another."""
    return _folds(swept) or overlap(swept, swept)


def overlap(one: Swept, other: Swept) -> bool:
    """Whether two wires without a taper share any volume. They may be the same."""
    own_places, places = _stations(one), _stations(other)
    own_stations, stations = _passes(one.line.at(own_places).origins, other.line.at(places).origins)
    if one is other:
        apart = np.abs(own_stations - stations) > 1
        own_stations, stations = own_stations[apart], stations[apart]
    if len(stations) == 0:
        return False

    # A round wire is its centre, with a margin round it.
    margin = one.wire.width / 2 if one.wire.round else 0.0
    offsets = np.zeros((1, 2)) if one.wire.round else _SQUARE
    around = places[np.clip([stations - 2, stations + 2], 0, len(places) - 1)]
    for points in one.points(own_places, offsets)[own_stations].swapaxes(0, 1):
        local = _in_section(other, points, *around)
        is_inside = _distances(other, local[:, :2]) < margin - _TOUCH * other.wire.size
        is_abreast = np.abs(local[:, 2]) < 0.01 * other.wire.size  # and not past a tip
        if (is_inside & is_abreast).any():
            return True
    return False


def _folds(swept: Swept) -> bool:
    """Whether any point of the rim moves backward as the section moves on."""
    places = swept.places(4 * _FEWEST_STATIONS)
    moves = np.diff(swept.points(places, _OCTAGON if swept.wire.round else _SQUARE), axis=0)
    tangents = swept.line.at(places[1:]).frames[:, :, 2]
    return bool(np.einsum("pri,pi->pr", moves, tangents).min() <= 0)


def _stations(swept: Swept) -> Floats:
    """Places about a quarter of the wire's size apart, as far as their number allows."""
    coarse = swept.places(_FEWEST_STATIONS)
    lengths = np.linalg.norm(np.diff(swept.line.at(coarse).origins, axis=0), axis=1)
    spacing = max(swept.wire.size / 4, lengths.sum() / _MOST_STATIONS)
    counts = np.append(0, np.cumsum(np.maximum(lengths / spacing, 1)))
    return np.interp(np.linspace(0, counts[-1], round(counts[-1]) + 1), counts, coarse)


def _passes(points: Floats, stations: Floats) -> tuple[Ints, Ints]:
    """Pairs of a point and a station near it, at which the line is closer than on either side."""
    _, nearest = KDTree(stations).query(points, k=min(_NEIGHBOURS, len(stations)))

    def distances(step: int) -> Floats:
        beside = stations[np.clip(nearest + step, 0, len(stations) - 1)]
        return np.linalg.norm(beside - points[:, None], axis=2)

    is_closest = distances(0) <= np.minimum(distances(-1), distances(1))
    is_closest &= np.cumsum(is_closest, axis=1) <= 5  # itself, and two turns on each side
    return np.nonzero(is_closest)[0], nearest[is_closest]


def _in_section(swept: Swept, points: Floats, low: Floats, high: Floats) -> Floats:
    """(points, 3): each in the frame of the section between its two places that is nearest it."""
    chords = swept.line.at(high).origins - swept.line.at(low).origins
    speeds = np.linalg.norm(chords, axis=1) / (high - low)
    places = (low + high) / 2
    for _ in range(_NEWTON_STEPS + 1):
        path = swept.line.at(places)
        local = np.einsum("pij,pi->pj", path.frames, points - path.origins)
        places = np.clip(places + local[:, 2] / speeds, 0, swept.line.slices)
    return local


def _distances(swept: Swept, offsets: Floats) -> Floats:
    """Of points (points, 2) from the rim of the section. They are negative inside it."""
    wire = swept.wire
    if wire.round:
        return np.linalg.norm(offsets, axis=1) - wire.width / 2
    past_sides = np.abs(offsets) - (wire.width / 2, wire.height / 2)
    outside = np.linalg.norm(np.maximum(past_sides, 0), axis=1)
    return outside + np.minimum(past_sides.max(axis=1), 0)
