"""The constraints that the MIP peers get: cliques that together cover every edge."""

from __future__ import annotations

from functools import lru_cache

from bench.instance import Instance


@lru_cache(maxsize=1)
def edge_clique_cover(instance: Instance) -> list[list[int]]:
    """Maximal cliques, each grown by the vertex that covers the most edges not yet covered."""
    neighbours: list[set[int]] = [set() for _ in range(instance.n)]
    for u, v in instance.edges.tolist():
        neighbours[u].add(v)
        neighbours[v].add(u)
    uncovered = [set(row) for row in neighbours]
    cliques = []
    for u in range(instance.n):
        while uncovered[u]:
            v = uncovered[u].pop()
            clique = [u, v]
            common = neighbours[u] & neighbours[v]
            gain = {w: (w in uncovered[u]) + (w in uncovered[v]) for w in common}
            while gain:
                v = max(gain, key=gain.__getitem__)
                clique.append(v)
                gain = {w: gain[w] + (w in uncovered[v]) for w in gain.keys() & neighbours[v]}
            for v in clique:
                uncovered[v].difference_update(clique)
            cliques.append(clique)
    return cliques
