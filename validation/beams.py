"""Slender-beam solutions, which share nothing with the solid model, or its centre line at most."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.integrate import simpson
from scipy.optimize import nnls

from springfea import Verification
from springfea.arrays import Floats
from springfea.fem.bodies import Body


def beam_compliance(result: Verification) -> float:
    """Travel under a unit force between the two grips of a round wire, by Castigliano's theorem."""
    (body,) = result._bodies
    assert isinstance(body, Body)
    model, solid, (held, loaded) = body.model, body.model.solid, body.model.grips
    distances = np.linspace(solid.distances[held.joint], solid.distances[loaded.joint], 4001)
    path = solid.line.at(solid.place_at(distances))
    chords = np.linalg.norm(np.diff(path.origins, axis=0), axis=1)
    moments = np.cross(loaded.point - path.origins, loaded.load[:3] / np.linalg.norm(loaded.load))
    twisting = np.sum(moments * path.frames[:, :, 2], axis=1) ** 2
    inertia = math.pi * solid.wire.width**4 / 64
    density = (
        twisting / (2 * model.material.shear_modulus)
        + (np.sum(moments**2, axis=1) - twisting) / model.material.youngs_modulus
    )
    return float(simpson(density, x=np.cumsum([0, *chords])) / inertia)


@dataclass(frozen=True)
class BeamStack:
    """One arm of a leaf spring as concentric curved beams in frictionless contact.

    `lengths` run from the centre, along the tangent there.

    The first `full` leaves are curved less than the rest: they overlap them by a parabola that
    grows to `nip`.
    """

    lengths: Sequence[float]
    width: float
    thickness: float
    modulus: float
    camber: float
    clamp: float
    full: int
    nip: float

    def under(self, load: float) -> tuple[float, Floats, float]:
        """For a tip load: its travel, the stress (leaves, places), and the force between groups."""
        radius = self.lengths[0] / math.sin(2 * math.atan2(self.camber, self.lengths[0]))
        clamp, *lengths = radius * np.arcsin(np.array([self.clamp, *self.lengths]) / radius)
        length, count = lengths[0], len(lengths)
        places = np.linspace(clamp, length, 2001)
        touching = [
            (leaf, at)
            for leaf in range(1, count)
            for at in np.linspace(lengths[leaf], clamp, 40)[:-1]
        ]
        radii = radius + self.thickness * np.arange(count)
        moments = np.zeros((len(touching) + 1, count, len(places)))
        for row, (leaf, at) in zip(moments, touching):
            levers = np.sin(np.maximum(at - places, 0) / radius)
            row[leaf - 1], row[leaf] = -radii[leaf - 1] * levers, radii[leaf] * levers
        moments[-1, 0] = radius * (math.sin(length / radius) - np.sin(places / radius))
        steps = np.outer(
            radii / radius,
            np.gradient(places) * np.pad(np.ones(len(places) - 2), 1, constant_values=0.5),
        )
        rows = (
            moments * np.sqrt(12 * steps / (self.modulus * self.width * self.thickness**3))
        ).reshape(len(moments), -1)
        compliance, between = rows @ rows.T, np.array([leaf == self.full for leaf, _ in touching])
        gaps = between * self.nip * ((np.array(touching)[:, 1] - clamp) / (length - clamp)) ** 2
        root = np.linalg.cholesky(compliance[:-1, :-1])
        forces = nnls(
            root.T, np.linalg.solve(root, gaps - load * compliance[:-1, -1]), maxiter=10_000
        )[0]
        loads = np.append(forces, load)
        stresses = np.tensordot(loads, moments, 1) * 6 / (self.width * self.thickness**2)
        return float(compliance[-1] @ loads), stresses, float(forces[between].sum())
