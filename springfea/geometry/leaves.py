"""One arm of a leaf spring: along x from the centre, the master leaf on top, the width along y.

Each leaf follows circular arcs. Points and directions in the plane of bending are complex: x + iz.
"""

import math
from dataclasses import dataclass

import numpy as np

from springfea.arrays import Complexes, Floats
from springfea.geometry.divisions import graded, subdivided
from springfea.geometry.paths import Path

BLUNT = {"width": 0.02, "thickness": 0.01}
"""The part of a tapered leaf's length over which its tip stays square.

It changes the deflection by under 0.06 %.
"""


@dataclass(frozen=True)
class Arm:
    """The leaves on one side of the centre, numbered from the top.

    `lengths` run from the centre, and the first `clamp` of each is held. Like all places on the
    arm, they are the x of the master leaf's middle, so that a camber changes no lever arm.

    The top `full` leaves have the master's `curvature`. Those below are curved more, by `nip` at
    the master's tip. `taper` is "none", "width" or "thickness".
    """

    lengths: tuple[float, ...]
    thicknesses: tuple[float, ...]
    width: float
    clamp: float = 0.0
    curvature: float = 0.0
    full: int = 0
    nip: float = 0.0
    taper: str = "none"

    @property
    def free_length(self) -> float:
        """Of the master leaf, from the clamp to its tip."""
        return self.lengths[0] - self.clamp

    def depth(self, leaf: int) -> float:
        """Of a leaf's middle, below that of the master leaf."""
        return sum(self.thicknesses[:leaf]) + (self.thicknesses[leaf] - self.thicknesses[0]) / 2

    def developed(self, places: Floats | float) -> Floats:
        """The same places, measured along the master leaf."""
        if not self.curvature:
            return np.asarray(places)
        return np.arcsin(self.curvature * np.asarray(places)) / self.curvature

    def breaks(self, leaf: int) -> list[float]:
        """Where the slices need a joint: the clamp, any kink in the stress, and the leaf's tip.

        The kink is at the tip of the next shorter leaf, or where a taper turns blunt.
        """
        own = self.lengths[leaf]
        if self.taper != "none":
            return [self.clamp, own - BLUNT[self.taper] * self.free_length, own]
        shorter = [length for length in self.lengths if length < own]
        return [self.clamp, *shorter[:1], own]

    def joints(self, leaf: int, density: int) -> Floats:
        """(slices + 1,): the distance from the centre to each joint between slices."""
        _, kink, *tip = self.breaks(leaf)
        length, size = kink - self.clamp, max(self.thicknesses)
        # The effect of the root reaches far along a wide leaf, and so does that of a thin tip.
        from_root = graded(length, 1.5 * size, 1, growth=2.7)
        if self.taper == "none":
            from_kink = graded(length, size, 1)
        else:
            from_kink = graded(length, min(size, 0.01 * self.free_length), 1, growth=2.7)
        halves = [from_root[from_root < 0.4 * length], from_kink[from_kink >= 0.5 * length]]
        inner = self.clamp + subdivided(np.concatenate(halves), density)
        if len(self.lengths) > 1:
            # Leaves also touch just outside the clamp, where the stress peaks.
            inner = np.insert(inner, 1, self.clamp + (inner[1] - self.clamp) / 5)
        outer = [graded(end - kink, size, density, (True, False), growth=math.inf) for end in tip]
        return np.concatenate([inner, *(kink + joints[1:] for joints in outer)])

    def path(self, leaf: int, stations: Floats) -> Path:
        """The middle line of a leaf, at `stations` (points,).

        The full leaves and those below them are both laid off from the joint: the surface at which
        they meet. Inside the clamp they lie flat on each other.
        """
        joint_depth = sum(self.thicknesses[: self.full]) - self.thicknesses[0] / 2

        # Lengths and curvatures along the joint.
        stretch = 1 + self.curvature * joint_depth
        along = self.developed(stations) * stretch
        clamp = self.developed(self.clamp) * stretch
        tip = self.developed(self.lengths[0]) * stretch
        held = np.minimum(along, clamp)
        free = np.maximum(along - clamp, 0)
        held_curvature = self.curvature / stretch
        free_curvature = held_curvature
        if leaf >= self.full:
            free_curvature = held_curvature + 2 * self.nip / float(tip - clamp) ** 2

        beyond_clamp = np.exp(1j * held_curvature * held) * _arc(free, free_curvature)
        joint = _arc(held, held_curvature) + beyond_clamp - 1j * joint_depth
        tangents = np.exp(1j * (held_curvature * held + free_curvature * free))
        normals = 1j * tangents
        middle = joint + normals * (joint_depth - self.depth(leaf))
        across = np.tile([0.0, -1.0, 0.0], (len(stations), 1))
        frames = np.stack([_in_space(normals), across, _in_space(tangents)], axis=2)
        return Path(_in_space(middle), frames)

    def scales(self, stations: Floats) -> Floats:
        """(points, 2): thickness and width over those at the clamp, for a uniform stress."""
        to_tip = np.clip((self.lengths[0] - stations) / self.free_length, BLUNT[self.taper], 1)
        if self.taper == "width":
            return np.column_stack([np.ones_like(to_tip), to_tip])
        return np.column_stack([np.sqrt(to_tip), np.ones_like(to_tip)])


def curvature_for(camber: float, length: float) -> float:
    """Of the arc whose tip lies `length` along the tangent at its root, and `camber` above it."""
    return 2 * camber / (length**2 + camber**2)


def _arc(lengths: Floats, curvature: float) -> Complexes:
    """The points at these lengths along an arc that leaves the origin along x."""
    chords = lengths * np.sinc(curvature * lengths / math.tau)
    return chords * np.exp(0.5j * curvature * lengths)


def _in_space(in_plane: Complexes) -> Floats:
    return np.column_stack([in_plane.real, np.zeros(len(in_plane)), in_plane.imag])
