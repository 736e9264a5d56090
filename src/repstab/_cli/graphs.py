"""Loads the graph that the options describe."""

import os
from argparse import Namespace

from .._convert import as_graph
from .._formats.load import load
from .._formats.request import Reading, checked_request
from .._formats.weights import read_weights
from .._graph import Graph, assemble
from .._types import Kind
from .._warn import warn


def load_graph(args: Namespace) -> tuple[Graph, Reading]:
    """The graph as written, with the weights asked for, and how its file was read."""
    if args.weights and args.unweighted:
        raise ValueError("--weights and --unweighted contradict each other")
    request = checked_request(
        args.format, args.header, args.encoding, args.columns, args.above, args.below, args.absolute
    )
    reading = load(args.file, request._replace(weighted=not (args.unweighted or args.weights)))
    for doubt in reading.doubts:
        warn(doubt)
    graph = reading.graph
    if args.unweighted:
        graph = assemble(graph._native, graph.labels)
    elif args.weights in graph._attributes and not os.path.exists(args.weights):
        graph = as_graph(graph, args.weights)
    elif args.weights is not None:
        graph = read_weights(args.weights, graph, args.encoding)
    return graph, reading


def restate(graph: Graph, kind: Kind, complement: bool) -> tuple[Graph, Kind]:
    """An equivalent question, which needs the complement itself only for a cover."""
    if not complement:
        return graph, kind
    if kind == "cover":
        return graph.complement(), kind
    return graph, "stable" if kind == "clique" else "clique"
