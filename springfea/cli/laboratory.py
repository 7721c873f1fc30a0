"""The commands on correction factors."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import springfea
from springfea.cli.options import Json, Scheduler, Workers
from springfea.cli.progress import progress_bar
from springfea.spec.profile import SHAPES, parse_polygon

Index = Annotated[str, typer.Option(metavar="C", help="Mean diameter over the section's radial width.")]
Angle = Annotated[str, typer.Option(metavar="DEG", help="The helix angle, in degrees.")]
Poisson = Annotated[str, typer.Option(metavar="NU", help="Poisson's ratio.")]
Section = Annotated[str, typer.Option(metavar="SHAPE", help=f"One of: {', '.join(SHAPES)}.")]
Aspect = Annotated[str, typer.Option(metavar="RATIO", help="Axial height over radial width.")]
Corner = Annotated[str, typer.Option(metavar="RATIO", help="A rectangle's corner radius over its shorter side.")]
Bore = Annotated[str, typer.Option(metavar="RATIO", help="A hollow wire's inner diameter over its outer.")]
Polygon = Annotated[str, typer.Option(metavar='"X,Y X,Y ..."', help="Corners in any unit, x outward.")]
Ends = Annotated[str, typer.Option(metavar="free|held", help="Whether the ends can turn under an axial force.")]
Plane = Annotated[
    str, typer.Option(metavar="normal|axial", help="The section is normal to the wire, or holds the axis.")
]


def factor(
    index: Index, helix_angle: Angle = "0", poisson: Poisson = "0.3", section: Section = "round", aspect: Aspect = "1",
    corner: Corner = "0", bore: Bore = "0", polygon: Polygon = "", ends: Ends = "free", plane: Plane = "normal",
    as_json: Json = False,
) -> None:  # fmt: skip
    """Correction factors of an endless helix, from elasticity."""
    from springfea.study.grid import read_number
    from springfea.study.points import PARAMETERS
    from springfea.view.listings import factor_list

    texts = zip(PARAMETERS, (index, helix_angle, poisson, aspect, corner, bore))
    numbers = {name: read_number(name.replace("_", " "), text) for name, text in texts}
    found = springfea.factors(**numbers, section=section, polygon=parse_polygon(polygon), ends=ends, plane=plane)
    print(json.dumps(found.to_dict(), allow_nan=False) if as_json else factor_list(found, numbers, section))


def study(
    index: Index,
    out: Annotated[Path, typer.Option(metavar="DIR", help="For the tables and plots. A study in it is resumed.")],
    helix_angle: Angle = "0", poisson: Poisson = "0.3", section: Section = "round", aspect: Aspect = "1",
    corner: Corner = "0", bore: Bore = "0", polygon: Polygon = "", ends: Ends = "free", plane: Plane = "normal",
    formula: Annotated[str | None, typer.Option(metavar="TEXT", help="Your own, in C, alpha (rad) and nu.")] = None,
    fit: Annotated[str | None, typer.Option(metavar="TEXT", help='A form to fit, such as "1 + a/C + b/C**2".')] = None,
    factor: Annotated[str, typer.Option(metavar="NAME", help="The factor that --formula and --fit are for.")] = "shear",
    workers: Workers = None, scheduler: Scheduler = None,
) -> None:  # fmt: skip
    """Factors over a grid, with the formulas ranked.

    Each parameter is a number, a range from:to:count, or a list such as "4 6 10".
    """
    with progress_bar("points") as show:
        result = springfea.run_study(
            out, index, helix_angle, poisson, section=section, aspect=aspect, corner=corner, bore=bore,
            polygon=parse_polygon(polygon), ends=ends, plane=plane, formula=formula, fit=fit, factor=factor,
            workers=workers, scheduler=scheduler, progress=show,
        )  # fmt: skip
    print(result, flush=True)
    print(f"Results are in {out}", file=sys.stderr)
    raise typer.Exit(3 if result.failures else 0)
