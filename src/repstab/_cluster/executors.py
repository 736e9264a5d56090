"""Runs tasks on a `concurrent.futures.Executor`, or on threads of the caller's own."""

import os
from collections.abc import Callable
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    InvalidStateError,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import suppress
from functools import partial
from inspect import getattr_static
from queue import SimpleQueue
from time import perf_counter
from typing import Any

from .._background import DaemonPool
from .._core import usable_cpus
from .task import Outcome, SharedGraph, Task
from .workers import Backlog, Pending, UnavailableError, Workers

_LONGEST_LOCAL_SLICE = 0.25  # Seconds. A slice that has begun runs on after the solve has returned.
_WAIT_FOR_CANCELLING = 0.2
_WAIT_FOR_WORKERS = 5.0

# No public name gives an executor's size: the standard pools use the first, mpi4py the second.
_SIZE_NAMES = "_max_workers", "num_workers"

# In a worker process: the graphs of its latest solves. An executor has no way to say "forget".
_kept: dict[str, dict[int, SharedGraph]] = {}
_SOLVES_KEPT = 2


class LocalThreads(Workers):
    """Stands in for an executor that has failed, or has no workers."""

    def __init__(self, threads: int) -> None:
        self._size = threads or usable_cpus()
        self._pool = DaemonPool(self._size)

    def capacity(self, backlog: Backlog) -> int:
        return self._size

    def submit(self, number: int, graph: SharedGraph, task: Task) -> Pending:
        short = task._replace(seconds=min(task.seconds, _LONGEST_LOCAL_SLICE))
        return self._pool.submit(graph.work_on, short)

    def release(self, number: int) -> None:
        pass

    def close(self) -> None:
        self._pool.close()


class ExecutorWorkers(Workers):
    """Workers that cannot be addressed: a graph goes along with a task after a worker missed it.

    An executor's `submit` and `cancel` may block, and so may a property that gives its size:
    mpi4py's waits for the workers to start. So a background thread makes those calls.
    """

    def __init__(self, executor: Executor, threads: int) -> None:
        self._executor = executor
        self._threads = threads
        self._size = 0  # Until it is known.
        self._asked_at: float | None = None
        self._background = DaemonPool(1)
        self._last_cancelling: Future[bool] | None = None
        self._refusal: BaseException | None = None
        self._solve = os.urandom(16).hex()
        self._copies_owed: dict[int, int] = {}
        self._missed: SimpleQueue[int] = SimpleQueue()

    def capacity(self, backlog: Backlog) -> int:
        if self._asked_at is None:
            self._asked_at = perf_counter()
            found = [getattr_static(self._executor, name, None) for name in _SIZE_NAMES]
            if all(size is None or isinstance(size, int) for size in found):
                self._ask_size()
            else:
                self._background.submit(self._ask_size)
        if self._refusal is not None:
            raise self._refusal
        if not self._size and perf_counter() - self._asked_at > _WAIT_FOR_WORKERS:
            raise UnavailableError("the executor's workers have not started")
        return self._size

    def submit(self, number: int, graph: SharedGraph, task: Task) -> Pending:
        call: Callable[[], Future[Any]]
        if isinstance(self._executor, ThreadPoolExecutor):
            call = partial(self._executor.submit, graph.work_on, task)
        else:
            sent = graph if self._take_copy(number) else None
            call = partial(self._executor.submit, _work, self._solve, number, sent, task)
        pending = Pending()
        if type(self._executor) is ProcessPoolExecutor:
            # It never blocks, and it may fork, which is only safe between slices of the search.
            self._start(number, call, pending)
        else:
            self._background.submit(self._start, number, call, pending)
        return pending

    def release(self, number: int) -> None:
        self._copies_owed.pop(number, None)

    def close(self) -> None:
        self._background.close()
        if self._last_cancelling is not None:
            wait([self._last_cancelling], _WAIT_FOR_CANCELLING)

    def _ask_size(self) -> None:
        try:
            found = (getattr(self._executor, name, None) for name in _SIZE_NAMES)
            sizes = [size for size in found if isinstance(size, int)]
            if sizes and max(sizes) <= 0:
                raise BrokenExecutor("it has no workers, as after a shutdown")
            self._size = next((size for size in sizes if size > 0), self._threads or usable_cpus())
        except BaseException as error:
            self._refusal = error

    def _take_copy(self, number: int) -> bool:
        while not self._missed.empty():
            if (missed := self._missed.get()) in self._copies_owed:
                self._copies_owed[missed] += 1
        owed = self._copies_owed.get(number, self._size)
        self._copies_owed[number] = max(owed - 1, 0)
        return owed > 0

    def _start(self, number: int, call: Callable[[], Future[Any]], pending: Pending) -> None:
        if pending.cancelled() or self._refusal is not None:
            return
        try:
            submitted = call()
        except BaseException as error:
            self._refusal = error  # `capacity` raises it, and the caller takes back all tasks.
            return
        submitted.add_done_callback(partial(self._pass_result, number, pending))
        pending.add_done_callback(partial(self._pass_cancellation, submitted))
        if pending.cancelled():  # Meanwhile, and the background thread may be about to end.
            submitted.cancel()

    def _pass_result(self, number: int, pending: Pending, submitted: Pending) -> None:
        with suppress(InvalidStateError):  # The caller has cancelled it.
            try:
                if (outcome := submitted.result()) is None:
                    self._missed.put(number)
                    raise LookupError("the workers do not keep the graph")
            except BaseException as error:
                pending.set_exception(error)
            else:
                pending.set_result(outcome)

    def _pass_cancellation(self, submitted: Pending, pending: Pending) -> None:
        if pending.cancelled():
            self._last_cancelling = self._background.submit(submitted.cancel)


def _work(solve: str, number: int, graph: SharedGraph | None, task: Task) -> Outcome | None:
    if graph is None:
        graph = _kept.get(solve, {}).get(number)
        return None if graph is None else graph.work_on(task)
    _kept.setdefault(solve, {})[number] = graph
    for stale in list(_kept)[:-_SOLVES_KEPT]:
        _kept.pop(stale, None)
    return graph.work_on(task)
