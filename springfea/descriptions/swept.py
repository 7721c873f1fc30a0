"""A section swept along a path, as a linear solid: its mesh, grips, and where to read it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.plan import Plan
from springfea.fem.bodies import Body
from springfea.fem.solid.model import ALL, Grip, Model
from springfea.fem.solid.peaks import WHOLE_LENGTH, Peak
from springfea.fem.solid.solid import Solid
from springfea.geometry.resolution import Resolution
from springfea.inputs.quantities import TWISTED_STRESSES, Quantity

ALONG_Z, ABOUT_Z = np.eye(6)[2], np.eye(6)[5]
"""A unit force and a unit moment, as wrenches."""


@dataclass(frozen=True, kw_only=True)
class Probe:
    """Where to look for the peak of a stress: `between` two distances along the wire.

    With `outside`, only the side away from a coil's axis counts.
    """

    quantity: Quantity
    between: tuple[float, float] = WHOLE_LENGTH
    outside: bool = False


@dataclass(frozen=True, eq=False)
class Solved:
    """The solid under the spring's load, with its rate, effort, travel, energy and peaks."""

    body: Body
    values: Mapping[Quantity, float]
    peaks: Mapping[Quantity, Peak]


@dataclass(frozen=True, kw_only=True)
class Derived:
    """What a kind reads from the solved solid, beyond the load and the peaks."""

    values: Mapping[Quantity, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    details: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class RunOn:
    """The wire runs on past both ends of the spring, and is held and loaded out there.

    After the solve only the `kept` slices remain, with new `grips`. So they have no end effect.
    """

    kept: range
    grips: Callable[[Solid], tuple[Grip, ...]]


def _nothing_more(solved: Solved) -> Derived:
    return Derived()


@dataclass(frozen=True, eq=False, kw_only=True)
class Layout:
    """The solid on one mesh. `model` carries a unit load; the spring moves from its `preload` on.

    `name_place` puts the place of a peak into words. Within `grip_reach` of a grip the stress
    depends on how the load is put in, so pictures leave it out.
    """

    model: Model
    probes: Sequence[Probe]
    name_place: Callable[[Peak], str]
    preload: float = 0.0
    grip_reach: float | None = None
    run_on: RunOn | None = None
    derive: Callable[[Solved], Derived] = _nothing_more


@dataclass(frozen=True, kw_only=True)
class SweptSolid:
    """`summary` tells the user what is modelled. `lay_out` gives the solid on any mesh."""

    summary: str
    lay_out: Callable[[Resolution], Layout]
    plan: Plan = field(default_factory=Plan)


def peak_probes(between: tuple[float, float] = WHOLE_LENGTH) -> list[Probe]:
    """For the largest shear, principal and von Mises stress."""
    return [Probe(quantity=peak, between=between) for peak in TWISTED_STRESSES]


def end_grips(
    solid: Solid, load: Floats, offset: tuple[float, float] = (0, 0)
) -> tuple[Grip, Grip]:
    """Grips on or beside the z axis, level with the ends: the first held, the last loaded."""
    first, last = (np.array([*offset, z]) for z in solid.origins(0, solid.slices)[:, 2])
    return Grip("held", 0, first, ALL), Grip("loaded", solid.slices, last, load=load)
