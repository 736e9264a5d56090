"""What the caller needs from any kind of executor."""

from abc import ABC, abstractmethod
from concurrent.futures import Future
from typing import NamedTuple

from .task import Outcome, SharedGraph, Task

# The result is None if the task was not run, through no fault of its own.
Pending = Future[Outcome | None]


class Backlog(NamedTuple):
    """The open work, for an executor that can grow."""

    tasks: int  # How many could run at once.
    seconds: float  # An estimate, for one thread.


class UnavailableError(Exception):
    """No task can run at present, though that may change. The message says why."""


class Workers(ABC):
    """No method may wait for another process. Graphs go by the numbers of their ledgers."""

    @abstractmethod
    def capacity(self, backlog: Backlog) -> int:
        """How many tasks can run at once. Zero while that is not known yet.

        Raises UnavailableError while there are no workers, and any other error for a lasting fault.
        """

    @abstractmethod
    def submit(self, number: int, graph: SharedGraph, task: Task) -> Pending: ...

    @abstractmethod
    def release(self, number: int) -> None:
        """Hears that the graph has no more tasks."""

    @abstractmethod
    def close(self) -> None:
        """Hears that no graph has."""
