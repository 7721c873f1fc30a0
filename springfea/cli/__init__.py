"""Thin commands over the public API. Results go to standard output; progress and errors to standard error."""

import io
import os
import signal
import sys

from springfea.errors import SpringfeaError


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # starting the pools costs more than they ever save
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        from springfea.cli.app import app

        app(prog_name="springfea")
    except SpringfeaError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
    except MemoryError:
        print(
            "The analysis ran out of memory.\nAsk for a coarser --accuracy, or close other programs.", file=sys.stderr
        )
        sys.exit(3)
    except KeyboardInterrupt:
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
