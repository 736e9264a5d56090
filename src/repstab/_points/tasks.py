"""Runs the tasks of a search. Each is short and releases the GIL, so threads and Ctrl-C work."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from threading import Lock
from typing import Any, TypeAlias

from .._types import Array

# Each task gives some near pairs, as an m x 2 array of int32. No pair comes twice.
Search: TypeAlias = Iterator[Callable[[], Array]]

_lock = Lock()
_blas_users: list[Any] = []  # An entry for each call that is under way. The first has the limit.


def results_of(search: Search, workers: int) -> Iterator[Array]:
    if workers == 1:
        yield from (task() for task in search)
        return
    running: deque[Future[Array]] = deque()
    pool = ThreadPoolExecutor(workers, "repstab")
    try:
        for task in search:
            running.append(pool.submit(task))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        yield from (future.result() for future in running)
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def serial_blas() -> Iterator[None]:
    """Keeps BLAS from adding its threads to ours. The limit holds for the whole process."""
    from threadpoolctl import threadpool_limits

    with _lock:
        _blas_users.append(None if _blas_users else threadpool_limits(1, "blas"))
    try:
        yield
    finally:
        with _lock:
            if (limit := _blas_users.pop()) is not None:
                limit.restore_original_limits()
