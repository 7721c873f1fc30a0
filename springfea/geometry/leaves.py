"""One arm of a leaf spring: along x from the centre, the master leaf on top, the width along y."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from springfea.arrays import Floats
from springfea.geometry.paths import Path, graded, with_midpoints
from springfea.geometry.sections import Section, strip_section
from springfea.geometry.sweep import Sweep

BLUNT = {"width": 0.02, "thickness": 0.01}
"""The part of a tapered leaf's length over which its tip stays square. It changes the deflection by under 0.06 %."""


@dataclass(frozen=True)
class Arm:
    """`lengths` run from the centre, and the first `clamp` of each is held.

    Like all places on the arm, they are the x of the master leaf's middle, so that a camber changes no lever arm.

    The top `full` leaves have the master's `curvature`. Those below are curved more, by `nip` at the master's tip.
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
        return self.lengths[0] - self.clamp

    def developed(self, places: Floats | float) -> Floats:
        """The same places, measured along the master leaf."""
        return np.arcsin(self.curvature * np.asarray(places)) / self.curvature if self.curvature else np.asarray(places)

    def breaks(self, leaf: int) -> list[float]:
        """Where the bending moment has a kink: the clamp, the tip of the next shorter leaf, and its own tip."""
        own = self.lengths[leaf]
        inner = [length for length in self.lengths if length < own][:1]
        if self.taper != "none":
            inner = [own - BLUNT[self.taper] * self.free_length]
        return [self.clamp, *inner, own]

    def stations(self, leaf: int, density: int) -> Floats:
        """The distance from the centre to every plane."""
        size = (
            2 * max(self.thicknesses) if self.taper == "none" else min(2 * self.thicknesses[0], 0.03 * self.free_length)
        )
        parts = [low + graded(high - low, size, density)[1:] for low, high in pairwise(self.breaks(leaf))]
        if len(self.lengths) > 1:  # leaves also touch just outside the clamp, where the stress peaks
            first = (parts[0][1] - self.clamp) * np.array([1 / 16, 1 / 4, 1])
            parts[0] = np.concatenate([self.clamp + with_midpoints(np.concatenate([[0], first]))[1:], parts[0][2:]])
        return np.concatenate([[self.clamp], *parts])

    def section(self, leaf: int, density: int) -> Section:
        """Every leaf has its nodes at the same places across the width."""
        if self.taper == "thickness" and self.curvature:
            density *= 2  # toward the thin tip, the stress peaks in an ever narrower band at the edges
        return strip_section(self.thicknesses[0], self.width, density, 2, gentle=True).scaled(
            self.thicknesses[leaf] / self.thicknesses[0], 1
        )

    def sweep(self, leaf: int, stations: Floats, density: int) -> Sweep:
        scales = None
        if self.taper != "none":
            left = np.clip((self.lengths[0] - stations) / self.free_length, BLUNT[self.taper], 1)
            scales = np.column_stack(
                [np.ones_like(left), left] if self.taper == "width" else [np.sqrt(left), np.ones_like(left)]
            )
        return Sweep(self.section(leaf, density), self.path(leaf, stations), scales)

    def path(self, leaf: int, stations: Floats) -> Path:
        depths = np.cumsum([0, *self.thicknesses]) - self.thicknesses[0] / 2
        joint = depths[self.full]
        stretch = 1 + self.curvature * joint
        curvature = self.curvature / stretch
        # Both groups are laid off from the surface at which they meet. Inside the clamp they lie flat on each other.
        along, clamp, tip = (self.developed(places) * stretch for places in (stations, self.clamp, self.lengths[0]))
        held, free = np.minimum(along, clamp), np.maximum(along - clamp, 0)
        bent = curvature + (2 * self.nip / float(tip - clamp) ** 2 if leaf >= self.full else 0)
        places = _arc(held, curvature) + np.exp(1j * curvature * held) * _arc(free, bent) - 1j * joint
        tangents = np.exp(1j * (curvature * held + bent * free))
        places += 1j * tangents * (joint - (depths[leaf] + depths[leaf + 1]) / 2)
        frames = np.stack(
            [_in_space(1j * tangents), np.tile([0.0, -1.0, 0.0], (len(stations), 1)), _in_space(tangents)], axis=2
        )
        return Path(_in_space(places), frames)


def curvature_for(camber: float, length: float) -> float:
    """Of the arc whose tip lies `length` along the tangent at its root, and `camber` above it."""
    return 2 * camber / (length**2 + camber**2)


def _arc(lengths: Floats, curvature: float) -> np.ndarray:
    return lengths * np.sinc(curvature * lengths / math.tau) * np.exp(0.5j * curvature * lengths)


def _in_space(plane: np.ndarray) -> Floats:
    return np.column_stack([plane.real, np.zeros(len(plane)), plane.imag])
