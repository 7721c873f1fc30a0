"""The commands on one spring, and the listings."""

import json
import os
import sys
from pathlib import Path

import click

import springfea
from springfea.cli import options
from springfea.cli.progress import status_line
from springfea.kinds import KINDS, find_kind


@click.command(epilog=f"KIND is one of: {', '.join(KINDS)}; or design.")
@click.argument("kind")
def new(kind: str) -> None:
    """Print a commented spring file."""
    if kind.lower() == "design":
        from springfea.sizing.brief import TEMPLATE

        return print(TEMPLATE, end="")
    print(find_kind(kind).template, end="")


@click.command()
@options.file
@options.as_json
@click.option("--out", type=options.PATH, metavar="DIR", help="Write the result, mesh, pictures and report here.")
@options.analyses
@options.accuracy
@options.tolerance
def verify(
    file: Path, as_json: bool, out: Path | None, analyses: tuple[str, ...], accuracy: float, tolerance: float
) -> int:
    """Hold formulas and your own values against FE."""
    from springfea.files import check_writable

    case = springfea.load_case(file)
    if out:
        check_writable(out)
    failure = None
    try:
        with status_line() as show:
            result = springfea.verify(case, accuracy / 100, tolerance / 100, analyses, show)
    except springfea.AnalysisError as error:
        if error.partial is None:
            raise
        result, failure = error.partial, error
    print(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result, flush=True)
    if out:
        for message in [*result.save(out), f"Results are in {out}"]:
            print(message, file=sys.stderr)
    if failure:
        raise failure
    return 0 if result.agrees else 1


@click.command(epilog="FILE is a spring file, or a folder that verify --out wrote.")
@options.file
@click.option("--field", metavar="NAME", help="shear, von-mises, principal, displacement, mounted, mode-1 to mode-6.")
@click.option("--screenshot", type=options.PATH, metavar="PNG", help="Write a picture; no screen is needed.")
@click.option("--scale", type=float, metavar="FACTOR", help="On the deformation; 0 is the free shape.")
@click.option("--cut", default=1.0, metavar="PART", help="Show this part of the wire, 0 to 1.")
@click.option("--edges", is_flag=True, help="Draw the elements.")
@options.analyses
@options.accuracy
def view(
    file: Path, field: str | None, screenshot: Path | None, scale: float | None, cut: float, edges: bool,
    analyses: tuple[str, ...], accuracy: float,
) -> None:  # fmt: skip
    """Look at the stress in a window."""
    from springfea.view import showing

    needed = showing.prepare({"name": field, "scale": scale, "cut": cut}, screenshot)
    if file.name == "result.json" or os.path.isdir(file):  # noqa: PTH112 (Path.is_dir raises on a name too long)
        result = springfea.load_result(file.parent if file.name == "result.json" else file)
    else:
        with status_line() as show:
            result = springfea.verify(file, accuracy / 100, analyses=[*analyses, *needed], progress=show)
    result.plot(field, scale=scale, cut=cut, edges=edges, screenshot=screenshot)


@click.command(epilog="OUT ends in .vtu, .msh, .stl or .inp.")
@options.file
@click.argument("out", type=options.PATH)
@options.accuracy
def export(file: Path, out: Path, accuracy: float) -> None:
    """Write the mesh, the surface, or a deck for CalculiX."""
    from springfea.exports import writer_for
    from springfea.files import check_replaceable

    writer_for(out)
    case = springfea.load_case(file)
    check_replaceable(out)
    with status_line() as show:
        springfea.verify(case, accuracy / 100, progress=show).export(out)


@click.command()
def formulas() -> None:
    """List the closed forms, with their equations and ranges."""
    from springfea.view.listings import formula_list

    print(formula_list())


@click.command()
def materials() -> None:
    """List the spring materials."""
    from springfea.view.listings import material_list

    print(material_list())
