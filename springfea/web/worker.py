"""A worker process: it takes one job at a time from its pipe, and sends the job's events back."""

import gc
import json
import os
import signal
import tempfile
import threading
import traceback
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from multiprocessing import parent_process
from multiprocessing.connection import Connection
from typing import Any

from springfea.errors import InputError, SpringfeaError

DONE = b"done"
"""Follows the last event of a job."""


@dataclass(frozen=True)
class Order:
    """`job` names a function in `jobs/`, as "check.solve". It is given the request's `body`."""

    job: str
    body: bytes
    query: tuple[tuple[str, str], ...] = ()


class Stopped(BaseException):
    """The job is no longer wanted. It is no Exception, so that no solver takes it for a failure."""


class Job:
    """What a job's function is given: the request, and the way to answer it."""

    def __init__(self, order: Order, pipe: Connection) -> None:
        self.query = order.query
        self._body, self._pipe = order.body, pipe

    def request(self) -> dict[str, Any]:
        """The body, which must be a JSON object."""
        try:
            data = json.loads(self._body, object_pairs_hook=_without_repeats)
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise InputError(f"The request is not JSON ({str(error)[:80]}).\n{_CURE}") from None
        if not isinstance(data, dict):
            raise InputError(f"The request is no JSON object.\n{_CURE}")
        return data

    def send(self, **event: object) -> None:
        """Send one event. This is also where a job stops."""
        self.pause(0)
        self._pipe.send_bytes(json.dumps(event, allow_nan=False).encode())

    def progress(self, text: str) -> None:
        """Say what is being done."""
        self.send(progress=text)

    def pause(self, seconds: float) -> None:
        """Wait before work that a quick further edit would make useless."""
        if self._pipe.poll(seconds):
            self._pipe.recv()
            raise Stopped


_CURE = 'Send the tables of a spring file, as in {"spring": {"kind": "compression", ...}, ...}.'


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"The request has {key[:60]!r} twice.\nKeep one.")
        found[key] = value
    return found


def work(pipe: Connection, scratch: str) -> None:
    """Serve until the pipe closes. Temporary files go into `scratch`, which the server removes."""
    from springfea.inputs.grades.catalogue import MAY_NAME_FILES

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    tempfile.tempdir = scratch
    MAY_NAME_FILES.set(False)
    with suppress(EOFError, OSError):
        while True:
            if order := pipe.recv():  # None is a request to stop that came too late
                with suppress(Stopped):
                    _do(order, Job(order, pipe))
                pipe.send_bytes(DONE)
                gc.collect()


def _end_with_the_server() -> None:
    if server := parent_process():
        server.join()
        os._exit(1)


def _do(order: Order, job: Job) -> None:
    module, function = order.job.split(".")
    try:
        getattr(import_module(f"springfea.web.jobs.{module}"), function)(job)
    except Exception as error:
        job.send(**_failure(error))


def _failure(error: Exception) -> Mapping[str, object]:
    """The event for it, with the status that the API gives."""
    if isinstance(error, InputError):
        return {"error": str(error), "status": 422, "places": getattr(error, "places", [])}
    if isinstance(error, SpringfeaError):
        return {"error": str(error), "status": 500}
    if isinstance(error, MemoryError):
        return {"error": "The analysis ran out of memory.\nTry a coarser accuracy.", "status": 500}
    if os.environ.get("SPRINGFEA_DEBUG"):
        traceback.print_exception(error)
    text = (
        f"springfea failed: {type(error).__name__}: {error}\n"
        "This is a fault of the program. Serve with SPRINGFEA_DEBUG=1 and report the output."
    )
    return {"error": text, "status": 500}
