"""Imported by the process from which the workers are forked, so that each starts warm.

Importing it loads the jobs, and runs a spring through all that they load only on first use.
"""

import gc
import signal
import tomllib
from contextlib import suppress

_RUN_UNASKED = ("modes", "buckling")
"""Quick analyses that an ordinary edit may call for."""


def _warm_up() -> None:
    from springfea.errors import SpringfeaError
    from springfea.kinds import kind_names, load_kind, load_sizing, template_of
    from springfea.output.report import parts
    from springfea.web.jobs import check, factors, files, sizing, tables  # noqa: F401
    from springfea.workflows.verification import model_for_browser
    from springfea.workflows.verify import verify

    for name in kind_names():
        load_kind(name)
    name = next(name for name in kind_names() if load_sizing(name))
    with suppress(SpringfeaError):  # the first job will meet it too, and can tell the user
        source = tomllib.loads(template_of(name)) | {"hand": {"rate": 1}}
        result = verify(source, analyses=_RUN_UNASKED)
        parts.text_parts(result)
        model_for_browser(result)
        parts.drawn("load", parts.plot_panels(result, {})["load"][0])


signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
_warm_up()
gc.collect()
gc.freeze()  # so that the collection after each job is quick
