"""The commands `check` and `info`."""

import json
import math
from argparse import Namespace
from typing import Any

import numpy as np

from .._core import TOLERANCE
from .._formats.colourings import is_colouring
from .._formats.names import UnknownVertex
from .._formats.solutions import read_solution
from .._graph import Graph
from .._labels import positions_of
from .._limits import Rules, objective_of, rules_for
from .._problem import NAMES, Problem
from .._types import Array, Kind
from .._warn import warn
from .._weights import total
from .colour import check_colouring
from .exit_codes import Exit
from .graphs import load_graph, restate, rules
from .outputs import verdict
from .summary import describe_size


def check(args: Namespace) -> int:
    if args.problem == "colouring" or (args.problem is None and is_colouring(args.solution)):
        return check_colouring(args)
    graph, _ = load_graph(args)
    try:
        given = read_solution(args.solution, graph, args.solution_format, args.encoding)
    except UnknownVertex as error:
        return verdict(args, f"Not valid: {error}.", valid=False, reason=str(error))
    if not given.vertices and given.kind is None:
        warn(f"{args.solution} lists no vertex; was it written in full?")
    kind: Kind = args.problem or given.kind or "stable"
    complement = args.complement or given.complement
    vertices = given.vertices_for(kind, graph)
    name = NAMES[kind] + (" of the complement" if complement else "")
    positions = positions_of(graph.labels, vertices, "the solution")
    value = len(positions) if graph.weights is None else total(graph.weights[positions])
    if objective := objective_of(graph, None):
        value = objective.of(value)

    ruled = rules_for(graph, graph, **rules(args, graph))
    flaw = _flaw(*restate(graph, kind, complement), positions, ruled)
    if not flaw and kind == (given.kind or kind) and _differs(given.value, value):
        flaw = f"it claims the value {given.value}, but weighs {value}"
    if flaw:
        unnamed = not (args.problem or given.kind or complement or ruled)
        fits = [k for k in NAMES if unnamed and k != kind and not _flaw(graph, k, positions)]
        hint = f" It is valid with --problem {fits[0]}." if fits else ""
        words = f"Not a valid {name}: {flaw}.{hint}"
        return verdict(args, words, valid=False, problem=kind, reason=flaw)
    size = describe_size(len(vertices), None if graph.weights is None else value, graph)
    words = f"Valid {name}: {size}. Whether it is optimal was not checked."
    return verdict(args, words, valid=True, problem=kind, size=len(vertices), value=value)


def info(args: Namespace) -> int:
    graph, reading = load_graph(args)
    n, m = graph.n, graph.m
    pairs = n * (n - 1) // 2
    degrees = graph._stored.degrees().astype(np.int64)
    if args.complement:
        m, degrees = pairs - m, n - 1 - degrees
    weights = graph.weights if n else None
    facts = {
        "format": reading.format,
        "read_as": reading.describe(),
        "n": n,
        "m": m,
        "density": m / pairs if pairs else 0.0,
        "min_degree": int(degrees.min()) if n else 0,
        "max_degree": int(degrees.max(initial=0)),
        "isolated": int((degrees == 0).sum()),
        "first_labels": list(graph.labels[:5]),
        "min_weight": None if weights is None else weights.min().item(),
        "max_weight": None if weights is None else weights.max().item(),
        "total_weight": None if weights is None else total(weights),
    }
    print(json.dumps(facts) if args.json else _table(facts))
    return Exit.DONE


def _table(facts: dict[str, Any]) -> str:
    labels = ", ".join(map(repr, facts["first_labels"])) + (", ..." if facts["n"] > 5 else "")
    weights = "{min_weight} to {max_weight}, total {total_weight}".format(**facts)
    return (
        "format    {read_as}\nvertices  {n}\nedges     {m}\ndensity   {density:.4g}\n"
        "degrees   {min_degree} to {max_degree}, {isolated} isolated\n".format(**facts)
        + f"labels    {labels}\nweights   {'none' if facts['total_weight'] is None else weights}"
    )


def _flaw(graph: Graph, kind: Kind, positions: Array, ruled: Rules | None = None) -> str | None:
    distinct, counts = np.unique(positions, return_counts=True)
    for v in distinct[counts > 1][:1]:
        return f"vertex {graph.labels[v]!r} is listed twice"
    return Problem(graph, kind, rules=ruled).flaw(distinct)


def _differs(claimed: float | None, value: float) -> bool:
    if claimed is None or claimed == value:
        return False
    return isinstance(value, int) or not math.isclose(claimed, value, rel_tol=TOLERANCE)
