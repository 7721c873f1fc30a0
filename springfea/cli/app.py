"""The table of commands."""

import click

import springfea
from springfea.cli import design_and_batch, factors, serve, springs


class _InOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_InOrder,
    commands=[
        serve.serve,
        springs.new,
        springs.verify,
        springs.view,
        springs.export,
        design_and_batch.design,
        design_and_batch.batch,
        factors.factor,
        factors.study,
        springs.formulas,
        springs.materials,
    ],
    epilog=(
        "Exit status: 0 done, and every hand value agrees; 1 one does not; 2 bad input; "
        "3 the analysis failed."
    ),
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
)
@click.version_option(springfea.__version__, message="springfea %(version)s")
def app() -> None:
    """Check spring calculations against finite elements.

    Start with `springfea serve`, or with: springfea new compression > spring.toml
    """
