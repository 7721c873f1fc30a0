"""Where the work runs: in local processes, or on a Dask cluster."""

import gc
import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager, suppress

from springfea.errors import AnalysisError, InputError, quote

MOST_WORKERS = 256
PATIENCE = 20
"""Seconds to wait for a scheduler, and for its first worker."""


def worker_count(workers: int | None) -> int:
    from loky import cpu_count

    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise InputError(f"{workers} workers cannot be started.\nGive 1 to {MOST_WORKERS}.")
    return workers or int(cpu_count())


@contextmanager
def local_pool(workers: int) -> Iterator[tuple[Executor, int]]:
    """loky starts clean processes without running the caller's script again, so scripts need no main guard."""
    from loky import ProcessPoolExecutor

    # loky takes a large mesh after a small one for a leak. Its restart loses nothing.
    warnings.filterwarnings("ignore", "A worker was restarted while some jobs", module="loky")
    pool = ProcessPoolExecutor(workers, initializer=_serve, initargs=(os.getpid(),), env={"OPENBLAS_NUM_THREADS": "1"})
    try:
        yield pool, workers
    finally:
        pool.shutdown(kill_workers=True)


def call_all(calls: Sequence[Callable[[], object]], workers: int) -> None:
    """Side by side in this process and new ones; or all here, if there is but one of either, or a process dies."""
    if (width := min(workers, len(calls))) > 1:
        with suppress(BrokenExecutor), local_pool(width - 1) as (pool, _):
            futures = [pool.submit(call) for number, call in enumerate(calls) if number % width]
            for call in calls[::width]:
                call()
            for future in futures:
                future.result()
            return
    for call in calls:
        call()


def _serve(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    gc.set_threshold(200_000)  # collecting as often as usual takes a tenth of the time
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def dask_cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask.\nInstall it with: pip install "springfea[dask]"') from None
    try:
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError, KeyError):
        raise InputError(
            f"No Dask scheduler answers at {quote(address)}.\nGive the address that `dask scheduler` printed."
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=PATIENCE)
        except TimeoutError:
            raise AnalysisError(
                f"The cluster has no workers.\nStart some: dask worker {address} --nthreads 1"
            ) from None
        yield client.get_executor(pure=False), sum(client.nthreads().values())
