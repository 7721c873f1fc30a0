"""A compression spring as it is made."""

from springfea.geometry.parts.pressed import pressed_part
from springfea.geometry.parts.shapes import Part
from springfea.inputs.case import Problem
from springfea.kinds.compression.spec import Compression


def part(problem: Problem[Compression]) -> Part:
    """With its end turns and ground faces."""
    cure = "Give a larger mean_diameter, a lower wire, or a pitch that changes less sharply."
    return pressed_part(problem, cure)
