"""The commands that size a spring, and that check a table of them."""

import json
import sys
from itertools import count
from pathlib import Path
from typing import Annotated

import typer

import springfea
from springfea.cli.options import Accuracy, Json, Scheduler, Tolerance, Workers
from springfea.cli.progress import progress_bar, status_line
from springfea.errors import InputError, quote


def design(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Requirements; see `springfea new design`.", readable=False)
    ],
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="For the best; by default FILE-spring.toml.")] = None,
    as_json: Json = False,
) -> None:
    """Size a spring, verify the best, and write it as a spring file."""
    from springfea.files import check_replaceable

    if out and out.resolve() == file.resolve():
        raise InputError(f"{out}: is the requirements file itself.\nGive another name.")
    if out:
        check_replaceable(out)
    with status_line() as show:
        result = springfea.design(file, show)
    print(json.dumps(result.to_dict(), indent=1, allow_nan=False) if as_json else result, flush=True)
    names = (file.with_name(f"{file.stem}-spring{f'-{number}' * (number > 1)}.toml") for number in count(1))
    out = out or next(
        name
        for name in names
        if not name.exists() or (name.is_file() and name.read_bytes() == result.spring_file.encode())
    )
    result.save(out)
    print(f"Candidate 1 is in {out}", file=sys.stderr)


def batch(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="A CSV or xlsx, a spring to a row.", readable=False)],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The results, .csv or .xlsx. A stopped run is resumed.")],
    units: Annotated[str, typer.Option(metavar="mm|inch", help="For numbers that have no unit.")] = "mm",
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="For rows that lack it: spring.kind=compression.")
    ] = None,
    mapping: Annotated[
        list[str] | None, typer.Option("--map", metavar="COLUMN=KEY", help="What a column holds, or COLUMN=ignore.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Of a workbook that has several.")] = None,
    accuracy: Accuracy = 0.3, tolerance: Tolerance = 5.0, workers: Workers = None, scheduler: Scheduler = None,
) -> None:  # fmt: skip
    """Verify every row of a table."""
    with progress_bar("rows") as show:
        result = springfea.run_batch(
            table, out, units=units, settings=_pairs("--set", settings), mapping=_pairs("--map", mapping), sheet=sheet,
            accuracy=accuracy / 100, tolerance=tolerance / 100, workers=workers, scheduler=scheduler, progress=show,
            explain=lambda line: print(line, flush=True),
        )  # fmt: skip
    print(result, flush=True)
    print(f"Results are in {out}", file=sys.stderr)
    raise typer.Exit(3 if result.failed else 2 if result.refused else 1 if result.disagreeing else 0)


def _pairs(option: str, texts: list[str] | None) -> dict[str, str]:
    for text in texts or ():
        if "=" not in text:
            raise InputError(f"{option} {quote(text)} has no equals sign.\nWrite it as NAME=VALUE.")
    split = str.rpartition if option == "--map" else str.partition
    return {left.strip(): right.strip() for left, _, right in (split(text, "=") for text in texts or ())}
