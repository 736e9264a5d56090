"""How each Python package is called. This runs in the package's environment, which has NumPy.

An adapter imports its package and builds its input, and then searches under `with clock`.
"""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from contextlib import AbstractContextManager, ExitStack, closing
from functools import cache
from typing import Any

import numpy as np

from bench.instance import Array, Instance
from bench.outcome import Outcome

Clock = AbstractContextManager[None]
Options = dict[str, Any]
Answer = tuple[Sequence[int] | Array | None, Outcome]  # The best set, and what is said of it.


def _answer(vertices: Sequence[int] | Array, is_optimal: bool = True, **figures: Any) -> Answer:
    return vertices, Outcome("proved" if is_optimal else "open", **figures)


@cache
def load_lp_solver() -> None:
    """CyLP and LAPACK are loaded when repstab first needs them, which must not be on the clock."""
    import scipy.linalg  # noqa: F401

    import repstab

    cycle = repstab.Graph.from_edges([(v, (v + 1) % 21) for v in range(21)])
    repstab.solve(cycle, method="stab", threads=1)


def repstab_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """repstab, on a new `Graph` so that nothing is carried over from a repeat.

    If there are groups, building the graph from them is on the clock. The options are those of
    `solve`, with one thread by default, and these:

    - `cold`: import CyLP only if the search needs it, and then on the clock.
    - `matrix`: pass a NumPy matrix instead of a `Graph`.
    - `engines`: the lanes that may run.
    - `scheduler`: the address of a Dask cluster.
    """
    import repstab

    options = {"threads": 1, "weights": instance.weights, **options}
    if instance.limits:
        options["limits"] = [(dict(zip(*row, strict=True)), most) for *row, most in instance.limits]
    if not options.pop("cold", False):
        load_lp_solver()
    solve = repstab.solve if instance.problem == "stable" else repstab.max_clique
    if options.pop("matrix", False):
        graph = instance.matrix()
    elif not instance.groups:
        graph = repstab.Graph.from_edges(instance.edges, n=instance.n)
    with ExitStack() as stack:
        if engines := options.pop("engines", None):
            os.environ["REPSTAB_ENGINES"] = engines
            stack.callback(os.environ.pop, "REPSTAB_ENGINES")
        if address := options.pop("scheduler", None):
            from distributed import Client

            options["executor"] = stack.enter_context(closing(Client(address)))
        with clock:
            if instance.groups:
                start = time.perf_counter()
                graph = repstab.Graph.from_groups(instance.groups, instance.n)
                if limit := options.get("time_limit"):
                    options["time_limit"] = max(limit - (time.perf_counter() - start), 0)
            try:
                result = solve(graph, **options)
            except ValueError as error:
                if options.get("method", "auto") == "auto":
                    raise
                return None, Outcome(
                    "unfit", note=str(error)
                )  # The other methods have a size limit.
            vertices = result.vertices
    lanes = getattr(result.stats, "engines", {})  # The first release does not report them.
    return _answer(
        vertices,
        result.is_optimal,
        value=result.value,
        bound=result.bound,
        nodes=result.stats.nodes,
        lane_work={name: lane.work for name, lane in lanes.items()},
        lane_seconds={name: lane.seconds for name, lane in lanes.items()},
        first_multiplier=next(iter(result.stats.multipliers), None),
    )


def highs_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """HiGHS on the clique model, with one thread and no gap."""
    import highspy

    n = instance.n
    columns = np.arange(n, dtype=np.int32)
    highs = highspy.Highs()
    settings = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}
    for name, value in {**settings, "time_limit": options.get("time_limit", np.inf)}.items():
        highs.setOptionValue(name, value)
    highs.addVars(n, np.zeros(n), np.ones(n))
    highs.changeColsCost(n, columns, instance.full_weights().astype(float))
    highs.changeColsIntegrality(n, columns, np.full(n, highspy.HighsVarType.kInteger))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for clique in instance.groups or ():
        highs.addRow(-np.inf, 1, len(clique), columns[clique], np.ones(len(clique)))
    for vertices, sizes, capacity in instance.limits:
        highs.addRow(-np.inf, capacity, len(sizes), columns[vertices], np.array(sizes, float))
    with clock:
        highs.run()
    info = highs.getInfo()
    return _answer(
        np.flatnonzero(np.array(highs.getSolution().col_value) > 0.5),
        highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
        bound=info.mip_dual_bound,
        nodes=info.mip_node_count,
    )


def cpsat_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """CP-SAT on the clique model, with one worker and its full linear relaxation."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in range(instance.n)]
    for clique in instance.groups or ():
        model.add_at_most_one(chosen[v] for v in clique)
    for vertices, sizes, capacity in instance.limits:
        model.add(
            cp_model.LinearExpr.weighted_sum([chosen[v] for v in vertices], sizes) <= capacity
        )
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, instance.full_weights().tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.max_time_in_seconds = options.get("time_limit", np.inf)
    with clock:
        status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return _answer(
        np.flatnonzero(list(solver.response_proto.solution)),
        status == cp_model.OPTIMAL,
        bound=solver.best_objective_bound if found else None,
        nodes=solver.num_branches,
    )


def scip_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """SCIP on the clique model, with its default settings, which allow no gap."""
    from pyscipopt import Model, quicksum

    model = Model()
    model.hideOutput()
    if "time_limit" in options:
        model.setParam("limits/time", options["time_limit"])
    chosen = [model.addVar(vtype="B", obj=weight) for weight in instance.full_weights().tolist()]
    for clique in instance.groups or ():
        model.addCons(quicksum(chosen[v] for v in clique) <= 1)
    model.setMaximize()
    with clock:
        model.optimize()
    bound = model.getDualbound()
    return _answer(
        np.flatnonzero([model.getVal(x) > 0.5 for x in chosen] if model.getNSols() else []),
        model.getStatus() == "optimal",
        bound=None if model.isInfinity(bound) else bound,
        nodes=model.getNTotalNodes(),
    )


def kamis_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """The branch-and-reduce of KaMIS."""
    from chszlablib import Graph, IndependenceProblems

    degrees, neighbours = instance.adjacency()
    graph = Graph.from_csr(np.append(0, degrees.cumsum()), neighbours, instance.integer_weights())
    # KaMIS does not say whether it met its own time limit, so that limit must be out of reach.
    with clock:
        result = IndependenceProblems.branch_reduce(graph, time_limit=1e7)
    return _answer(result.vertices)


def toulbar2_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """toulbar2, with a cost for each vertex that is left out and a constraint for each edge."""
    import pytoulbar2

    weights = instance.integer_weights().tolist()
    forbidden = sum(weights) + 1
    network = pytoulbar2.CFN(forbidden)
    for v, weight in enumerate(weights):
        network.AddVariable(f"x{v}", [0, 1])
        network.AddFunction([v], [weight, 0])
    for edge in instance.edges.tolist():
        network.AddFunction(edge, [0, 0, 0, forbidden])
    with clock:
        solution = network.Solve()[0]
    return _answer(np.flatnonzero(solution))


def flow_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """SciPy's `maximum_flow`, for a bipartite graph. Only the flow is on the clock."""
    from scipy.sparse import csgraph, csr_array

    n, (u, v), weights = instance.n, instance.edges.T, instance.integer_weights()
    # A vertex and its copy in the double cover are connected just if an odd cycle is in reach.
    cover = csr_array((np.ones(2 * len(u)), (np.r_[u, v], np.r_[v, u] + n)), shape=(2 * n, 2 * n))
    labels = csgraph.connected_components(cover, directed=False)[1]
    if (labels[:n] == labels[n:]).any():
        return None, Outcome("unfit")
    left, source, sink, vertices = labels[:n] < labels[n:], n, n + 1, np.arange(n)
    tails = np.r_[np.where(left[u], u, v), np.where(left, source, vertices)]
    heads = np.r_[np.where(left[u], v, u), np.where(left, vertices, sink)]
    capacities = np.r_[np.full(len(u), weights.max() + 1), weights].astype(np.int32)
    network = csr_array((capacities, (tails, heads)), shape=(n + 2, n + 2))
    with clock:
        flow = csgraph.maximum_flow(network, source, sink).flow
    reached = csgraph.breadth_first_order(network - flow > 0, source, return_predecessors=False)
    return _answer(np.flatnonzero(np.isin(vertices, reached) == left))


def networkx_search(instance: Instance, clock: Clock, options: Options) -> Answer:
    """`max_weight_clique` of NetworkX."""
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from((v, {"w": w}) for v, w in enumerate(instance.integer_weights().tolist()))
    graph.add_edges_from(instance.edges.tolist())
    weight = None if instance.weights is None else "w"
    with clock:
        clique, _ = networkx.max_weight_clique(graph, weight)
    return _answer(clique)
