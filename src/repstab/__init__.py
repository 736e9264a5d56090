"""An exact solver for maximum stable set, maximum clique and minimum vertex cover."""

from ._colour import Colouring, clique_cover, colour
from ._colour import colour as color
from ._decompose import Decomposition, Subproblem, decompose
from ._formats import read
from ._graph import Graph
from ._listing import RankedSet, best_sets, maximal_sets, optima
from ._plot import plot
from ._result import EngineStats, Interrupted, Result, Stats, Status
from ._separate import Cut, separate
from ._solve import max_clique, min_vertex_cover, solve

__all__ = [
    "Colouring",
    "Cut",
    "Decomposition",
    "EngineStats",
    "Graph",
    "Interrupted",
    "RankedSet",
    "Result",
    "Stats",
    "Status",
    "Subproblem",
    "best_sets",
    "clique_cover",
    "color",
    "colour",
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
