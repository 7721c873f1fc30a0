"""Thin commands over the public API.

Results go to standard output; progress and errors go to standard error.
"""

import gc
import os
import signal
import sys

import click

from springfea.cli.app import app
from springfea.cli.streams import guard_streams
from springfea.errors import InputError, SpringfeaError


def main() -> None:
    """Run the command line. Unlike the API, it takes the process for its own."""
    gc.set_threshold(200_000)  # collecting as often as usual takes a tenth of a short run
    os.environ.setdefault(
        "OPENBLAS_NUM_THREADS", "1"
    )  # starting the pools costs more than they ever save
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    output = guard_streams()
    try:
        status = app(prog_name="springfea", standalone_mode=False) or 0
        if output.failure:
            raise InputError(
                f"Standard output cannot be written to ({output.failure.strerror}).\n"
                "Make room, or send it elsewhere."
            )
        sys.exit(status)
    except click.ClickException as error:
        error.show()
        sys.exit(2)
    except SpringfeaError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
    except MemoryError:
        print(
            "The analysis ran out of memory.\n"
            "Ask for a coarser --accuracy, or close other programs.",
            file=sys.stderr,
        )
        sys.exit(3)
    except (KeyboardInterrupt, click.Abort):
        sys.exit(130)
    except Exception as error:  # status 1 would read as "your value is wrong"
        if os.environ.get("SPRINGFEA_DEBUG"):
            raise
        print(
            f"springfea failed: {type(error).__name__}: {error}\n"
            "This is a fault of the program. Run it with SPRINGFEA_DEBUG=1 and report the output.",
            file=sys.stderr,
        )
        sys.exit(3)
    finally:
        gc.freeze()  # else Python, as it exits, collects every module: a fifth of a short run
