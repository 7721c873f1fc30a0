"""Arguments and options that several commands take."""

from pathlib import Path

import click

PATH = click.Path(path_type=Path, readable=False)
"""Not checked here: the readers and writers give better messages."""

file = click.argument("file", type=PATH)
as_json = click.option(
    "--json", "as_json", is_flag=True, help="Print JSON, in N, mm, MPa, rad and Hz."
)
accuracy = click.option(
    "--accuracy", default=0.3, metavar="PERCENT", help="Refine until the FE error is under this."
)
tolerance = click.option(
    "--tolerance", default=5.0, metavar="PERCENT", help="The deviation from FE that still agrees."
)
analyses = click.option(
    "--with",
    "analyses",
    multiple=True,
    metavar="ANALYSIS",
    help="modes, buckling, mounted, nonlinear or skfem; may be repeated.",
)
workers = click.option(
    "--workers", type=int, metavar="N", help="Local processes; by default one for each core."
)
scheduler = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
