"""The measures of a stress, from its principal values."""

import numpy as np

from springfea.arrays import Floats

MEASURES = ("shear_stress", "von_mises_stress", "bending_stress")
"""Tresca's largest shear, von Mises' stress, and the largest size of a principal stress."""


def measure(name: str, principal: Floats) -> Floats:
    """One of MEASURES (...) from principal stresses (..., 3)."""
    if name == "shear_stress":
        return np.ptp(principal, axis=-1) / 2
    if name == "bending_stress":
        return np.abs(principal).max(axis=-1)
    a, b, c = np.moveaxis(principal, -1, 0)
    return np.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)


def plane_principal(components: Floats) -> Floats:
    """Principal stresses (..., 3) of plane stress (..., 3): two normal stresses and the shear."""
    along, around, shear = components[..., 0], components[..., 1], components[..., 2]
    centre = (along + around) / 2
    radius = np.sqrt((along - around) ** 2 / 4 + shear**2)
    # With the three far apart in memory, a maximum over them is many times faster.
    principal = np.array([centre + radius, centre - radius, np.zeros_like(along)])
    return np.moveaxis(principal, 0, -1)
