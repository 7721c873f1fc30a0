"""A torsion bar, described for the analyses."""

from springfea.descriptions.swept import ABOUT_Z, Layout, SweptSolid, end_grips, peak_probes
from springfea.descriptions.vibration import VibratingSolid, clamped_at
from springfea.fem.solid.basis import wire_basis
from springfea.fem.solid.model import Model
from springfea.fem.solid.solid import Solid
from springfea.geometry.centre_lines import along
from springfea.geometry.divisions import graded
from springfea.geometry.paths import straight
from springfea.geometry.resolution import Resolution
from springfea.inputs.case import Problem
from springfea.inputs.coil import Wire

from .spec import Bar


def _rod(bar: Bar, resolution: Resolution) -> Solid:
    """A disc swept along z, its slices graded toward the ends."""
    wire = Wire(bar.diameter, bar.diameter)
    heights = graded(bar.length, bar.diameter / 2, resolution.along, longest=bar.length / 4)
    return Solid(along(straight, heights), wire, wire_basis(wire, resolution.across))


def solid(problem: Problem[Bar]) -> SweptSolid:
    """Held at one end, with a unit torque on the other."""
    bar = problem.spring

    def lay_out(resolution: Resolution) -> Layout:
        rod = _rod(bar, resolution)
        clear_of_grips = (bar.diameter, bar.length - bar.diameter)
        return Layout(
            model=Model(rod, problem.material, end_grips(rod, ABOUT_Z)),
            probes=peak_probes(between=clear_of_grips),
            name_place=lambda peak: "the surface of the bar",
        )

    return SweptSolid(summary="The bar as a linear elastic solid.", lay_out=lay_out)


def vibrating(problem: Problem[Bar]) -> VibratingSolid:
    """As a cantilever."""

    def model(resolution: Resolution) -> Model:
        rod = _rod(problem.spring, resolution)
        return Model(rod, problem.material, (clamped_at(rod, 0),))

    return VibratingSolid(
        supports="The bar, clamped at one end.",
        model=model,
        name_mode=lambda mode: "of the bar",
    )
