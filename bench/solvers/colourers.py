"""Adapters that colour a graph. They give the colour of each vertex, and stop at `seconds`."""

from __future__ import annotations

import time
from typing import Any

from bench.instance import Instance
from bench.outcome import Outcome
from bench.solvers.adapters import Answer, Clock, Options, load_lp_solver

_CONFLICTS_PER_CALL = 2000  # CaDiCaL cannot be stopped by the clock.


def _networkx(instance: Instance) -> Any:
    import networkx

    graph = networkx.empty_graph(instance.n)
    graph.add_edges_from(instance.edges.tolist())
    return graph


def _listed(colours: dict[int, int]) -> list[int]:
    return [colours[v] for v in range(len(colours))]


def repstab_colour(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`colour`. With the option `networkx` it starts from such a graph, as DSATUR does."""
    import repstab

    load_lp_solver()
    from_networkx = options.get("networkx")
    graph = (
        _networkx(instance)
        if from_networkx
        else repstab.Graph.from_edges(instance.edges, instance.n)
    )
    with clock:
        result = repstab.colour(
            graph, time_limit=options["seconds"], threads=options.get("threads", 1)
        )
    status = "proved" if result.is_optimal else "open"
    work = {name: lane.work for name, lane in result.stats.engines.items()}
    return _listed(result.assignment), Outcome(
        status, value=result.value, bound=result.bound, lane_work=work
    )


def dsatur(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`greedy_color` of NetworkX."""
    import networkx

    graph = _networkx(instance)
    with clock:
        colours = networkx.greedy_color(graph, "DSATUR")
    return _listed(colours), Outcome("open")


def gcol(instance: Instance, clock: Clock, options: Options) -> Answer:
    """gcol's PartialCol. It stops by a count of moves, which a trial run sets to fill the time."""
    import gcol

    graph = _networkx(instance)

    def seconds_for(moves: int) -> float:
        start = time.perf_counter()
        gcol.node_coloring(graph, opt_alg=3, it_limit=moves)
        return time.perf_counter() - start

    trial = 2000
    per_move = max(seconds_for(trial) - seconds_for(0), 0.01) / trial
    with clock:
        colours = gcol.node_coloring(graph, opt_alg=3, it_limit=int(options["seconds"] / per_move))
    return _listed(colours), Outcome("open")


def cadical(instance: Instance, clock: Clock, options: Options) -> Answer:
    """CaDiCaL on the plain encoding with a clique fixed, counting down from DSATUR's number.

    DSATUR, the clique and the encoding are off the clock.
    """
    import gcol
    from pysat.solvers import Cadical195

    import repstab

    graph = _networkx(instance)
    best = _listed(gcol.node_coloring(graph))
    clique = repstab.max_clique(graph, time_limit=0.2, threads=1).vertices
    most, n = max(best), instance.n
    solver = Cadical195()

    def has(v: int, colour: int) -> int:
        return 1 + v * most + colour

    if len(clique) <= most:
        for v in range(n):
            solver.add_clause([has(v, colour) for colour in range(most)])
        for u, v in instance.edges.tolist():
            for colour in range(most):
                solver.add_clause([-has(u, colour), -has(v, colour)])
        for colour, v in enumerate(clique):
            solver.add_clause([has(v, colour)])
    count, verdict = most, None
    with clock:
        end = time.perf_counter() + options["seconds"]
        while count >= len(clique) and verdict is not False and time.perf_counter() < end:
            solver.conf_budget(_CONFLICTS_PER_CALL)
            if verdict := solver.solve_limited():
                model = solver.get_model()
                best = [next(c for c in range(count) if model[has(v, c) - 1] > 0) for v in range(n)]
                count -= 1
                for v in range(n):
                    solver.add_clause([-has(v, count)])
    return best, Outcome("proved" if count < len(clique) or verdict is False else "open")
