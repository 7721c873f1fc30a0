"""Progress on standard error, where a person is watching."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

_LOG_EVERY = 10
"""Seconds between lines, where standard error is a file."""


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Shows what is being solved on one line, and clears it at the end."""
    log = _now_and_then()

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text[:79]:<79}\r", end="", file=sys.stderr, flush=True)
        elif text:
            log(text)

    try:
        yield show
    finally:
        show("")


@contextmanager
def progress_bar(things: str) -> Iterator[Callable[[int, int], None]]:
    """Appears with the first count."""
    log = _now_and_then()
    bars: list[Any] = []

    def show(done: int, total: int) -> None:
        if not sys.stderr.isatty():
            log(f"{done:,} of {total:,} {things}")
            return
        if not bars:
            from rich import console, progress

            columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
            bar = stack.enter_context(progress.Progress(*columns, console=console.Console(stderr=True), transient=True))
            bars.extend((bar, bar.add_task(things, total=total)))
        bars[0].update(bars[1], completed=done)

    with ExitStack() as stack:
        yield show


def _now_and_then() -> Callable[[str], None]:
    last = time.monotonic()

    def log(text: str) -> None:
        nonlocal last
        if time.monotonic() - last > _LOG_EVERY:
            last = time.monotonic()
            print(text, file=sys.stderr, flush=True)

    return log
