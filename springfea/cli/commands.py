"""The commands on one spring, and the listings."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import springfea
from springfea.cli.progress import status_line
from springfea.kinds import KINDS, find_kind

app = typer.Typer(
    help="Check spring calculations against finite elements. Start with: springfea new compression > spring.toml",
    epilog="Exit status: 0 done, and every hand value agrees; 1 one does not; 2 bad input; 3 the analysis failed.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

SpringFile = Annotated[Path, typer.Argument(metavar="FILE", help="A spring file.", readable=False)]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, in N, mm, MPa, rad and Hz.")]
Accuracy = Annotated[float, typer.Option(metavar="PERCENT", help="Refine until the FE error is under this.")]
Tolerance = Annotated[float, typer.Option(metavar="PERCENT", help="The deviation from FE that still agrees.")]
With = Annotated[
    list[str] | None, typer.Option("--with", metavar="ANALYSIS", help="modes, buckling or mounted; may be repeated.")
]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"springfea {springfea.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    pass


@app.command()
def new(kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}.")]) -> None:
    """Print a commented spring file."""
    print(find_kind(kind).template, end="")


@app.command()
def verify(
    file: SpringFile,
    as_json: Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the result, mesh, picture and report here.")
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
    with status_line() as show:
        result = springfea.verify(case, accuracy / 100, tolerance / 100, analyses or (), show)
    print(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result, flush=True)
    if out:
        for message in [*result.save(out), f"Results are in {out}"]:
            print(message, file=sys.stderr)
    raise typer.Exit(0 if result.agrees else 1)


@app.command()
def formulas() -> None:
    """List the closed forms, with their equations and ranges."""
    from springfea.view.listings import formula_list

    print(formula_list())


@app.command()
def materials() -> None:
    """List the spring materials."""
    from springfea.view.listings import material_list

    print(material_list())
