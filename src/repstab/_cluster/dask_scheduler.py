"""What runs inside Dask's scheduler: it keeps each solve's graphs for the workers to fetch.

Nothing here waits for a worker, so one that is frozen or dying holds up no other. Dask's own ways
to spread data do wait: a worker plugin for every worker, scattered data for those that hold it.
"""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import dask
from dask.utils import parse_timedelta
from distributed import SchedulerPlugin
from distributed.metrics import time
from distributed.protocol.serialize import to_serialize
from distributed.scheduler import heartbeat_interval

from .workers import Backlog

_HEARTBEATS_MISSED = 4  # A large cluster's are far apart, so patience also grows with them.


class Census(NamedTuple):
    """The scheduler's answer to a caller's report."""

    threads: int  # Of the workers that answer.
    only_on: list[str] | None  # Their addresses, unless all workers answer.
    stuck: list[str]  # The solve's tasks that are on a silent worker, or have none left to go to.
    missing: list[int]  # The solve's graphs that the scheduler lacks.


@dataclass
class _Solve:
    client: str
    backlog: Backlog
    graphs: dict[int, bytes] = field(default_factory=dict)


class GraphStore(SchedulerPlugin):
    """One serves all solves, and stays registered. It is empty while none runs."""

    name = "repstab"
    idempotent = True

    def __init__(self) -> None:
        self.solves: dict[str, _Solve] = {}

    def start(self, scheduler: Any) -> None:  # type: ignore[override]
        self._scheduler = scheduler
        self._dasks_target = scheduler.adaptive_target
        scheduler.adaptive_target = self.adaptive_target
        scheduler.handlers.update(
            adaptive_target=self.adaptive_target,
            repstab_report=self.report,
            repstab_put=self.put,
            repstab_get=self.get,
            repstab_end=self.end,
        )

    def remove_client(self, scheduler: Any, client: str) -> None:
        """Dask calls this for a client that was killed, too."""
        self.solves = {name: solve for name, solve in self.solves.items() if solve.client != client}

    def report(
        self, solve: str, client: str, graphs: list[int], backlog: Backlog, patience: float
    ) -> tuple[Any, ...]:
        """Hears which graphs a solve still needs. Returns the fields of a `Census`."""
        scheduler = self._scheduler
        held = self.solves[solve].graphs if solve in self.solves else {}
        if client in scheduler.clients:
            kept = {number: held[number] for number in graphs if number in held}
            self.solves[solve] = _Solve(client, Backlog(*backlog), kept)

        patience = max(patience, _HEARTBEATS_MISSED * heartbeat_interval(len(scheduler.workers)))
        since = time() - patience
        answering = {worker for worker in scheduler.running if worker.last_seen >= since}
        silent = [worker for worker in scheduler.workers.values() if worker not in answering]
        tasks = [*scheduler.unrunnable, *(task for worker in silent for task in worker.processing)]
        return (
            sum(worker.nthreads for worker in answering),
            [worker.address for worker in answering] if silent else None,
            [task.key for task in tasks if isinstance(task.key, str) and solve in task.key],
            [number for number in graphs if number not in held],
        )

    def put(self, solve: str, number: int, graph: bytes) -> None:
        if solve in self.solves:
            self.solves[solve].graphs[number] = graph

    def get(self, solve: str, number: int) -> Any:
        graph = self.solves[solve].graphs.get(number) if solve in self.solves else None
        return None if graph is None else to_serialize(graph)

    def end(self, solve: str) -> None:
        self.solves.pop(solve, None)

    def adaptive_target(self, target_duration: Any = None) -> int:
        """How many workers an adaptive cluster should have.

        Dask asks for enough to finish the queued tasks within `target_duration`. Our open work is
        in no queue, where it would miss each better set, so this applies the same rule to it.
        """
        target: int = self._dasks_target(target_duration=target_duration)
        if not self.solves:
            return target
        duration = parse_timedelta(
            target_duration or dask.config.get("distributed.adaptive.target-duration")
        )
        backlogs = [solve.backlog for solve in self.solves.values()]
        threads: float = sum(min(tasks, seconds / duration) for tasks, seconds in backlogs)
        sizes: list[int] = [worker.nthreads for worker in self._scheduler.workers.values()]
        return max(target, 1, math.ceil(threads * len(sizes) / max(sum(sizes), 1)))
