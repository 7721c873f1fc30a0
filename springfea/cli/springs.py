"""The commands on one spring, and the listings."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

import springfea
from springfea.cli.options import Accuracy, Json, SpringFile, Tolerance, With
from springfea.cli.progress import status_line
from springfea.kinds import KINDS, find_kind


def new(kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}; or design.")]) -> None:
    """Print a commented spring file, or the requirements for a design."""
    if kind.lower() == "design":
        from springfea.sizing.brief import TEMPLATE

        return print(TEMPLATE, end="")
    print(find_kind(kind).template, end="")


def verify(
    file: SpringFile,
    as_json: Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the result, mesh, pictures and report here.")
    ] = None,
    analyses: With = None,
    accuracy: Accuracy = 0.3,
    tolerance: Tolerance = 5.0,
) -> None:
    """Hold formulas and your own values against finite elements."""
    from springfea.files import check_writable

    case = springfea.load_case(file)
    if out:
        check_writable(out)
    failure = None
    try:
        with status_line() as show:
            result = springfea.verify(case, accuracy / 100, tolerance / 100, analyses or (), show)
    except springfea.AnalysisError as error:
        if error.partial is None:
            raise
        result, failure = error.partial, error
    print(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result, flush=True)
    if out:
        for message in [*result.save(out), f"Results are in {out}"]:
            print(message, file=sys.stderr)
    raise failure or typer.Exit(0 if result.agrees else 1)


def view(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A spring file, or a folder of results.", readable=False)
    ],
    field: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="shear, von-mises, principal, displacement, mounted, or mode-1 to mode-6."),
    ] = None,
    screenshot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Write a picture; no screen is needed.")
    ] = None,
    scale: Annotated[
        float | None, typer.Option(metavar="FACTOR", help="On the deformation; 0 is the free shape.")
    ] = None,
    cut: Annotated[float, typer.Option(metavar="PART", help="Show this part of the wire, 0 to 1.")] = 1.0,
    edges: Annotated[bool, typer.Option("--edges", help="Draw the elements.")] = False,
    analyses: With = None,
    accuracy: Accuracy = 0.3,
) -> None:
    """Look at the stress in a window."""
    from springfea.view import showing

    needed = showing.prepare({"name": field, "scale": scale, "cut": cut}, screenshot)
    if file.name == "result.json" or os.path.isdir(file):  # noqa: PTH112 (Path.is_dir raises on a name too long)
        result = springfea.load_result(file.parent if file.name == "result.json" else file)
    else:
        with status_line() as show:
            result = springfea.verify(file, accuracy / 100, analyses=[*(analyses or ()), *needed], progress=show)
    result.plot(field, scale=scale, cut=cut, edges=edges, screenshot=screenshot)


def export(
    file: SpringFile,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="A .vtu, .msh, .stl or .inp file.", readable=False)],
    accuracy: Accuracy = 0.3,
) -> None:
    """Write the mesh, the surface, or a deck for CalculiX."""
    from springfea.exports import writer_for
    from springfea.files import check_replaceable

    writer_for(out)
    case = springfea.load_case(file)
    check_replaceable(out)
    with status_line() as show:
        springfea.verify(case, accuracy / 100, progress=show).export(out)


def formulas() -> None:
    """List the closed forms, with their equations and ranges."""
    from springfea.view.listings import formula_list

    print(formula_list())


def materials() -> None:
    """List the spring materials."""
    from springfea.view.listings import material_list

    print(material_list())
