"""Lists of sets, which the core finds as they are asked for."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from time import perf_counter
from typing import Any, Literal

from . import _core
from ._convert import as_graph
from ._options import checked_limit, checked_settings, real_number
from ._problem import NAMES, Problem
from ._types import Kind, Method, WeightsLike

_LARGEST_BATCH = 512  # Sets, so that a call into the core costs nothing beside them.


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
    _check_problem(problem, NAMES)
    settings, limit = checked_settings(method, time_limit, threads, seed), checked_limit(limit)
    asked = Problem(as_graph(adj, weights), problem, include, exclude)
    return _optima(asked, asked.solver(settings, started), limit)


def maximal_sets(
    adj: Any,
    *,
    problem: Literal["stable", "clique"] = "stable",
    at_least: float | None = None,
    limit: int | None = None,
    weights: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
) -> Iterator[list[Any]]:
    """Lazily yields every maximal stable set or clique once, as a list of vertices.

    A set is maximal if no vertex can join it, other than those in `exclude`. With `at_least`, only
    the sets of that size or weight come, and the search skips the rest. The other arguments are
    those of `optima`, and so is the TimeoutError. `method`, `threads` and `seed` apply to the one
    solve that asks, if no set comes soon, whether there is any.
    """
    started = perf_counter()
    _check_problem(problem, ("stable", "clique"))
    settings, limit = checked_settings(method, time_limit, threads, seed), checked_limit(limit)
    least = None if at_least is None else real_number("at_least", at_least)
    asked = Problem(as_graph(adj, weights), problem, include, exclude)
    solver = asked.solver(settings, started)
    solver.begin_maximal(least)
    return islice(chain.from_iterable(_batches(solver, tuple(asked.graph.labels))), limit)


def _check_problem(problem: Any, known: Iterable[str]) -> None:
    if not isinstance(problem, str) or problem not in known:
        raise ValueError(f"problem must be one of {', '.join(known)}, not {problem!r}")


def _optima(problem: Problem, solver: _core.Solver, limit: int) -> Iterator[list[Any]]:
    for _ in range(limit):
        if (answer := solver.next_optimum()) is None:
            return _require_complete(solver, "optimal")
        yield problem.labels(answer)


def _batches(solver: _core.Solver, labels: tuple[Any, ...]) -> Iterator[list[list[Any]]]:
    size = 1
    while batch := solver.next_maximal(size, labels):
        yield batch
        size = min(2 * size, _LARGEST_BATCH)
    _require_complete(solver, "maximal")


def _require_complete(solver: _core.Solver, kind: str) -> None:
    if solver.stop_reason() == "memory_limit":
        raise MemoryError(f"out of memory before every {kind} set was found")
    if solver.stop_reason() is not None:
        raise TimeoutError(f"the time limit passed before every {kind} set was found")
