"""A compression spring in a picture: between its plates, with its end coils."""

import math

from springfea.descriptions.coil_props import between_plates
from springfea.descriptions.staging import Staging, Subject
from springfea.inputs.case import Problem
from springfea.kinds.compression.spec import Compression


def stage(problem: Problem[Compression], subject: Subject) -> Staging:
    """A load off the axis lies opposite the middle of the wire, as in the ideal model."""
    coil = problem.spring.coil
    offset = 0.0 if subject.is_mounted else problem.load.eccentricity
    angle = math.pi * (coil.turns + 1) * (-1 if coil.left_hand else 1)
    load_at = (offset * math.cos(angle), offset * math.sin(angle))
    return between_plates(problem.spring, subject, load_at)
