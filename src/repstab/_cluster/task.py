"""What runs on a worker."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .. import _core
from .._types import Array

Counts = tuple[int, int, int, int]  # Nodes, LP solves, cuts and subproblems.

# Changes whenever tasks or results do, since a worker may have another release.
PROTOCOL = 3


class Task(NamedTuple):
    cells: bytes  # Open work or a set to improve, as a checkpoint stores them.
    multiplier: int
    seconds: float
    time_limit: float
    seed: int


class Outcome(NamedTuple):
    rest: bytes
    work: int
    counts: Counts


class SharedGraph:
    """The graph that tasks refer to, in a form that can be sent."""

    def __init__(self, native: _core.SharedGraph) -> None:
        self.native = native

    def work_on(self, task: Task) -> Outcome:
        return Outcome(*self.native.work_on(*task))

    def __reduce__(self) -> tuple[Callable[..., "SharedGraph"], tuple[Any, ...]]:
        native = self.native
        return _rebuild, (PROTOCOL, native.graph.packed(), native.clique, native.weights)


def _rebuild(protocol: int, packed: Any, clique: bool, weights: Array) -> SharedGraph:
    if protocol != PROTOCOL:
        raise RuntimeError("the worker and the caller have different releases of repstab")
    graph = _core.AnyGraph(len(weights), *packed)
    return SharedGraph(_core.SharedGraph(graph.lists(), clique, weights))
