"""An exact solver for maximum stable set, maximum clique and minimum vertex cover."""

from ._decompose import Decomposition, Subproblem, decompose
from ._formats import read
from ._graph import Graph
from ._listing import maximal_sets, optima
from ._plot import plot
from ._result import EngineStats, Interrupted, Result, Stats, Status
from ._separate import Cut, separate
from ._solve import max_clique, min_vertex_cover, solve

__all__ = [
    "Cut",
    "Decomposition",
    "EngineStats",
    "Graph",
    "Interrupted",
    "Result",
    "Stats",
    "Status",
    "Subproblem",
    "decompose",
    "max_clique",
    "maximal_sets",
    "min_vertex_cover",
    "optima",
    "plot",
    "read",
    "separate",
    "solve",
]
