"""Loads the graph that the options describe."""

import os
from argparse import Namespace
from typing import Any

from .._convert import as_graph
from .._formats.load import load
from .._formats.names import Names
from .._formats.request import Reading, Request, checked_request
from .._formats.rules import read_groups, read_limits
from .._formats.table import split
from .._formats.weights import read_weights
from .._graph import Graph, assemble
from .._limits import Model, Objective, as_model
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
        args.columns if args.distance is None else None,
        args.above,
        args.below,
        args.absolute,
        args.undirected,
        args.sheet,
    )
    request = request._replace(weighted=not (args.unweighted or args.weights))
    reading = load(args.file, _for_points(args, request))
    for doubt in reading.doubts:
        warn(doubt)
    graph = reading.graph
    if args.unweighted:
        graph = assemble(graph._stored, graph.labels)
    elif args.weights is not None:
        graph = _weighed(graph, args.weights, args.encoding)
    if isinstance(reading.graph, Model) and graph is not reading.graph:
        graph = as_model(graph, reading.graph._rules, Objective())
    return graph, reading


def _for_points(args: Namespace, request: Request) -> Request:
    if args.distance is None:
        if args.metric:
            raise ValueError("--metric needs --distance")
        return request
    if args.distance < 0:
        raise ValueError(f"--distance must be 0 or more, not {args.distance}")
    if request.threshold or args.format or args.undirected:
        raise ValueError(
            "--distance reads a table of points, and takes no --above, --below, --format or "
            "--undirected"
        )
    return request._replace(
        distance=args.distance,
        metric=args.metric or "euclidean",
        columns=args.columns and tuple(args.columns),
        threads=getattr(args, "threads", None),
    )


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
    if graph.weights is not None or isinstance(graph, Model):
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


def rule_files(args: Namespace) -> list[str]:
    return [*getattr(args, "limits", ()), *getattr(args, "exactly_one", ())]


def rules(args: Namespace, graph: Graph) -> dict[str, Any]:
    """Those of the options `max_size`, `limits` and `exactly_one` that are given."""
    options: dict[str, Any] = {}
    if getattr(args, "max_size", None) is not None:
        if args.max_size < 0:
            raise ValueError(f"--max-size must be 0 or more, not {args.max_size}")
        options["max_size"] = args.max_size
    for name, read in ("limits", read_limits), ("exactly_one", read_groups):
        for path in getattr(args, name, ()):
            options.setdefault(name, []).extend(read(path, graph, args.encoding))
    return options


def restate(graph: Graph, kind: Kind, complement: bool) -> tuple[Graph, Kind]:
    """An equivalent question, which needs the complement itself only for a cover."""
    if isinstance(graph, Model) and (complement or kind != "stable"):
        raise ValueError("a model asks for a stable set, not a clique, a cover or a complement")
    if not complement:
        return graph, kind
    if kind == "cover":
        return graph.complement(), kind
    return graph, "stable" if kind == "clique" else "clique"
