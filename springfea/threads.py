"""numpy and scipy each bring a pool of threads, and on blocks of our size the two only get in each other's way."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any


def one_thread() -> AbstractContextManager[Any]:
    return _controller().limit(limits=1)


@cache
def _controller() -> Any:
    import scipy.linalg  # noqa: F401 (its BLAS must be loaded before the threads can be limited)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
