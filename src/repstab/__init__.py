"""An exact solver for maximum stable set, maximum clique and minimum vertex cover."""

from ._graph import Graph
from ._result import Interrupted, Result, Stats, Status
from ._solve import max_clique, min_vertex_cover, solve

__all__ = [
    "Graph",
    "Interrupted",
    "Result",
    "Stats",
    "Status",
    "max_clique",
    "min_vertex_cover",
    "solve",
]
