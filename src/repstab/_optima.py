"""Lists every optimal set, one solve at a time.

Given one optimum s_1..s_k, each other either holds all of it, or holds s_1..s_i and lacks s_(i+1)
for exactly one i (Lawler's partition). Each such part is asked for a set that reaches the optimal
weight, and is then divided in the same way. Small parts go first, so answers come early.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._convert import as_graph
from ._lagrangian import run_rounds
from ._options import Settings, checked_limit, checked_settings
from ._problem import NAMES, Problem
from ._types import Array, Kind, Mask, Method, WeightsLike
from ._weights import MAX_TOTAL

_WORTH_A_JOINT_TEST = 16  # Parts.


def optima(
    adj: Any,
    *,
    problem: Kind = "stable",
    limit: int | None = None,
    weights: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
) -> Iterator[list[Any]]:
    """Lazily yields every optimal set once, as a list of vertices.

    `problem` is "stable", "clique" or "cover", and `limit` caps the number of sets. The other
    arguments are those of `solve`. If `time_limit` seconds pass before the last set is known,
    the iterator raises TimeoutError, so a list that ends is complete.
    """
    started = perf_counter()
    if not isinstance(problem, str) or problem not in NAMES:
        raise ValueError(f"problem must be one of {', '.join(NAMES)}, not {problem!r}")
    settings = checked_settings(method, time_limit, threads, seed)
    limit = checked_limit(limit)
    question = Problem(as_graph(adj, weights), problem, include, exclude)
    sets = _Partition(question, settings, started).sets()
    return (question.labels(question.answer(np.sort(found))) for found in islice(sets, limit))


class _Part(NamedTuple):
    """The optima that hold `fixed`, and otherwise only `free` vertices, such as `found`."""

    fixed: Array
    free: Mask
    found: Array


class _Partition:
    def __init__(self, problem: Problem, settings: Settings, started: float) -> None:
        n = problem.graph.n
        self.graph = problem.graph._native
        self.clique = problem.kind == "clique"
        self.weights = np.ones(n, np.int64) if problem.weights is None else problem.weights
        self.free = np.ones(n, bool) if problem.free is None else problem.free
        self.slack = 2 * problem.error  # Sets of equal weight can score this far apart.
        self.settings = settings
        self.deadline = started + settings.time_limit
        self.optimum = 0

    def sets(self) -> Iterator[Array]:
        found = self._search(self.weights, None)
        assert found is not None
        self.optimum = int(self.weights[found].sum()) - self.slack
        stack = [iter([_Part(found[:0], self.free, found)])]
        while stack:
            part = next(stack[-1], None)
            if part is None:
                stack.pop()
            else:
                yield np.concatenate([part.fixed, part.found])
                stack.append(self._divide(part))

    def _divide(self, part: _Part) -> Iterator[_Part]:
        size = len(part.found)
        # Vertices that weigh nothing can join an optimum.
        fixed, free = self._holding(part, size)
        for v in np.flatnonzero(free)[:, None]:
            self._time_left()
            free[v] = False
            yield _Part(np.append(fixed, v), free & self.graph.compatible(v, self.clique), v[:0])

        spans = [(0, size)] if size else []
        while spans:
            first, last = spans.pop()
            if last - first == 1:
                fixed, free = self._holding(part, first)
                free[part.found[first]] = False
                found = self._search(self.weights * free, self._missing(fixed))
                if found is not None:
                    yield _Part(fixed, free, found)
            elif last - first < _WORTH_A_JOINT_TEST or self._may_lack_one(part, first, last):
                middle = (first + last) // 2
                spans += [(first, middle), (middle, last)]

    def _holding(self, part: _Part, count: int) -> tuple[Array, Mask]:
        held = part.found[:count]
        free = part.free & self.graph.compatible(held, self.clique)
        return np.concatenate([part.fixed, held]), free

    def _missing(self, fixed: Array) -> int:
        return self.optimum - int(self.weights[fixed].sum())

    def _may_lack_one(self, part: _Part, first: int, last: int) -> bool:
        """False if every optimum that holds found[:first] also holds found[first:last].

        One solve, with a tiny charge on each of those vertices, stands in for a solve per vertex.
        """
        fixed, free = self._holding(part, first)
        weights, factor = self.weights * free, last - first + 1
        if self.slack or int(weights.sum()) * factor > MAX_TOTAL:
            return True
        weights *= factor
        weights[part.found[first:last]] -= 1
        return self._search(weights, (self._missing(fixed) - 1) * factor + 2) is not None

    def _search(self, weights: Array, target: int | None) -> "Array | None":
        """A set that reaches the target, if there is one; without a target, a heaviest set."""
        if target is not None:
            if target <= 0:
                return np.empty(0, np.int32)
            if weights.sum() < target:
                return None
        method, _, threads, seed = self.settings
        limits = self._time_left(), threads, seed
        search = _core.Search(
            self.graph, self.clique, weights, method, *limits, target or 0, None, False
        )
        try:
            if search.is_open():
                run_rounds(search, method, [], lambda: False)
        finally:
            search.join()
        if search.value() >= (search.bound() if target is None else target):
            return search.vertices()
        if target is not None and search.bound() < target:
            return None
        if search.stop_reason() == "memory_limit":
            raise MemoryError("out of memory before every optimal set was found")
        raise _timeout()

    def _time_left(self) -> float:
        left = self.deadline - perf_counter()
        if left <= 0:
            raise _timeout()
        return left


def _timeout() -> TimeoutError:
    return TimeoutError("the time limit passed before every optimal set was found")
