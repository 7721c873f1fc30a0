"""The table of commands."""

from typing import Annotated

import typer

import springfea
from springfea.cli import laboratory, springs, workshop

app = typer.Typer(
    help="Check spring calculations against finite elements. Start with: springfea new compression > spring.toml",
    epilog="Exit status: 0 done, and every hand value agrees; 1 one does not; 2 bad input; 3 the analysis failed.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    springs.new, springs.verify, springs.view, springs.export, workshop.design, workshop.batch,
    laboratory.factor, laboratory.study,
    springs.formulas, springs.materials,
):  # fmt: skip
    app.command()(command)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"springfea {springfea.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    pass
