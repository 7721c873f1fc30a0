"""Starting and stopping the server. It takes the process for its own."""

import os
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from springfea.errors import InputError
from springfea.system.process import module_environment
from springfea.web.routes import application

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8642
"""The browser keeps the forms by the address, so the same one is tried first every time."""


def serve(port: int | None, *, open_browser: bool, announce: Callable[[str], object]) -> None:
    """Run until Ctrl-C. `announce` is told the address, once requests can be sent to it."""
    # Workers are to import what this process does, and nothing from the working directory.
    os.environ.update(module_environment(), PYTHONSAFEPATH="1")
    scratch = tempfile.TemporaryDirectory(prefix="springfea-", ignore_cleanup_errors=True)
    with scratch, _listening(port) as listener:
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        server = _Server(Path(scratch.name))
        announce(address)
        if open_browser:  # a browser in the terminal would not return
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run(sockets=[listener])


class _Server(uvicorn.Server):
    """It ends the jobs before it waits for their requests to end."""

    def __init__(self, scratch: Path) -> None:
        self.app = application(scratch)
        options = {"log_level": "error", "access_log": False, "proxy_headers": False, "ws": "none"}
        super().__init__(uvicorn.Config(self.app, timeout_graceful_shutdown=3, **options))  # type: ignore[arg-type]

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for pool in self.app.state.pools.values():
            pool.close()
        await super().shutdown(sockets)


def _listening(port: int | None) -> socket.socket:
    """On this port; without one, on the first free one from the usual."""
    ports = range(USUAL_PORT, USUAL_PORT + 20) if port is None else [port]
    for number in ports:
        try:
            listener = socket.create_server((LOOPBACK, number))
        except OSError as error:
            cause = os.strerror(error.errno or 0)
            continue
        # Or else the second piece of each answer waits 40 ms for the first to be acknowledged.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener
    raise InputError(
        f"Port {ports[-1]} cannot be used ({cause}).\nGive another with --port, or 0 for any."
    )
