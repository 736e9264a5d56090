"""Keeps an executor's workers busy with the open work of a search.

The core keeps a ledger of the open cells of each tree. Each worker has one task at a time and none
waits in a queue, so that every task starts with the best set known. While the executor has no
workers, and after it has failed, threads of this process run the tasks.
"""

import warnings
from concurrent.futures import Executor
from itertools import count
from queue import Empty, Queue
from time import perf_counter
from typing import Any, NamedTuple

from .._core import Ledger, Search
from .executors import ExecutorWorkers, LocalThreads
from .task import Counts, SharedGraph, Task
from .workers import Backlog, Pending, UnavailableError, Workers

_LONG_SLICE, _SHORT_SLICE = 1.0, 0.05  # Seconds.
_TASKS_PER_SECOND = 50  # What one caller can well keep up with.
_SPARE_PER_WORKER = 64
_FEW_TASKS, _CELLS_PER_TASK = 32, 4
_LONGEST_WAIT = 0.05
_BUSY = 0.005  # A longer slice of the search shows that it has work of its own.
_FAILURES_PER_WORKER = 5  # In a row, after which the executor is given up.


def task_count(ledger: Ledger, capacity: int, running: int) -> int:
    """Most cells are tiny, so beyond a few tasks, single cells would only keep the caller busy."""
    worthwhile = -(-ledger.spare(_CELLS_PER_TASK * capacity) // _CELLS_PER_TASK)
    return min(capacity - running, max(_FEW_TASKS - running, worthwhile))


def slice_seconds(ledger: Ledger, capacity: int, running: int) -> float:
    """Short while the workers could run out of work, since a task is only split at its end."""
    plenty = _SPARE_PER_WORKER * capacity
    by_supply = _LONG_SLICE * ledger.spare(plenty) / plenty
    return max(_SHORT_SLICE, by_supply, running / _TASKS_PER_SECOND)


def _workers_for(executor: Any, threads: int) -> Workers:
    if isinstance(executor, Executor):
        return ExecutorWorkers(executor, threads)
    if any(base.__module__ == "distributed.client" for base in type(executor).__mro__):
        from .dask import DaskWorkers

        return DaskWorkers(executor)
    raise TypeError(
        "executor must be a dask.distributed.Client or a concurrent.futures.Executor, "
        f"not {executor!r}"
    )


class _Loan(NamedTuple):
    ledger: Ledger
    ticket: int


class Cluster:
    def __init__(self, executor: Any, threads: int, seed: int, deadline: float) -> None:
        self.counts: Counts = (0, 0, 0, 0)
        self._remote: Workers | None = _workers_for(executor, threads)  # None once given up.
        self._local = LocalThreads(threads)
        self._is_local = False
        self._deadline = deadline
        self._seeds = count(seed + 1)
        self._numbers = count()
        self._ledgers: dict[int, tuple[Ledger, SharedGraph]] = {}
        self._loans: dict[Pending, _Loan] = {}
        # Not a SimpleQueue: on Python 3.10 its `get` can wait for ever once the timeout has passed.
        self._finished: Queue[Pending] = Queue()
        self._failures = 0
        self._task_seconds = 0.0
        self._left_at = perf_counter()

    def exchange(self, search: Search) -> None:
        """Called between slices of the search, which then books the results."""
        away = perf_counter() - self._left_at
        self._update_ledgers(search)
        if self._ledgers:
            self._lend()
            if away <= _BUSY:
                longest = _LONGEST_WAIT if self._loans else _BUSY
                self._collect(min(max(self._deadline - perf_counter(), 0), longest))
        self._collect(0)
        now = perf_counter()
        self._task_seconds += (now - self._left_at) * len(self._loans)
        self._left_at = now

    def close(self) -> None:
        """Tasks that have started end with their slice, and their results are dropped."""
        self._recall_all()
        self._local.close()
        if self._remote is not None:
            self._remote.close()

    def _update_ledgers(self, search: Search) -> None:
        for ledger in search.take_new_ledgers():
            self._ledgers[next(self._numbers)] = ledger, SharedGraph(ledger.shared_graph())
        for number, (ledger, _) in list(self._ledgers.items()):
            if ledger.is_retired():
                del self._ledgers[number]
                if self._remote is not None:
                    self._remote.release(number)

    def _backlog(self) -> Backlog:
        """A search is expected to need as much time again as it has had."""
        running = len(self._loans)
        most = _CELLS_PER_TASK * max(running, _FEW_TASKS)
        spare = sum(ledger.spare(most) for ledger, _ in self._ledgers.values())
        return Backlog(running + spare // _CELLS_PER_TASK, self._task_seconds)

    def _lend(self) -> None:
        backlog = self._backlog()
        if self._remote is not None:
            try:
                capacity = self._remote.capacity(backlog)
                self._is_local = False
                return self._lend_to(self._remote, capacity)
            except UnavailableError as reason:
                if not self._is_local:
                    self._go_local(f"{reason}; searching locally for now")
            except MemoryError:
                raise
            except Exception as error:
                self._give_up(error)
        self._lend_to(self._local, self._local.capacity(backlog))

    def _lend_to(self, workers: Workers, capacity: int) -> None:
        for number, (ledger, graph) in list(self._ledgers.items()):
            running = len(self._loans)
            left = self._deadline - perf_counter()
            if running >= capacity or left <= 0:
                return
            self._ledgers[number] = self._ledgers.pop(number)  # The ledgers take turns.
            new = task_count(ledger, capacity, running)
            seconds = slice_seconds(ledger, capacity, running + new)
            # The last results should be back before the time is up.
            seconds = min(seconds, max(left - _SHORT_SLICE, _SHORT_SLICE))
            tasks = ledger.lend(new)
            try:
                while tasks:
                    ticket, cells = tasks[-1]
                    seed = next(self._seeds) % 2**64
                    task = Task(cells, ledger.multiplier(), seconds, left, seed)
                    future = workers.submit(number, graph, task)
                    self._loans[future] = _Loan(ledger, ticket)
                    tasks.pop()
                    future.add_done_callback(self._finished.put)
            finally:
                for ticket, _ in tasks:
                    ledger.recall(ticket)

    def _collect(self, timeout: float) -> None:
        try:
            while True:
                future = self._finished.get(timeout=timeout)
                timeout = 0
                if (loan := self._loans.pop(future, None)) is not None:
                    self._settle(future, loan)
        except Empty:
            pass

    def _settle(self, future: Pending, loan: _Loan) -> None:
        try:
            if (outcome := future.result()) is None:
                return loan.ledger.recall(loan.ticket)
            loan.ledger.repay(loan.ticket, outcome.rest, outcome.work)
        except Exception as error:
            loan.ledger.recall(loan.ticket)
            self._failures += 1
            if self._failures > _FAILURES_PER_WORKER * (len(self._loans) + 2):
                self._give_up(error)
            return
        self._failures = 0
        nodes, lp_solves, cuts, subproblems = map(
            sum, zip(self.counts, outcome.counts, strict=True)
        )
        self.counts = nodes, lp_solves, cuts, subproblems

    def _recall_all(self) -> None:
        while self._loans:
            future, loan = self._loans.popitem()
            future.cancel()
            loan.ledger.recall(loan.ticket)

    def _go_local(self, warning: str) -> None:
        self._recall_all()
        self._is_local = True
        self._failures = 0
        warnings.warn(warning, RuntimeWarning, stacklevel=2)

    def _give_up(self, error: BaseException) -> None:
        remote, self._remote = self._remote, None
        if remote is None:
            raise error  # The local threads fail too.
        try:
            self._go_local(
                f"the executor fails ({type(error).__name__}: {error}); going on without it"
            )
        finally:
            remote.close()
