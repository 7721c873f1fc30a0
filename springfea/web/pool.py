"""Worker processes as the server sees them: a short queue, and jobs that can be stopped.

A job that is no longer wanted is asked to stop. If it does not in time, its process is killed and
replaced. On Linux a new one is forked from a process that has already loaded and run everything,
which takes a few milliseconds.
"""

import asyncio
import multiprocessing
import shutil
import sys
import tempfile
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from springfea.web import worker
from springfea.web.guards import RefusedError
from springfea.web.limits import MOST_SECONDS, MOST_WAITING

Listener = Callable[[bytes], Awaitable[object]]
"""Is given each event of a job, as JSON."""

_DIED = (
    "The solver's process ended early; it may have run out of memory.\n"
    "Try a smaller spring, or a coarser accuracy."
)
_CLOSED = "The server was stopped.\nStart it again with `springfea serve`."


def _context() -> Any:
    if sys.platform != "linux":  # macOS's own libraries do not survive a fork
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["springfea.web.preload"])
    return context


class _Worker:
    """One process. Its `events` end in worker.DONE after each job, and in None if it dies."""

    def __init__(self, scratch: Path) -> None:
        self.events: asyncio.Queue[bytes | None] = asyncio.Queue()
        self.is_alive = True
        self._loop = asyncio.get_running_loop()
        self._folder = tempfile.mkdtemp(dir=scratch)
        context = _context()
        self._pipe, self._their_pipe = context.Pipe()
        self._process = context.Process(
            target=worker.work, args=(self._their_pipe, self._folder), daemon=True
        )
        self._orders = ThreadPoolExecutor(1)  # starting and sending may both block
        self._orders.submit(self._start)

    def send(self, order: worker.Order | None) -> None:
        """A job; or None, which asks the present one to stop."""
        if self.is_alive:
            self._orders.submit(self._pipe.send, order)

    def kill(self) -> None:
        """End the process, whatever it is doing."""
        self.is_alive = False
        self._orders.shutdown(wait=False, cancel_futures=True)
        self._kill_if_started()

    def _kill_if_started(self) -> None:
        with suppress(AttributeError, ValueError):  # it has not begun, or has ended
            self._process.kill()

    def _start(self) -> None:
        with self._their_pipe, suppress(OSError, EOFError):  # the reader then finds it dead
            self._process.start()
        if not self.is_alive:
            self._kill_if_started()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        with suppress(RuntimeError):  # the server's loop has ended
            with suppress(EOFError, OSError):
                while True:
                    event = self._pipe.recv_bytes()
                    self._loop.call_soon_threadsafe(self.events.put_nowait, event)
            self.is_alive = False
            self._loop.call_soon_threadsafe(self.events.put_nowait, None)
        shutil.rmtree(self._folder, ignore_errors=True)


class Pool:
    """So many workers, each with a folder in `scratch`. A job gets `grace` seconds to stop."""

    def __init__(self, size: int, scratch: Path, *, grace: float) -> None:
        self.waiting = 0
        self._scratch, self._grace = scratch, grace
        self._workers = {_Worker(scratch) for _ in range(size)}
        self._idle: asyncio.LifoQueue[_Worker] = asyncio.LifoQueue()  # the last has warm caches
        self._stopping: set[asyncio.Task[None]] = set()
        self._is_closed = False
        for one in self._workers:
            self._idle.put_nowait(one)

    @property
    def running(self) -> int:
        """The number of jobs under way."""
        return len(self._workers) - self._idle.qsize()

    async def run(self, order: worker.Order, listener: Listener) -> None:
        """Do one job. Cancelling this stops it."""
        one = await self._free_worker()
        try:
            one.send(order)
            async with asyncio.timeout(MOST_SECONDS):
                while (event := await one.events.get()) not in (worker.DONE, None):
                    await listener(event or b"")
        except BaseException as error:
            task = asyncio.create_task(self._stop(one))
            self._stopping.add(task)
            task.add_done_callback(self._stopping.discard)
            if not isinstance(error, TimeoutError):
                raise
            raise RefusedError(
                500,
                f"The job took over the limit of {MOST_SECONDS // 60} minutes.\n"
                "Run it from the command line.",
            ) from None
        self._idle.put_nowait(one)
        if event is None:
            raise RefusedError(500, _CLOSED if self._is_closed else _DIED)

    def close(self) -> None:
        """End all the workers, and so their jobs."""
        self._is_closed = True
        for one in self._workers:
            one.kill()

    async def _free_worker(self) -> _Worker:
        if self.waiting >= MOST_WAITING:
            raise RefusedError(
                429, f"{MOST_WAITING} jobs are waiting already.\nTry again when one has ended."
            )
        self.waiting += 1
        try:
            one = await self._idle.get()
        finally:
            self.waiting -= 1
        if self._is_closed:
            self._idle.put_nowait(one)
            raise RefusedError(503, _CLOSED)
        return one if one.is_alive else self._replaced(one)

    async def _stop(self, one: _Worker) -> None:
        one.send(None)
        try:
            async with asyncio.timeout(self._grace):
                while await one.events.get() not in (worker.DONE, None):
                    pass
        except TimeoutError:
            one = one if self._is_closed else self._replaced(one)
        self._idle.put_nowait(one)

    def _replaced(self, old: _Worker) -> _Worker:
        old.kill()
        new = _Worker(self._scratch)
        self._workers = self._workers - {old} | {new}
        return new
