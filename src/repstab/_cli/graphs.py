"""Loads the graph that the options describe."""

import os
from argparse import Namespace
from typing import Any

from .._convert import as_graph
from .._formats.load import load
from .._formats.names import Names
from .._formats.request import Reading, checked_request
from .._formats.table import split
from .._formats.weights import read_weights
from .._graph import Graph, assemble
from .._types import Array, Kind
from .._warn import warn


def load_graph(args: Namespace) -> tuple[Graph, Reading]:
    """The graph as written, with the weights asked for, and how its file was read."""
    if args.weights and args.unweighted:
        raise ValueError("--weights and --unweighted contradict each other")
    request = checked_request(
        args.format,
        args.header,
        args.encoding,
        args.columns,
        args.above,
        args.below,
        args.absolute,
        args.undirected,
        args.sheet,
    )
    reading = load(args.file, request._replace(weighted=not (args.unweighted or args.weights)))
    for doubt in reading.doubts:
        warn(doubt)
    graph = reading.graph
    if args.unweighted:
        graph = assemble(graph._stored, graph.labels)
    elif args.weights is not None:
        graph = _weighed(graph, args.weights, args.encoding)
    return graph, reading


def _weighed(graph: Graph, source: str, encoding: str | None) -> Graph:
    if source in graph._attributes and not os.path.exists(source):
        return as_graph(graph, source)
    return read_weights(source, graph, encoding)


def with_tie_break(args: Namespace, graph: Graph) -> tuple[Graph, "Array | None"]:
    """As with weights, a vertex that only that file names is isolated."""
    if args.tie_break is None:
        return graph, None
    ranked = _weighed(graph, args.tie_break, args.encoding)
    if ranked.n == graph.n:
        return graph, ranked.weights
    if graph.weights is not None:
        raise ValueError(f"{args.tie_break} names {ranked.labels[graph.n]!r}, which has no weight")
    return assemble(ranked._stored, ranked.labels), ranked.weights


def constraints(args: Namespace, graph: Graph) -> dict[str, Any]:
    """The options `include` and `exclude`."""
    options: dict[str, Any] = {}
    if args.include or args.exclude:
        names = Names(graph)
        for role in "include", "exclude":
            lists = ([text] if text in names else split(text, ",") for text in getattr(args, role))
            options[role] = [names.label(name, f"--{role}") for each in lists for name in each]
    return options


def restate(graph: Graph, kind: Kind, complement: bool) -> tuple[Graph, Kind]:
    """An equivalent question, which needs the complement itself only for a cover."""
    if not complement:
        return graph, kind
    if kind == "cover":
        return graph.complement(), kind
    return graph, "stable" if kind == "clique" else "clique"
