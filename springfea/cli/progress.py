"""Progress on standard error, where a person is watching."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """Shows what is being solved on one line, and clears it at the end."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text[:79]:<79}\r", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        show("")
