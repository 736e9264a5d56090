"""The families of `python -m bench cliffs`, as graphs."""

import repstab
from bench.cliffs.graphs import FAMILIES, easy_instance

SPARSE = [name for name in FAMILIES if name != "complete"]


def easy_graph(family, n):
    return repstab.Graph.from_edges(easy_instance(family, n).edges, n)
