"""Lists of sets, which the core finds as they are asked for."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from time import perf_counter
from typing import Any, Literal, NamedTuple

from . import _core
from ._convert import as_graph
from ._limits import objective_of, refuse_rules, rules_for
from ._options import checked_limit, checked_settings, real_number
from ._problem import NAMES, Problem
from ._types import GroupsLike, Kind, LimitsLike, Method, WeightsLike
from ._weights import total

_LARGEST_BATCH = 512  # Sets, so that a call into the core costs nothing beside them.


class RankedSet(NamedTuple):
    """One of `best_sets`: its vertices in the caller's labels, and its weight or size."""

    vertices: list[Any]
    value: float


def best_sets(
    adj: Any,
    *,
    problem: Kind = "stable",
    limit: int | None = None,
    within: float | None = None,
    maximal: bool = False,
    weights: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
    limits: LimitsLike = None,
    max_size: int | None = None,
    exactly_one: GroupsLike = None,
) -> Iterator[RankedSet]:
    """Lazily yields every set once, the best first, each with `vertices` and `value`.

    With `within`, the list ends before a set that is worse than the first by more than that. With
    `maximal`, only the sets come that no vertex can join, or the covers that none can leave. The
    other arguments are those of `optima`, and so is the TimeoutError.
    """
    started = perf_counter()
    _check_problem(problem, NAMES)
    settings, limit = checked_settings(method, time_limit, threads, seed), checked_limit(limit)
    if within is not None and (within := real_number("within", within)) < 0:
        raise ValueError(f"within must be a difference in weight of 0 or more, not {within!r}")
    if maximal not in (True, False):
        raise TypeError(f"maximal must be True or False, not {maximal!r}")
    asked = _problem(adj, weights, problem, include, exclude, limits, max_size, exactly_one)
    elapsed = perf_counter() - started
    return _best(
        asked, _core.BestSets(asked.question, settings, elapsed, within, bool(maximal)), limit
    )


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
    limits: LimitsLike = None,
    max_size: int | None = None,
    exactly_one: GroupsLike = None,
) -> Iterator[list[Any]]:
    """Lazily yields every optimal set once, as a list of vertices.

    `problem` is "stable", "clique" or "cover", and `limit` caps the number of sets. The other
    arguments are those of `solve`. If `time_limit` seconds pass before the last set is known,
    the iterator raises TimeoutError, so a list that ends is complete.
    """
    started = perf_counter()
    _check_problem(problem, NAMES)
    settings, limit = checked_settings(method, time_limit, threads, seed), checked_limit(limit)
    asked = _problem(adj, weights, problem, include, exclude, limits, max_size, exactly_one)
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
    refuse_rules(adj, "maximal_sets, unlike best_sets,")
    asked = Problem(as_graph(adj, weights), problem, include, exclude)
    solver = asked.solver(settings, started)
    solver.begin_maximal(least)
    return islice(chain.from_iterable(_batches(solver, tuple(asked.graph.labels))), limit)


def _check_problem(problem: Any, known: Iterable[str]) -> None:
    if not isinstance(problem, str) or problem not in known:
        raise ValueError(f"problem must be one of {', '.join(known)}, not {problem!r}")


def _problem(
    adj: Any, weights: WeightsLike, kind: Kind, include: Any, exclude: Any, *rules: Any
) -> Problem:
    graph = as_graph(adj, weights)
    if kind != "stable":
        refuse_rules(adj, f"a {NAMES[kind]}")
    objective = objective_of(adj, weights) if kind == "stable" else None
    return Problem(graph, kind, include, exclude, None, rules_for(adj, graph, *rules), objective)


def _best(problem: Problem, sets: _core.BestSets, limit: int) -> Iterator[RankedSet]:
    weights = problem.graph.weights
    for _ in range(limit):
        if (answer := sets.next()) is None:
            return _require_complete(sets, "wanted")
        weight = len(answer) if weights is None else total(weights[answer])
        yield RankedSet(problem.labels(answer), problem.stated(weight))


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


def _require_complete(solver: "_core.Solver | _core.BestSets", kind: str) -> None:
    if solver.stop_reason() == "memory_limit":
        raise MemoryError(f"out of memory before every {kind} set was found")
    if solver.stop_reason() is not None:
        raise TimeoutError(f"the time limit passed before every {kind} set was found")
