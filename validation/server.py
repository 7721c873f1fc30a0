"""A server and a headless browser, for the tests of the page and for its benchmark."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).parent.parent
_SOFTWARE_GL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]


@dataclass(frozen=True)
class Served:
    """A running `springfea serve`. Its `address` ends in a slash."""

    process: "subprocess.Popen[str]"
    address: str


@contextmanager
def served(environment: Mapping[str, str] | None = None) -> Iterator[Served]:
    """On any free port. Its standard error is kept in the process's pipe."""
    command = [sys.executable, "-m", "springfea", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        cwd=ROOT,
        env={**os.environ, **(environment or {})},
    ) as process:
        try:
            assert process.stdout is not None
            found = re.search(r"http://\S+", process.stdout.readline())
            assert found, "the server printed no address"
            yield Served(process, found[0])
        finally:
            process.terminate()


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one on the PATH, with WebGL in software."""
    with sync_playwright() as play:
        yield play.chromium.launch(executable_path=shutil.which("chromium"), args=_SOFTWARE_GL)
