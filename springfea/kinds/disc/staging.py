"""A disc spring in a picture: the solved disc on top of its stack, between two plates."""

import math

import numpy as np

from springfea.arrays import Floats
from springfea.descriptions.staging import (
    DOWN,
    Attitude,
    Force,
    Motion,
    Prop,
    Ring,
    Staging,
    Subject,
    vector,
)
from springfea.geometry.rings import ConicalRings
from springfea.inputs.case import Problem

_MOST_DRAWN = 24
"""Discs. Of a longer stack, only the top is drawn."""


def stage(problem: Problem[ConicalRings], subject: Subject) -> Staging:
    """The solved disc's lower rim is at rest, so the discs below it rise toward it."""
    rings = problem.spring
    travel = subject.travel / rings.series
    packets = min(rings.series, max(1, _MOST_DRAWN // rings.parallel))
    discs = _stack(rings, packets, travel)
    props: list[Prop] = [_ring(disc) for disc in discs[1:]]
    thickness = 0.015 * rings.outer_diameter
    props.append(_plate(rings, discs[0][discs[0][:, 1].argmax()], thickness))
    notes = []
    if len(discs) > 1:
        notes.append("Grey discs are not solved: all are taken to deflect alike.")
    if packets == rings.series:
        props.append(_plate(rings, discs[-1][discs[-1][:, 1].argmin()], -thickness))
    else:
        notes.append(f"The top {len(discs)} of {rings.series * rings.parallel} are drawn.")
    force = Force(
        value=subject.effort,
        point=(0.0, 0.0, rings.free_height + thickness),
        direction=DOWN,
        motion=Motion((0.0, 0.0, -travel)),
    )
    return Staging(
        attitude=Attitude(elevation=30, azimuth=-50, leeway=20),
        props=(*props, force),
        notes=tuple(notes),
        largest_scale=rings.cone_height / travel if travel else None,
    )


def _stack(rings: ConicalRings, packets: int, travel: float) -> list[Floats]:
    """The corners (4, 3) of each disc from the top, as a `Ring` has them."""
    sine, cosine = math.sin(rings.cone_angle), math.cos(rings.cone_angle)
    inner, outer, thickness = rings.inner_diameter / 2, rings.outer_diameter / 2, rings.thickness
    solved = np.array(
        [
            (inner + thickness * sine, rings.free_height, -travel),
            (inner, rings.free_height - thickness * cosine, -travel),
            (outer - thickness * sine, 0, 0),
            (outer, thickness * cosine, 0),
        ]
    )
    packet = np.array([solved - (0, n * thickness / cosine, 0) for n in range(rings.parallel)])
    discs = list(packet)
    for _ in range(packets - 1):  # each is the mirror image of the one above, in its lowest edge
        lowest = packet[-1, packet[-1, :, 1].argmin()]
        packet = (packet * (1, -1, -1) + lowest * (0, 2, 2))[::-1]
        discs.extend(packet)
    return discs


def _ring(corners: Floats) -> Ring:
    return Ring(role="unsolved", corners=tuple(map(vector, corners)))


def _plate(rings: ConicalRings, edge: Floats, thickness: float) -> Ring:
    """It lies on this corner of a disc, and reaches a little past it."""
    radius, height, rise = vector(edge)
    radius += 0.04 * rings.outer_diameter
    far = height + thickness
    outline = ((0.0, height), (radius, height), (radius, far), (0.0, far))
    return Ring(role="support", corners=tuple((*corner, rise) for corner in outline))
