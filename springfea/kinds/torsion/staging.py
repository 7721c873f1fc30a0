"""A torsion spring in a picture: upright on its arbor, with a pin at the tip of each leg."""

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.staging import (
    UP,
    Attitude,
    Bar,
    Motion,
    Prop,
    Staging,
    Subject,
    Torque,
    vector,
)
from springfea.inputs.case import Problem
from springfea.inputs.coil import Coil
from springfea.kinds.torsion.spec import Torsion

_USUAL_ARBOR = 0.7
"""Of the inner diameter, for a spring that states no arbor."""
_SLENDER = 4.0
"""The body's length over its diameter from which it is drawn lying."""


def stage(problem: Problem[Torsion], subject: Subject) -> Staging:
    """The mounted solid is the body alone, so its legs are added, straight and grey."""
    spring, coil, track = problem.spring, problem.spring.coil, subject.tracks[0]
    low, high = subject.heights
    overhang = 0.15 * coil.mean_diameter
    diameter = spring.arbor_diameter or _USUAL_ARBOR * (coil.mean_diameter - coil.wire.width)
    arbor = ((0.0, 0.0, low - overhang), (0.0, 0.0, high + overhang))
    winding = -subject.effort if coil.left_hand else subject.effort
    props: list[Prop] = [
        Bar(role="support", path=arbor, width=diameter, height=diameter),
        Torque(value=winding, height=high + 2 * overhang, radius=0.45 * coil.mean_diameter),
    ]
    for end, length in zip((0, -1), spring.legs):
        if not length:
            continue
        tip, along = track.centres[end], track.outward(end)
        if subject.is_mounted:
            root, tip = tip, tip + length * along
            props.append(_leg(coil, root, tip))
        props.append(_pin(coil, tip, along, track.following(end)))
    has_grey_legs = subject.is_mounted and any(spring.legs)
    return Staging(
        attitude=Attitude(elevation=30, lying=high - low > _SLENDER * coil.mean_diameter),
        props=tuple(props),
        notes=("The stress in the grey legs is not solved.",) if has_grey_legs else (),
    )


def _leg(coil: Coil, root: Floats, tip: Floats) -> Bar:
    return Bar(
        role="unsolved",
        path=(vector(root), vector(tip)),
        width=coil.wire.width,
        height=coil.wire.height,
        round=coil.wire.round,
    )


def _pin(coil: Coil, tip: Floats, along: Floats, motion: Motion) -> Bar:
    """It stands on the outside of the leg, and so pushes it the way that winds the coil up."""
    diameter, up = 1.5 * coil.wire.size, np.array(UP)
    outside = np.cross(along, up)
    outside *= np.sign(outside @ tip) / np.linalg.norm(outside)
    centre = tip + outside * (coil.wire.width + diameter) / 2
    return Bar(
        role="support",
        path=(vector(centre - diameter * up), vector(centre + diameter * up)),
        width=diameter,
        height=diameter,
        motion=motion,
    )
