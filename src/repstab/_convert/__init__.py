"""Turns whatever the caller holds into a Graph. No graph library is imported here."""

import os
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._graph import Graph, assemble
from .._limits import Model, Objective, as_model
from .._types import Array, WeightsLike
from . import libraries, matrices


def as_graph(adj: Any, weights: WeightsLike = None) -> Graph:
    """The graph of `adj`, with `weights` in place of any that it carries."""
    if type(adj) is np.ndarray:
        graph = matrices.from_dense(adj)
    else:
        graph = _convert(adj, weights if isinstance(weights, str) else None)
    if weights is None:
        return graph
    if isinstance(weights, str):
        weights = _attribute(graph, weights)
    weighed = assemble(graph._stored, graph.labels, weights, graph._attributes)
    return as_model(weighed, graph._rules, Objective()) if isinstance(graph, Model) else weighed


def as_graph_with(
    adj: Any, values: WeightsLike, role: str, weights: WeightsLike = None
) -> tuple[Graph, Array]:
    """The graph, and a second number for each vertex in any form of weights. `role` names those."""
    graph = as_graph(adj, weights)
    if values is None:
        raise TypeError(f"{role} must give a number for each vertex, not None")
    try:
        found = as_graph(adj if isinstance(values, str) else graph, values).weights
    except (TypeError, ValueError) as error:
        raise type(error)(f"in {role}, which is read as weights are: {error}") from None
    assert found is not None
    return graph, found


def _convert(adj: Any, attribute: str | None) -> Graph:
    if isinstance(adj, Graph):
        return adj
    if _is(adj, "networkx", "Graph"):
        return libraries.from_networkx(adj, attribute)
    if _is(adj, "igraph", "Graph"):
        return libraries.from_igraph(adj, attribute)
    if _is(adj, "rustworkx", "PyGraph", "PyDiGraph"):
        return libraries.from_rustworkx(adj, attribute)
    if _is(adj, "scipy.sparse", "spmatrix", "sparray"):
        return matrices.from_sparse(adj)
    if _is(adj, "pandas", "DataFrame"):
        from .frames import from_frame

        return from_frame(adj)
    if _is(adj, "numpy.ma", "MaskedArray"):
        return matrices.from_dense(np.asarray(adj.filled(0)))
    if _is(adj, "networkx.classes.reportviews", "OutEdgeView", "NodeView"):
        raise TypeError(
            f"expected a graph, not its {type(adj).__name__}; pass the graph itself, or, "
            + matrices.FOR_EDGES
        )
    if isinstance(adj, Mapping):
        from .dicts import from_dict

        return from_dict(adj)
    if isinstance(adj, str | bytes | os.PathLike):
        raise TypeError(f"expected a graph, not a path; load it with repstab.read({adj!r})")
    if isinstance(adj, Sequence) or hasattr(adj, "__array__"):
        return matrices.from_rows(adj)
    raise TypeError(
        "expected an adjacency matrix, a dict of neighbours, or a graph of repstab, NetworkX, "
        f"igraph or rustworkx, not {type(adj).__name__}; for edges, use Graph.from_edges"
    )


def _is(adj: Any, module: str, *classes: str) -> bool:
    library = sys.modules.get(module)
    return library is not None and any(isinstance(adj, getattr(library, c, ())) for c in classes)


def _attribute(graph: Graph, name: str) -> Sequence[Any]:
    values = graph._attributes.get(name)
    if values is None:
        if name == "weight" and graph.weights is not None:
            return graph.weights.tolist()  # type: ignore[no-any-return]
        raise ValueError(f"the vertices have no attribute {name!r} to take weights from")
    for label, value in zip(graph.labels, values, strict=True):
        if value is None:
            raise ValueError(f"vertex {label!r} has no attribute {name!r}")
    return values
