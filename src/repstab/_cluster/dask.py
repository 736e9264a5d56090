"""Runs tasks on a Dask cluster.

Every call to Dask is made by a coroutine on the client's own event loop, and the search never waits
for one. So a scheduler or a worker that has frozen cannot hold up a time limit or Ctrl-C.
"""

import asyncio
import os
import pickle
from collections import defaultdict
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from itertools import count
from time import perf_counter
from typing import Any

from dask import config
from dask.utils import parse_timedelta
from distributed import Client
from distributed.comm.addressing import get_address_host
from distributed.protocol.serialize import to_serialize

from .dask_scheduler import Census, GraphStore
from .dask_worker import PickledCall
from .task import Outcome, SharedGraph, Task
from .workers import Backlog, Pending, UnavailableError, Workers

_CENSUS_INTERVAL = 0.5  # Seconds.
_PATIENCE = 5.0  # With a scheduler or a worker that does not answer.

# Before Python 3.11, asyncio's TimeoutError is not the built-in one, which is an OSError.
_CONNECTION_ERRORS = (OSError, asyncio.TimeoutError)


def connect_timeout() -> float:
    """Seconds after which `connect` gives up, unless the scheduler freezes with the line open."""
    return float(parse_timedelta(config.get("distributed.comm.timeouts.connect")))


def connect(address: str) -> Client:
    try:
        get_address_host(address)  # A client that fails on a malformed one prints a traceback.
        return Client(address, set_as_default=False)
    except (*_CONNECTION_ERRORS, ValueError, RuntimeError) as error:
        raise ValueError(f"cannot reach a Dask scheduler at {address}: {error}") from None


class DaskWorkers(Workers):
    def __init__(self, client: Any) -> None:
        if not isinstance(client, Client) or client.asynchronous:
            raise TypeError(
                f"executor must be a synchronous dask.distributed.Client, not {client!r}"
            )
        self._client: Any = client
        self._solve = os.urandom(16).hex()
        self._keys = (f"repstab-{self._solve}-{serial}" for serial in count())
        self._monitoring: Future[None] | None = None  # Starts with the first open work.

        # The search's thread writes these, and the event loop reads them.
        self._graphs: dict[int, SharedGraph] = {}
        self._backlog = Backlog(0, 0.0)
        self._closed = False

        # The reverse.
        self._census: Census | None = None
        self._asked_at: float | None = None  # Of a question that the scheduler has yet to answer.
        self._connection_error: Exception | None = None

        # The event loop's alone.
        self._wake = asyncio.Event()
        self._sent: defaultdict[int, asyncio.Event] = defaultdict(asyncio.Event)
        self._running: dict[str, Any] = {}  # Dask's futures, by key.

    def capacity(self, backlog: Backlog) -> int:
        self._backlog = backlog
        if self._client.status in ("closing", "closed"):
            raise ConnectionError("the Dask client is closed")
        if self._monitoring is None:
            self._loop = self._client.loop.asyncio_loop
            self._monitoring = asyncio.run_coroutine_threadsafe(self._monitor(), self._loop)
        elif self._monitoring.done():
            self._monitoring.result()  # Raises what ended it.

        if self._connection_error is not None or self._client.status != "running":
            raise UnavailableError("the connection to the Dask scheduler is lost")
        if (asked_at := self._asked_at) is not None and perf_counter() - asked_at > _PATIENCE:
            raise UnavailableError("the Dask scheduler does not answer")
        if (census := self._census) is None:
            return 0
        if census.threads == 0:
            none = "no workers" if census.only_on is None else "no worker that answers"
            raise UnavailableError(f"the Dask cluster has {none}")
        return census.threads

    def submit(self, number: int, graph: SharedGraph, task: Task) -> Pending:
        if number not in self._graphs:
            self._graphs = self._graphs | {number: graph}  # A copy, as the loop may be reading.
            self._loop.call_soon_threadsafe(self._wake.set)
        return asyncio.run_coroutine_threadsafe(self._run(number, task), self._loop)

    def release(self, number: int) -> None:
        self._graphs = {other: graph for other, graph in self._graphs.items() if other != number}

    def close(self) -> None:
        self._closed = True
        if self._monitoring is not None:
            with suppress(RuntimeError):  # The loop has ended with its client.
                self._loop.call_soon_threadsafe(self._wake.set)

    async def _monitor(self) -> None:
        """Keeps the census fresh and the scheduler's graphs up to date, until `close`."""
        registered = False
        while not self._closed:
            self._wake.clear()
            self._asked_at = perf_counter()
            try:
                if not registered:
                    await self._register()
                await self._report()
                registered, self._connection_error = True, None
            except _CONNECTION_ERRORS as error:
                registered, self._connection_error = False, error
            except Exception:
                if not registered:
                    raise
                registered = False  # A new scheduler at the same address lacks the plugin.
            self._asked_at = None
            with suppress(asyncio.TimeoutError):
                await asyncio.wait_for(self._wake.wait(), _CENSUS_INTERVAL)
        await self._client.scheduler.repstab_end(solve=self._solve)

    async def _register(self) -> None:
        try:
            await self._client.register_plugin(GraphStore())
        except ImportError as error:
            raise ImportError(f"the scheduler needs this release of repstab: {error}") from None

    async def _report(self) -> None:
        scheduler, graphs = self._client.scheduler, self._graphs
        answer = await scheduler.repstab_report(
            solve=self._solve,
            client=self._client.id,
            graphs=list(graphs),
            backlog=tuple(self._backlog),
            patience=_PATIENCE,
        )
        self._census = census = Census(*answer)
        for key in self._running.keys() & census.stuck:
            self._running[key].release()
        for number in census.missing:
            self._sent[number].clear()
            data = await asyncio.to_thread(pickle.dumps, graphs[number])
            await scheduler.repstab_put(solve=self._solve, number=number, graph=to_serialize(data))
        for number in graphs:
            self._sent[number].set()

    async def _run(self, number: int, task: Task) -> Outcome | None:
        """None for a task that was lost with a worker or with the connection."""
        await self._sent[number].wait()
        only_on = self._census and self._census.only_on
        key = next(self._keys)
        future = self._client.submit(
            pickle.loads,
            pickle.dumps(PickledCall(self._solve, number, task)),
            key=key,
            workers=list(only_on) if only_on else None,
        )
        self._running[key] = future
        # Never cancelled, since Dask fetches several results at once, the user's own among them.
        result = asyncio.ensure_future(_result_of(future))
        result.add_done_callback(lambda _: result.cancelled() or result.exception())
        try:
            # A worker may also freeze after the task has ended, with the result still in it.
            while not result.done():
                had_ended = future.done()
                await asyncio.wait([result], timeout=_PATIENCE)
                if had_ended and not result.done():
                    return None
            return result.result()
        finally:
            del self._running[key]
            future.release()


async def _result_of(future: Any) -> Outcome | None:
    try:
        outcome: Outcome | None = await future
    except (CancelledError, *_CONNECTION_ERRORS):
        return None
    return outcome
