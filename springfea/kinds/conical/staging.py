"""A conical spring in a picture: between its plates on its large end, with its end coils."""

from springfea.descriptions.coil_props import between_plates
from springfea.descriptions.staging import Staging, Subject
from springfea.inputs.case import Problem
from springfea.kinds.conical.spec import Conical


def stage(problem: Problem[Conical], subject: Subject) -> Staging:
    """The force is on its axis."""
    return between_plates(problem.spring, subject)
