"""Adapters that list the best sets. Their value is the sum of the sets' weights."""

from __future__ import annotations

import heapq
from itertools import count

import repstab
from bench.instance import Instance
from bench.outcome import Outcome
from bench.solvers.adapters import Answer, Clock, Options, load_lp_solver


def _graph(instance: Instance) -> repstab.Graph:
    load_lp_solver()
    if instance.groups:
        return repstab.Graph.from_groups(instance.groups, instance.n, weights=instance.weights)
    return repstab.Graph.from_edges(instance.edges, instance.n, weights=instance.weights)


def best_sets(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`best_sets`."""
    graph = _graph(instance)
    with clock:
        sets = list(repstab.best_sets(graph, limit=options["sets"], threads=1))
    return None, Outcome("proved", value=sum(each.value for each in sets))


def lawler(instance: Instance, clock: Clock, options: Options) -> Answer:
    """Lawler's method over `solve`, for positive weights. Its nodes are the calls.

    The rest of an answer's part is divided by the first of its vertices that a set lacks.
    """
    graph, calls, values, queue = _graph(instance), count(), [], []

    def add(include: list[int], exclude: list[int]) -> None:
        best = repstab.solve(graph, include=include, exclude=exclude, threads=1)
        heapq.heappush(queue, (-best.value, next(calls), best.vertices, include, exclude))

    with clock:
        add([], [])
        while queue:
            cost, _, vertices, include, exclude = heapq.heappop(queue)
            values.append(-cost)
            if len(values) == options["sets"]:
                break
            free = [v for v in vertices if v not in include]
            for k, v in enumerate(free):
                add(include + free[:k], [*exclude, v])
    return None, Outcome("proved", value=sum(values), nodes=next(calls))
