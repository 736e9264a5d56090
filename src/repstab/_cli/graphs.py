"""Loads the graph that the options describe."""

import os
import warnings
from argparse import Namespace

from .._convert import as_graph
from .._formats.load import load
from .._formats.weights import read_weights
from .._graph import Graph, assemble
from .._types import Kind


def load_graph(args: Namespace) -> tuple[Graph, str]:
    """The graph as written, with the weights asked for, and its file's format."""
    if args.weights and args.unweighted:
        raise ValueError("--weights and --unweighted contradict each other")
    graph, format, doubts = load(args.file, args.format, args.header, args.encoding)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=1)
    if args.unweighted:
        graph = assemble(graph._native, graph.labels)
    elif args.weights in graph._attributes and not os.path.exists(args.weights):
        graph = as_graph(graph, args.weights)
    elif args.weights is not None:
        graph = read_weights(args.weights, graph, args.encoding)
    return graph, format


def restate(graph: Graph, kind: Kind, complement: bool) -> tuple[Graph, Kind]:
    """An equivalent question, which needs the complement itself only for a cover."""
    if not complement:
        return graph, kind
    if kind == "cover":
        return graph.complement(), kind
    return graph, "stable" if kind == "clique" else "clique"
