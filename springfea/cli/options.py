"""Arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

SpringFile = Annotated[Path, typer.Argument(metavar="FILE", help="A spring file.", readable=False)]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, in N, mm, MPa, rad and Hz.")]
Accuracy = Annotated[float, typer.Option(metavar="PERCENT", help="Refine until the FE error is under this.")]
Tolerance = Annotated[float, typer.Option(metavar="PERCENT", help="The deviation from FE that still agrees.")]
With = Annotated[
    list[str] | None, typer.Option("--with", metavar="ANALYSIS", help="modes, buckling or mounted; may be repeated.")
]
Workers = Annotated[int | None, typer.Option(metavar="N", help="Local processes; by default one for each core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")]
