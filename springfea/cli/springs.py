"""The commands on one spring, and the listings."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import springfea
from springfea.cli.options import Accuracy, Json, SpringFile, Tolerance, With
from springfea.cli.progress import status_line
from springfea.kinds import KINDS, find_kind


def new(kind: Annotated[str, typer.Argument(metavar="KIND", help=f"One of: {', '.join(KINDS)}.")]) -> None:
    """Print a commented spring file."""
    print(find_kind(kind).template, end="")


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


def formulas() -> None:
    """List the closed forms, with their equations and ranges."""
    from springfea.view.listings import formula_list

    print(formula_list())


def materials() -> None:
    """List the spring materials."""
    from springfea.view.listings import material_list

    print(material_list())
