"""Adapters for calls that are no search for one set. Their value is a count of what they return."""

from __future__ import annotations

import numpy as np

import repstab
from bench.instance import Instance
from bench.outcome import Outcome
from bench.solvers.adapters import Answer, Clock, Options


def _graph(instance: Instance) -> repstab.Graph:
    return repstab.Graph.from_edges(instance.edges, instance.n)


def separate(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`separate`, at a random point that violates some cliques, but far from all."""
    graph, density = _graph(instance), 2 * instance.m / (instance.n * (instance.n - 1))
    x = np.random.default_rng(1).random(instance.n) * 0.05 / max(density, 0.05)
    with clock:
        cuts = repstab.separate(graph, x, threads=1, **options)
    return None, Outcome("proved", value=len(cuts))


def decompose(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`decompose`."""
    graph = _graph(instance)
    with clock:
        repstab.decompose(graph, **options)
    return None, Outcome("proved")


def maximal_sets(instance: Instance, clock: Clock, options: Options) -> Answer:
    """The maximal cliques of `at_least` vertices or more, as a list."""
    graph, at_least = _graph(instance), options["at_least"] or None
    with clock:
        cliques = list(repstab.maximal_sets(graph, problem="clique", at_least=at_least))
    return None, Outcome("proved", value=len(cliques))


def igraph_maximal_cliques(instance: Instance, clock: Clock, options: Options) -> Answer:
    """The same by igraph."""
    import igraph

    graph = igraph.Graph(instance.n, instance.edges.tolist())
    with clock:
        cliques = graph.maximal_cliques(min=options["at_least"])
    return None, Outcome("proved", value=len(cliques))
