"""An extension spring in a picture: lying, with a pin in each hook."""

import math

from springfea.descriptions.coil_props import hooked
from springfea.descriptions.staging import Attitude, Staging, Subject
from springfea.inputs.case import Problem
from springfea.kinds.extension.spec import Extension


def stage(problem: Problem[Extension], subject: Subject) -> Staging:
    """It is seen nearly along the loaded pin, so that its hook shows as a loop."""
    hooks = hooked(problem.spring.coil, subject.tracks[0])
    start, stop = hooks.pins[1].path
    along_pin = math.degrees(math.atan2(stop[1] - start[1], stop[0] - start[0]))
    return Staging(
        attitude=Attitude(elevation=20, azimuth=along_pin, leeway=45, lying=True),
        props=(*hooks.pins, hooks.pull(subject.effort)),
    )
