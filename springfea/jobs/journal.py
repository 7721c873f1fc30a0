"""Finished results, one JSON line each, appended as they come."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from springfea.errors import InputError

FAILURE = "failure"
Result = dict[str, Any]


class Journal:
    """Only the place of each line is kept in memory. A line that a kill cut short is passed over."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._places: dict[str, int] = {}
        self.succeeded: set[str] = set()
        stream.seek(0)
        place, line = 0, b"\n"
        for line in stream:
            try:
                entry = json.loads(line)
                self._note(entry["key"], entry["result"], place)
            except (ValueError, LookupError, TypeError, RecursionError):
                pass
            place += len(line)
        if not line.endswith(b"\n"):
            stream.write(b"\n")

    def __getitem__(self, key: str) -> Result:
        self._stream.seek(self._places[key])
        return json.loads(self._stream.readline())["result"]

    def add(self, key: str, result: Result) -> None:
        line = json.dumps({"key": key, "result": result}).encode() + b"\n"
        self._stream.write(line)
        self._stream.flush()
        self._note(key, result, self._stream.tell() - len(line))

    def _note(self, key: str, result: Result, place: int) -> None:
        if key not in self.succeeded:
            self._places[key] = place
        if FAILURE not in result:
            self.succeeded.add(key)


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    try:
        with path.open("a+b") as stream:
            yield Journal(stream)
            os.fsync(stream.fileno())
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written to ({error.strerror}).\nMend that and run again: finished work is kept."
        ) from None
