"""The commands on one spring, and the listings."""

import json
import os
import sys
from contextlib import ExitStack
from pathlib import Path

import click

import springfea
from springfea.cli import options
from springfea.cli.progress import status_line
from springfea.cli.spelling import spelled_for
from springfea.kinds import kind_names, load_kind, template_of


@click.command(epilog=f"KIND is one of: {', '.join(kind_names())}; or design.")
@click.argument("kind")
def new(kind: str) -> None:
    """Print a commented spring file."""
    if kind.lower() == "design":
        from springfea.hand import sizing

        template = sizing.template()
    else:
        from springfea.inputs.spec import kind_name

        template = template_of(kind_name(kind, kind_names()))
    # A shell on Windows may pass the text through any code page on its way to a file.
    # ASCII survives them all.
    print(spelled_for("ascii", template), end="")


@click.command()
@options.file
@options.as_json
@click.option(
    "--out",
    type=options.PATH,
    metavar="DIR",
    help="Write the result, mesh, pictures and report here.",
)
@click.option("--all", "in_full", is_flag=True, help="Print every value, formula and note.")
@click.option(
    "--fail-on",
    metavar="slip,strength",
    multiple=True,
    help="End with status 1 also on wrong arithmetic, or on a safety factor that does not hold.",
)
@options.analyses
@options.accuracy
@options.tolerance
def verify(
    *,
    file: Path,
    as_json: bool,
    in_full: bool,
    fail_on: tuple[str, ...],
    out: Path | None,
    analyses: tuple[str, ...],
    accuracy: float,
    tolerance: float,
) -> int:
    """Hold formulas and your own values against FE."""
    from springfea.cli.failing import fails, read_conditions
    from springfea.workflows.verification import save_to

    conditions = read_conditions(fail_on)
    case = springfea.load_case(file)
    with ExitStack() as claims:
        output = None
        if out:
            from springfea.output.folder import claim_results

            output = claims.enter_context(claim_results(out))
        failure = None
        try:
            with status_line() as show:
                result = springfea.verify(case, accuracy / 100, tolerance / 100, analyses, show)
        except springfea.AnalysisError as error:
            if error.partial is None:
                raise
            result, failure = error.partial, error
        if as_json:
            print(json.dumps(result.to_dict(), indent=1, allow_nan=False))
        elif in_full:
            print(result)
        else:
            from springfea.output.text.summary import summary

            print(summary(result))
        if output:
            for message in [*save_to(result, output), f"Results are in {out}"]:
                print(message, file=sys.stderr)
    if failure:
        raise failure
    return int(fails(result, conditions))


@click.command(epilog="FILE is a spring file, or a folder that verify --out wrote.")
@options.file
@click.option(
    "--field",
    metavar="NAME",
    help="shear, von-mises, principal, displacement, mounted, mode-1 to mode-6.",
)
@click.option(
    "--screenshot", type=options.PATH, metavar="PNG", help="Write a picture; no screen is needed."
)
@click.option(
    "--scale", type=float, metavar="FACTOR", help="On the deformation; 0 is the free shape."
)
@click.option("--cut", default=1.0, metavar="PART", help="Show this part of the wire, 0 to 1.")
@click.option("--edges", is_flag=True, help="Draw the elements.")
@options.analyses
@options.accuracy
def view(
    file: Path,
    field: str | None,
    screenshot: Path | None,
    scale: float | None,
    cut: float,
    edges: bool,
    analyses: tuple[str, ...],
    accuracy: float,
) -> None:
    """Look at the stress in a window."""
    from springfea.output.scenes.showing import analyses_for, prepare
    from springfea.workflows.verification import plot_to

    picture = {"name": field, "scale": scale, "cut": cut, "edges": edges}
    with prepare(picture, screenshot) as output:
        # Path.is_dir raises on a name that is too long.
        if file.name == "result.json" or os.path.isdir(file):  # noqa: PTH112
            result = springfea.load_result(file.parent if file.name == "result.json" else file)
        else:
            needed = [*analyses, *analyses_for(field)]
            with status_line() as show:
                result = springfea.verify(file, accuracy / 100, analyses=needed, progress=show)
        plot_to(result, picture, output)


@click.command(epilog="OUT ends in .step, .stp, .svg, .vtu, .msh, .stl or .inp.")
@options.file
@click.argument("out", type=options.PATH)
@options.accuracy
def export(file: Path, out: Path, accuracy: float) -> None:
    """Write the part, its drawing, the mesh, or a deck for CalculiX."""
    from springfea.workflows.exporting import export_spring

    with status_line() as show:
        notes = export_spring(file, out, accuracy / 100, progress=show)
    for note in notes:
        print(note, file=sys.stderr)


@click.command()
def formulas() -> None:
    """List the closed forms, with their equations and ranges."""
    from springfea.output.text.listings import formula_list

    for name in kind_names():  # each brings formulas of its own
        load_kind(name)
    print(formula_list())


@click.command()
@click.argument("name", nargs=-1)
def materials(name: tuple[str, ...]) -> None:
    """List the spring materials, or one with its sources."""
    from springfea.output.text.materials import material_list, material_sheet

    print(material_sheet(" ".join(name)) if name else material_list())
