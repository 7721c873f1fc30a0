"""Slender-beam solutions, which share nothing with the solid model but its centre line."""

import math

import numpy as np
from scipy.integrate import simpson

from springfea import Verification


def beam_compliance(result: Verification) -> float:
    """Travel under a unit force between the two grips of a round wire, by Castigliano's theorem."""
    (body,) = result._bodies
    model, (held, loaded) = body.model, body.model.grips
    path, planes = model.sweep.path, slice(held.plane, loaded.plane + 1)
    moments = np.cross(loaded.point - path.origins[planes], loaded.load[:3] / np.linalg.norm(loaded.load))
    twisting = np.sum(moments * path.frames[planes, :, 2], axis=1) ** 2
    inertia = math.pi * np.linalg.norm(model.sweep.section.points, axis=1).max() ** 4 / 4
    density = (
        twisting / (2 * model.material.shear_modulus)
        + (np.sum(moments**2, axis=1) - twisting) / model.material.youngs_modulus
    )
    return float(simpson(density, x=path.distances[planes]) / inertia)
