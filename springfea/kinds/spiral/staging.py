"""A flat spiral in a picture: seen from above, on its arbor, its outer end pinned or clamped."""

import numpy as np

from springfea.descriptions.staging import (
    UP,
    Attitude,
    Bar,
    Staging,
    Subject,
    Torque,
    Track,
    vector,
)
from springfea.geometry.spirals import Spiral
from springfea.inputs.case import Problem


def stage(problem: Problem[Spiral], subject: Subject) -> Staging:
    """The arbor winds it up clockwise."""
    spiral = problem.spring
    reach = spiral.width / 2 + 0.08 * spiral.outer_radius
    diameter = 2 * spiral.inner_radius - spiral.thickness
    path = ((0.0, 0.0, -reach), (0.0, 0.0, reach))
    arbor = Bar(role="support", path=path, width=diameter, height=diameter)
    torque = Torque(
        value=-subject.effort,
        height=reach + 0.05 * spiral.outer_radius,
        radius=max(0.8 * spiral.inner_radius, 0.2 * spiral.outer_radius),
    )
    return Staging(
        attitude=Attitude(elevation=55),
        props=(arbor, _outer_support(spiral, subject.tracks[0], reach), torque),
        near_side=UP,
    )


def _outer_support(spiral: Spiral, track: Track, reach: float) -> Bar:
    """A pin, or a block that the strip runs into. Either stands `reach` above and below z = 0."""
    size = max(2.5 * spiral.thickness, 0.07 * spiral.outer_radius)
    end = track.centres[-1]
    if spiral.pinned:
        half = reach * np.array(UP)
        path = (vector(end - half), vector(end + half))
        return Bar(role="support", path=path, width=size, height=size)
    path = (vector(end), vector(end + 2 * size * track.outward(-1)))
    return Bar(role="support", path=path, width=size, height=spiral.width + size, round=False)
