"""The three solvers.

Each is written out, so that an editor shows its options, and hands them on by position, which is
measurably faster on a small graph.
"""

from collections.abc import Iterable
from os import PathLike
from time import perf_counter
from typing import Any

from ._convert import as_graph, as_graph_with
from ._limits import Model, objective_of, refuse_rules, rules_for
from ._options import checked_path, checked_settings, real_number
from ._problem import NAMES, Problem
from ._result import Result
from ._run import Callback, Run
from ._types import GroupsLike, Kind, LimitsLike, Method, WeightsLike


def solve(
    adj: Any,
    *,
    weights: WeightsLike = None,
    tie_break: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: float | None = None,
    initial: Iterable[Any] | None = None,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
    callback: Callback | None = None,
    progress: bool = False,
    checkpoint: str | PathLike[str] | None = None,
    executor: Any = None,
    limits: LimitsLike = None,
    max_size: int | None = None,
    exactly_one: GroupsLike = None,
) -> Result:
    """Finds a maximum (weight) stable set and proves it optimal.

    Args:
        adj: A square array or nested list, a SciPy sparse matrix, a dict of neighbours, or a graph
            of repstab, NetworkX, igraph or rustworkx. It is not modified.
        weights: A sequence in vertex order, a mapping from labels, or the name of a vertex
            attribute. By default those that a `Graph` carries, or else all ones.
        tie_break: Second weights, in the same forms. Among the optima, the set is the heaviest by
            these. `value` and `bound` still speak of `weights`.
        method: "auto" is the fastest. "lagrangian" is the decomposition by representatives with
            branch-and-cut on each subproblem, and "stab" is branch-and-cut on the whole graph.
        time_limit: Seconds from the call. Then the best set and a proven bound are returned.
        threads: By default, the CPUs that the process may use.
        seed: With one thread, the same seed gives the same set.
        target: Stop at a set this good, or at the proof that there is none.
        initial: A known solution to start from. It is checked.
        include: Vertices that the set must hold.
        exclude: Vertices that the set must not hold.
        callback: Called with a `Result` at each better value or bound. True stops the run.
        progress: Show value, bound, gap and nodes while the search runs.
        checkpoint: A file in which the search is saved as it goes, and from which it resumes.
        executor: A `dask.distributed.Client` or a `concurrent.futures.Executor` to work on.
        limits: Pairs of sizes and a capacity, which the set's sizes may not exceed together. Sizes
            take the forms of `weights`. A mapping may leave vertices out, and a `set` of vertices
            counts each as 1.
        max_size: The most vertices that the set may hold.
        exactly_one: Groups of vertices, of which the set must hold one each. If no set does, the
            status is "infeasible".

    Raises:
        Interrupted: On Ctrl-C. Its `result` holds the best set and bound.
        ValueError, TypeError: For a graph, an option or a checkpoint that cannot be used.
    """
    return _solve(
        "stable", adj, weights, tie_break, method, time_limit, threads, seed, target,
        initial, include, exclude, callback, progress, checkpoint, executor,
        limits, max_size, exactly_one,
    )  # fmt: skip


def max_clique(
    adj: Any,
    *,
    weights: WeightsLike = None,
    tie_break: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: float | None = None,
    initial: Iterable[Any] | None = None,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
    callback: Callback | None = None,
    progress: bool = False,
    checkpoint: str | PathLike[str] | None = None,
    executor: Any = None,
    limits: LimitsLike = None,
    max_size: int | None = None,
    exactly_one: GroupsLike = None,
) -> Result:
    """Finds a maximum (weight) clique and proves it optimal.

    Args:
        adj: A square array or nested list, a SciPy sparse matrix, a dict of neighbours, or a graph
            of repstab, NetworkX, igraph or rustworkx. It is not modified.
        weights: A sequence in vertex order, a mapping from labels, or the name of a vertex
            attribute. By default those that a `Graph` carries, or else all ones.
        tie_break: Second weights, in the same forms. Among the optima, the set is the heaviest by
            these. `value` and `bound` still speak of `weights`.
        method: "auto" is the fastest. "lagrangian" is the decomposition by representatives with
            branch-and-cut on each subproblem, and "stab" is branch-and-cut on the whole graph.
        time_limit: Seconds from the call. Then the best set and a proven bound are returned.
        threads: By default, the CPUs that the process may use.
        seed: With one thread, the same seed gives the same set.
        target: Stop at a set this good, or at the proof that there is none.
        initial: A known solution to start from. It is checked.
        include: Vertices that the set must hold.
        exclude: Vertices that the set must not hold.
        callback: Called with a `Result` at each better value or bound. True stops the run.
        progress: Show value, bound, gap and nodes while the search runs.
        checkpoint: A file in which the search is saved as it goes, and from which it resumes.
        executor: A `dask.distributed.Client` or a `concurrent.futures.Executor` to work on.
        limits: Pairs of sizes and a capacity, which the set's sizes may not exceed together. Sizes
            take the forms of `weights`. A mapping may leave vertices out, and a `set` of vertices
            counts each as 1.
        max_size: The most vertices that the set may hold.
        exactly_one: Groups of vertices, of which the set must hold one each. If no set does, the
            status is "infeasible".

    Raises:
        Interrupted: On Ctrl-C. Its `result` holds the best set and bound.
        ValueError, TypeError: For a graph, an option or a checkpoint that cannot be used.
    """
    return _solve(
        "clique", adj, weights, tie_break, method, time_limit, threads, seed, target,
        initial, include, exclude, callback, progress, checkpoint, executor,
        limits, max_size, exactly_one,
    )  # fmt: skip


def min_vertex_cover(
    adj: Any,
    *,
    weights: WeightsLike = None,
    tie_break: WeightsLike = None,
    method: Method = "auto",
    time_limit: float | None = None,
    threads: int | None = None,
    seed: int = 0,
    target: float | None = None,
    initial: Iterable[Any] | None = None,
    include: Iterable[Any] = (),
    exclude: Iterable[Any] = (),
    callback: Callback | None = None,
    progress: bool = False,
    checkpoint: str | PathLike[str] | None = None,
    executor: Any = None,
) -> Result:
    """Finds a minimum (weight) vertex cover. Its bound is a lower bound.

    Args:
        adj: A square array or nested list, a SciPy sparse matrix, a dict of neighbours, or a graph
            of repstab, NetworkX, igraph or rustworkx. It is not modified.
        weights: A sequence in vertex order, a mapping from labels, or the name of a vertex
            attribute. By default those that a `Graph` carries, or else all ones.
        tie_break: Second weights, in the same forms. Among the optima, the set is the lightest by
            these. `value` and `bound` still speak of `weights`.
        method: "auto" is the fastest. "lagrangian" is the decomposition by representatives with
            branch-and-cut on each subproblem, and "stab" is branch-and-cut on the whole graph.
        time_limit: Seconds from the call. Then the best set and a proven bound are returned.
        threads: By default, the CPUs that the process may use.
        seed: With one thread, the same seed gives the same set.
        target: Stop at a set this good, or at the proof that there is none.
        initial: A known solution to start from. It is checked.
        include: Vertices that the set must hold.
        exclude: Vertices that the set must not hold.
        callback: Called with a `Result` at each better value or bound. True stops the run.
        progress: Show value, bound, gap and nodes while the search runs.
        checkpoint: A file in which the search is saved as it goes, and from which it resumes.
        executor: A `dask.distributed.Client` or a `concurrent.futures.Executor` to work on.

    Raises:
        Interrupted: On Ctrl-C. Its `result` holds the best set and bound.
        ValueError, TypeError: For a graph, an option or a checkpoint that cannot be used.
    """
    return _solve(
        "cover", adj, weights, tie_break, method, time_limit, threads, seed, target,
        initial, include, exclude, callback, progress, checkpoint, executor,
    )  # fmt: skip


SOLVERS = {"stable": solve, "clique": max_clique, "cover": min_vertex_cover}


def _solve(
    kind: Kind,
    adj: Any,
    weights: WeightsLike,
    tie_break: WeightsLike,
    method: Method,
    time_limit: float | None,
    threads: int | None,
    seed: int,
    target: float | None,
    initial: Iterable[Any] | None,
    include: Iterable[Any],
    exclude: Iterable[Any],
    callback: Callback | None,
    progress: bool,
    checkpoint: str | PathLike[str] | None,
    executor: Any,
    limits: LimitsLike = None,
    max_size: int | None = None,
    exactly_one: GroupsLike = None,
) -> Result:
    started = perf_counter()
    settings = checked_settings(method, time_limit, threads, seed)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    if tie_break is None:
        graph, second = as_graph(adj, weights), None
    else:
        graph, second = as_graph_with(adj, tie_break, "tie_break", weights)
    rules = objective = None
    # Most calls have no rules, and on a small graph each call of a function counts.
    is_given = limits is not None or max_size is not None or exactly_one is not None
    if is_given or isinstance(graph, Model):
        rules = rules_for(adj, graph, limits, max_size, exactly_one)
        if kind == "stable":
            objective = objective_of(adj, weights)
        else:
            refuse_rules(adj, f"a {NAMES[kind]}")
    problem = Problem(graph, kind, include, exclude, second, rules, objective)
    if target is not None:
        target = real_number("target", target)
        settings.target = target if objective is None else objective.weight_for(target)
    if initial is not None:
        settings.initial = problem.start_from(initial)
    if checkpoint is not None:
        settings.checkpoint = checked_path("checkpoint", checkpoint)
    cluster = None
    if executor is not None:
        from ._cluster import Cluster

        deadline = started + settings.time_limit
        cluster = Cluster(executor, settings.threads, settings.seed, deadline)
    run = Run(problem, settings, started, callback, cluster)
    if not progress:
        return run.finish()

    from ._progress import Display

    with Display() as run.display:
        return run.finish()
