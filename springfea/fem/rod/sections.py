"""A rod's compliance for a unit length, from the section solver.

A straight bar has the diagonal (k/GA, k/GA, 1/EA, 1/EIx, 1/EIy, 1/GJ): shear along x and y,
stretch, bending about x and y, and torsion. A coil departs from that in two entries.
"""

from functools import lru_cache

import numpy as np

from springfea.arrays import Floats
from springfea.fem.section.endless_helix import Helix, solve_helix
from springfea.fem.section.quadrilaterals import space_of
from springfea.fem.section.straight_bar import straight_bar
from springfea.inputs.coil import Wire
from springfea.inputs.material import Material
from springfea.inputs.profile import Profile, wire_profile

_ORDER = 6
_SHEAR_FACTOR = 1.18
"""k. In a coil, the coupling of shear to torsion makes up for whatever this is off by."""
GROUND_DEPTHS = (0, 0.25, 0.5)
GROUND_ROUND_WIRE = (
    (0.78566813, 0.049121189, 0.049121189, 0.098242249),
    (0.62589127, 0.024285122, 0.041979962, 0.057138804),
    (0.38822857, 0.0067054852, 0.023988690, 0.018164997),
)
"""`bar_constants` of what is left of round wire at those depths, taken as a polygon.

They are the same for every spring, and slow to mesh. A test holds them to the section solver.
"""
_SHEAR_Y, _BENDING_Y, _TORSION = 1, 4, 5


def bar_constants(profile: Profile, order: int) -> tuple[float, float, float, float]:
    """A, Ix, Iy and J of a section 1 wide, from elements of this `order`."""
    bar = straight_bar(space_of(profile, order))
    inertia_about_y, inertia_about_x = bar.inertias
    return bar.area, inertia_about_x, inertia_about_y, bar.torsion_constant


def straight_compliance(
    profile: Profile, width: float, material: Material, order: int = _ORDER
) -> Floats:
    """(6,): the diagonal for a straight bar, from elements of this `order`."""
    unit_area, inertia_about_x, inertia_about_y, torsion_constant = bar_constants(profile, order)
    youngs_modulus = material.youngs_modulus
    shear_modulus = material.shear_modulus
    area = unit_area * width**2
    stiffness = [
        shear_modulus * area / _SHEAR_FACTOR,
        shear_modulus * area / _SHEAR_FACTOR,
        youngs_modulus * area,
        youngs_modulus * inertia_about_x * width**4,
        youngs_modulus * inertia_about_y * width**4,
        shear_modulus * torsion_constant * width**4,
    ]
    return 1 / np.array(stiffness)


def coil_compliance(wire: Wire, material: Material, radii: Floats, order: int = _ORDER) -> Floats:
    """(radii, 6, 6) for a right-hand coil, x toward the axis.

    Curvature couples torsion to shear, and alters the bending stiffness. Both are set so that a
    ring of the mean radius gives exactly what it gives in three dimensions.
    """
    radius = float(np.mean(radii))
    profile = wire_profile(wire)
    straight = straight_compliance(profile, width=wire.width, material=material, order=order)
    stretch, wind_up = _ring_flexibility(
        profile, index=2 * radius / wire.width, poisson_ratio=material.poisson_ratio, order=order
    )
    # From a radian of a section 1 wide with G = 1, to a unit length of this wire.
    stretch = stretch / wire.width / (material.shear_modulus * radius)
    wind_up = wind_up / wire.width**3 / (material.shear_modulus * radius)
    coupling = (stretch - straight[_SHEAR_Y] - radius**2 * straight[_TORSION]) / (2 * radii)

    compliance = np.tile(np.diag(straight), (len(radii), 1, 1))
    compliance[:, _BENDING_Y, _BENDING_Y] = wind_up
    compliance[:, _SHEAR_Y, _TORSION] = coupling
    compliance[:, _TORSION, _SHEAR_Y] = coupling
    return compliance


@lru_cache(maxsize=8)
def _ring_flexibility(
    profile: Profile, index: float, poisson_ratio: float, order: int
) -> tuple[float, float]:
    """At no pitch: the stretch under a unit force, and the wind-up under a unit torque."""
    ring = Helix(index, helix_angle=0, poisson_ratio=poisson_ratio)
    flexibility = solve_helix(space_of(profile, order), ring).flexibility
    return flexibility[0, 0], flexibility[1, 1]


def ground_softening(wire: Wire, depths: Floats) -> Floats:
    """(depths, 6): the compliance of ground wire over that of the whole wire.

    `depths` are the parts of its height that are ground away, up to a half. The logarithm of the
    ratio is interpolated between three sections.
    """
    if wire.round:
        constants = np.array(GROUND_ROUND_WIRE)
    else:
        aspects = [wire.height / wire.width * (1 - depth) for depth in GROUND_DEPTHS]
        profiles = [Profile("rectangle", aspect=aspect) for aspect in aspects]
        constants = np.array([bar_constants(profile, order=3) for profile in profiles])
    log_ratios = np.log(constants[0] / constants)[:, [0, 0, 0, 1, 2, 3]]
    interpolated = [np.interp(depths, GROUND_DEPTHS, column) for column in log_ratios.T]
    return np.exp(np.array(interpolated).T)
