"""What runs on a Dask worker: it fetches a graph at the first task, and drops it once unused."""

import asyncio
import pickle
from dataclasses import dataclass, field
from threading import Lock
from time import monotonic
from typing import Any, NamedTuple

from distributed import get_worker

from .task import Outcome, SharedGraph, Task

# No message says that a solve is over, since its caller or the scheduler may have been killed.
_KEPT_UNUSED = 3.0  # Seconds.


@dataclass
class _Entry:
    graph: SharedGraph | None = None
    fetching: Lock = field(default_factory=Lock)
    tasks: int = 0
    last_used: float = 0.0


_graphs: dict[tuple[str, int], _Entry] = {}
_lock = Lock()  # For the dict, and for each entry's `tasks` and `last_used`.


class PickledCall(NamedTuple):
    """Unpickling this runs the task, so that Dask is handed only `pickle.loads` and bytes.

    A worker that lacks repstab then fails the task. Handed a function that it cannot import, it
    would shut down.
    """

    solve: str
    number: int
    task: Task

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_task, tuple(self)


def _run_task(solve: str, number: int, task: Task) -> Outcome | None:
    """None if the scheduler no longer has the graph."""
    worker = get_worker()
    with _lock:
        entry = _graphs.setdefault((solve, number), _Entry())
        entry.tasks += 1
    try:
        with entry.fetching:
            if entry.graph is None:
                entry.graph = _fetch(worker, solve, number)
        return None if entry.graph is None else entry.graph.work_on(task)
    finally:
        with _lock:
            entry.tasks -= 1
            entry.last_used = monotonic()
        worker.loop.add_callback(worker.loop.call_later, _KEPT_UNUSED + 0.1, _drop_unused)


def _fetch(worker: Any, solve: str, number: int) -> SharedGraph | None:
    request = worker.scheduler.repstab_get(solve=solve, number=number)
    data = asyncio.run_coroutine_threadsafe(request, worker.loop.asyncio_loop).result()
    return None if data is None else pickle.loads(data)


def _drop_unused() -> None:
    with _lock:
        for key, entry in list(_graphs.items()):
            if entry.tasks == 0 and monotonic() - entry.last_used >= _KEPT_UNUSED:
                del _graphs[key]
