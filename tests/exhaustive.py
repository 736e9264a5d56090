"""Every solution of a tiny graph, in exact arithmetic."""

from fractions import Fraction

from oracle import complement, is_stable

import repstab

SOLVERS = {"stable": repstab.solve, "clique": repstab.max_clique, "cover": repstab.min_vertex_cover}
METHODS = ["auto", "lagrangian", "stab"]
P3 = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def is_solution(matrix, kind, vertices):
    if kind == "cover":
        vertices = set(range(len(matrix))) - set(vertices)
    return is_stable(complement(matrix) if kind == "clique" else matrix, vertices)


def solutions(matrix, kind, weights=None, include=(), exclude=()):
    """Maps each solution, as an ascending tuple, to its weight."""
    n = len(matrix)
    conflict = (complement(matrix) if kind == "clique" else matrix).tolist()
    sets = [()]
    for v in range(n):
        sets += [(*s, v) for s in sets if not any(conflict[v][u] for u in s)]
    if kind == "cover":
        sets = [tuple(v for v in range(n) if v not in s) for s in sets]
    exact = [1] * n if weights is None else [w if type(w) is int else Fraction(w) for w in weights]
    return {
        s: sum(exact[v] for v in s)
        for s in sets
        if set(include) <= set(s) and set(exclude).isdisjoint(s)
    }


def best(kind, values):
    return min(values) if kind == "cover" else max(values)


def edge_set(graph):
    """The edges of a repstab graph, in its labels."""
    return {frozenset((graph.labels[u], graph.labels[v])) for u, v in graph.edges().tolist()}


def pairs(edges):
    return set(map(frozenset, edges))
