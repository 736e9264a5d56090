"""Colouring and clique cover."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import Any

import numpy as np

from . import _core
from ._convert import as_graph
from ._graph import Graph
from ._labels import labels_at, positions_of
from ._limits import refuse_rules
from ._options import Settings, checked_settings, whole_number
from ._result import Interrupted, Stats, Status, relative_gap
from ._types import Array
from ._warn import warn

_STATUSES = tuple(Status)  # In the core's order.
Initial = Mapping[Any, Any] | Iterable[Iterable[Any]] | None


@dataclass(slots=True, repr=False)
class Colouring:
    """The best partition found, in the caller's labels. None has fewer classes than `bound`."""

    classes: list[list[Any]]
    value: int
    bound: int
    status: Status
    stats: Stats

    @property
    def assignment(self) -> dict[Any, int]:
        """Each vertex's colour, which is the position of its class."""
        return {v: colour for colour, members in enumerate(self.classes) for v in members}

    @property
    def is_optimal(self) -> bool:
        """Whether it is proven that no fewer classes will do."""
        return self.status is Status.OPTIMAL

    @property
    def gap(self) -> float:
        """The distance between value and bound, as a fraction of the value."""
        return relative_gap(self.value, self.bound)

    def __repr__(self) -> str:
        shown = f", classes={self.classes!r}" if sum(map(len, self.classes)) <= 20 else ""
        return f"Colouring(value={self.value}, bound={self.bound}, status={self.status!r}{shown})"


Callback = Callable[[Colouring], object]


def colour(
    adj: Any,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: int | None = None,
    initial: Initial = None,
    callback: Callback | None = None,
    progress: bool = False,
) -> Colouring:
    """Divides the vertices into the fewest stable sets, and proves that no fewer will do.

    Args:
        adj: Any graph that `solve` takes. Its weights are ignored, with a warning.
        time_limit: Seconds from the call. Then the best colouring and a proven bound are returned.
        threads: By default, the CPUs that the process may use.
        seed: With one thread, the same seed gives the same colouring.
        target: Stop at so few colours, or at the proof that more are needed.
        initial: A colouring to start from: a mapping from vertex to colour, or a list of classes.
        callback: Called with a `Colouring` at each better value or bound. True stops the run.
        progress: Show value, bound, gap and nodes while the search runs.

    Raises:
        Interrupted: On Ctrl-C. Its `result` holds the best colouring and bound.
        ValueError, TypeError: For a graph or an option that cannot be used.
    """
    return _Run(adj, False, time_limit, threads, seed, target, initial, callback).finish(progress)


def clique_cover(
    adj: Any,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: int | None = None,
    initial: Initial = None,
    callback: Callback | None = None,
    progress: bool = False,
) -> Colouring:
    """Divides the vertices into the fewest cliques. It is `colour` on the complement."""
    return _Run(adj, True, time_limit, threads, seed, target, initial, callback).finish(progress)


def colours_from(given: Any, labels: Sequence[Any], role: str) -> Array:
    """The colour at each position, from a mapping or from classes. `role` names it in errors."""
    if hasattr(given, "items"):
        classes: dict[Any, list[Any]] = {}
        for vertex, name in given.items():
            classes.setdefault(name, []).append(vertex)
        given = classes.values()
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        given = list(given)
    if not isinstance(given, list) or any(
        isinstance(members, str | bytes) or not isinstance(members, Iterable) for members in given
    ):
        raise TypeError(f"{role} must be a mapping from vertex to colour, or a list of classes")
    rows = [row for row in map(list, given) if row]
    positions = positions_of(labels, [v for row in rows for v in row], role)
    counts = np.bincount(positions, minlength=len(labels))
    for v in np.flatnonzero(counts != 1)[:1]:
        raise ValueError(f"{role} gives vertex {labels[v]!r} {counts[v]} colours, not one")
    colours = np.empty(len(labels), np.int32)
    colours[positions] = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    return colours


def flaw(graph: Graph, complement: bool, classes: Iterable[Iterable[Any]]) -> str | None:
    """Why the classes are no colouring of the graph, or of its complement, if they are not."""
    try:
        settings = Settings(initial=colours_from(classes, graph.labels, "initial"))
        _core.Colouring(graph._native, complement, settings, 0, graph.labels)
    except ValueError as error:
        if not str(error).startswith("initial"):
            raise
        return str(error).replace("initial", "it", 1)
    return None


class _Run:
    def __init__(
        self,
        adj: Any,
        complement: bool,
        time_limit: Any,
        threads: Any,
        seed: Any,
        target: Any,
        initial: Initial,
        callback: Callback | None,
    ) -> None:
        self.started = perf_counter()
        settings = checked_settings("auto", time_limit, threads, seed)
        if callback is not None and not callable(callback):
            raise TypeError(f"callback must be callable, not {callback!r}")
        refuse_rules(adj, "a colouring")
        graph = as_graph(adj)
        if graph.weights is not None:
            warn("the graph's vertex weights are ignored: every colour counts as one")
        if target is not None:
            settings.target = min(whole_number("target", target, 0, 2**1000), graph.n)
        if initial is not None:
            settings.initial = colours_from(initial, graph.labels, "initial")
        self.labels, self.callback = graph.labels, callback
        self.history: list[tuple[float, float, float]] = []
        elapsed = perf_counter() - self.started
        self.search = _core.Colouring(graph._native, complement, settings, elapsed, graph.labels)

    def finish(self, progress: bool) -> Colouring:
        try:
            if not progress:
                return self._drive(None)
            from ._progress import Display

            with Display() as display:
                return self._drive(display.show)
        except KeyboardInterrupt:
            self._note()
            raise Interrupted(self._result()) from None
        finally:
            self.search.join()

    def _drive(self, show: Callable[[float, float, int], None] | None) -> Colouring:
        while True:
            halted = self._note() and self.callback is not None and self.callback(self._result())
            if show is not None:
                show(*self.search.standing(), self.search.statistics()[0][0])
            if halted or not self.search.is_open():
                return self._result()
            self.search.advance()

    def _note(self) -> bool:
        """Adds any change of value or bound to the history, and tells whether there was one."""
        standing = self.search.standing()
        if self.history and self.history[-1][1:] == standing:
            return False
        self.history.append((perf_counter() - self.started, *standing))
        return True

    def _result(self) -> Colouring:
        value, bound = self.search.standing()
        colours = self.search.colours()
        by_colour = labels_at(self.labels, np.argsort(colours, kind="stable"))
        ends = np.bincount(colours).cumsum().tolist()
        classes = [by_colour[start:end] for start, end in zip([0, *ends], ends, strict=False)]
        counts, lanes = self.search.statistics()
        stats = Stats(*counts, [], self.history[:], perf_counter() - self.started)
        stats._keep(lanes)
        return Colouring(classes, value, bound, _STATUSES[self.search.ending()], stats)
