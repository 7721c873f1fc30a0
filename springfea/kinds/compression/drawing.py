"""The drawing of a compression spring."""

from springfea.descriptions.drawing.coil_sizes import diameters, listed_diameter
from springfea.descriptions.drawing.figures import Drawing, MemberDrawing
from springfea.descriptions.drawing.labels import Labels
from springfea.descriptions.drawing.pressed import pressed_drawing, pressed_member
from springfea.inputs.case import Case
from springfea.kinds.compression.spec import Compression


def draw(case: Case[Compression]) -> Drawing:
    """From the side, with its end coils."""
    coil = case.spring.coil
    sizes = diameters(Labels(case), coil.wire, coil.mean_diameter)
    return pressed_drawing(case, "Compression spring", left=sizes, right=[])


def draw_member(case: Case[Compression], cut: bool) -> MemberDrawing:
    """For an assembly."""
    return pressed_member(case, listed_diameter(Labels(case), case.spring.coil), cut)
