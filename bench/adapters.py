"""How each Python package is called. This runs in the package's environment, which has NumPy.

An adapter imports its package and builds its input, off the clock, and returns the search.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bench.instance import Array, Instance


@dataclass(frozen=True)
class Task:
    """An instance, and what a package needs besides."""

    instance: Instance
    time_limit: float | None = None
    options: dict[str, Any] = field(default_factory=dict)
    cliques: Sequence[list[int]] = ()

    def weights(self) -> Array:
        """The weights, all 1 if the instance has none, and integers if they can be."""
        weights = self.instance.weights
        if weights is None:
            return np.ones(self.instance.n, dtype=np.int64)
        return weights if self.instance.is_fractional else weights.astype(np.int64)

    def integer_weights(self) -> Array:
        """The weights, in thousandths if they are fractional."""
        if not self.instance.is_fractional:
            return self.weights()
        return np.maximum(1, np.rint(1000 * self.weights())).astype(np.int64)


@dataclass(frozen=True)
class Answer:
    """A package's best set, and what it says about it."""

    vertices: Sequence[int] | Array
    is_optimal: bool
    value: float | None = None
    bound: float | None = None
    nodes: int | None = None
    engines: str = ""


Search = Callable[[], Answer]


def load_lp_solver() -> None:
    """CyLP and LAPACK are loaded when repstab first needs them, which must not be on the clock."""
    import scipy.linalg  # noqa: F401

    import repstab

    cycle = repstab.Graph.from_edges([(v, (v + 1) % 21) for v in range(21)])
    repstab.solve(cycle, method="stab", threads=1)


def repstab_search(task: Task) -> Search:
    """repstab, on a new `Graph` so that nothing is carried over from a repeat.

    If it is given groups, building the graph is on the clock.
    """
    import repstab

    if task.options["warm_lp"]:
        load_lp_solver()
    n = task.instance.n
    built = None if task.cliques else repstab.Graph.from_edges(task.instance.edges, n=n)
    solve = repstab.solve if task.instance.problem == "stable" else repstab.max_clique

    def search() -> Answer:
        start = time.perf_counter()
        graph = built or repstab.Graph.from_groups(task.cliques, n)
        limit = task.time_limit
        result = solve(
            graph,
            weights=task.instance.weights,
            time_limit=limit and max(limit - (time.perf_counter() - start), 0),
            method=task.options["method"],
            threads=task.options["threads"],
        )
        stats = result.stats
        answer = result.vertices, result.is_optimal, result.value, result.bound
        return Answer(*answer, stats.nodes, busiest(getattr(stats, "engines", {})))

    return search


def busiest(engines: dict[str, Any]) -> str:
    """The engines that had a tenth of the work or more, each with its share."""
    total = sum(engine.work for engine in engines.values())
    shares = {name: engine.work / total for name, engine in engines.items()}
    return ", ".join(f"{name} {share:.0%}" for name, share in shares.items() if share >= 0.1)


def highs_search(task: Task) -> Search:
    """HiGHS on the clique model, with one thread and no gap."""
    import highspy

    n = task.instance.n
    columns = np.arange(n, dtype=np.int32)
    highs = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}
    for name, value in {**options, "time_limit": task.time_limit or np.inf}.items():
        highs.setOptionValue(name, value)
    highs.addVars(n, np.zeros(n), np.ones(n))
    highs.changeColsCost(n, columns, task.weights().astype(float))
    highs.changeColsIntegrality(n, columns, np.full(n, highspy.HighsVarType.kInteger))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for clique in task.cliques:
        highs.addRow(-np.inf, 1, len(clique), columns[clique], np.ones(len(clique)))

    def search() -> Answer:
        highs.run()
        info = highs.getInfo()
        return Answer(
            np.flatnonzero(np.array(highs.getSolution().col_value) > 0.5),
            highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
            bound=info.mip_dual_bound,
            nodes=info.mip_node_count,
        )

    return search


def cpsat_search(task: Task) -> Search:
    """CP-SAT on the clique model, with one worker and its full linear relaxation."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in range(task.instance.n)]
    for clique in task.cliques:
        model.add_at_most_one(chosen[v] for v in clique)
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, task.weights().tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.max_time_in_seconds = task.time_limit or np.inf

    def search() -> Answer:
        status = solver.solve(model)
        found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        return Answer(
            np.flatnonzero(list(solver.response_proto.solution)),
            status == cp_model.OPTIMAL,
            bound=solver.best_objective_bound if found else None,
            nodes=solver.num_branches,
        )

    return search


def kamis_search(task: Task) -> Search:
    """The branch-and-reduce of KaMIS."""
    from chszlablib import Graph, IndependenceProblems

    degrees, neighbours = task.instance.adjacency()
    graph = Graph.from_csr(np.append(0, degrees.cumsum()), neighbours, task.integer_weights())
    # KaMIS does not say whether it met its own time limit, so that limit must be out of reach.
    return lambda: Answer(IndependenceProblems.branch_reduce(graph, time_limit=1e7).vertices, True)


def toulbar2_search(task: Task) -> Search:
    """toulbar2, with a cost for each vertex that is left out and a constraint for each edge."""
    import pytoulbar2

    weights = task.integer_weights().tolist()
    forbidden = sum(weights) + 1
    network = pytoulbar2.CFN(forbidden)
    for v, weight in enumerate(weights):
        network.AddVariable(f"x{v}", [0, 1])
        network.AddFunction([v], [weight, 0])
    for edge in task.instance.edges.tolist():
        network.AddFunction(edge, [0, 0, 0, forbidden])
    return lambda: Answer(np.flatnonzero(network.Solve()[0]), True)


def networkx_search(task: Task) -> Search:
    """`max_weight_clique` of NetworkX."""
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from((v, {"w": w}) for v, w in enumerate(task.integer_weights().tolist()))
    graph.add_edges_from(task.instance.edges.tolist())
    weight = None if task.instance.weights is None else "w"
    return lambda: Answer(networkx.max_weight_clique(graph, weight)[0], True)
