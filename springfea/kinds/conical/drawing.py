"""The drawing of a conical spring."""

from springfea.descriptions.drawing.coil_sizes import diameters
from springfea.descriptions.drawing.figures import Drawing, Label, MemberDrawing
from springfea.descriptions.drawing.labels import Labels
from springfea.descriptions.drawing.pressed import pressed_drawing, pressed_member
from springfea.inputs.case import Case
from springfea.kinds.conical.spec import Conical

_LARGE = ("large_inner_diameter", "large_diameter", "large_outer_diameter")
_SMALL = ("small_inner_diameter", "small_diameter", "small_outer_diameter")


def draw(case: Case[Conical]) -> Drawing:
    """From the side, with its large end at the left."""
    spring, labels = case.spring, Labels(case)
    large = diameters(labels, spring.coil.wire, spring.coil.mean_diameter, _LARGE)
    small = diameters(labels, spring.coil.wire, spring.small_diameter, _SMALL)
    return pressed_drawing(case, "Conical spring", left=large, right=small)


def draw_member(case: Case[Conical], cut: bool) -> MemberDrawing:
    """For an assembly."""
    spring, labels = case.spring, Labels(case)
    large = labels.size("large_diameter", spring.coil.mean_diameter)
    small = labels.size("small_diameter", spring.small_diameter)
    return pressed_member(case, Label(f"{large.text}–{small.text} mean", _LARGE + _SMALL), cut)
