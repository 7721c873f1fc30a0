"""A conical spring as it is made."""

from springfea.geometry.parts.pressed import pressed_part
from springfea.geometry.parts.shapes import Part
from springfea.inputs.case import Problem
from springfea.kinds.conical.spec import Conical


def part(problem: Problem[Conical]) -> Part:
    """On its large end, with its end turns and ground faces."""
    spring = problem.spring
    cure = "Give a larger small_diameter, more coils, or a pitch that changes less sharply."
    if min(spring.pitches or (spring.coil.pitch,)) < 1.1 * spring.coil.wire.height:
        cure = "Its turns lie too low to clear each other: give a longer free_length."
    return pressed_part(problem, cure)
