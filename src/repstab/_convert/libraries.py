"""Graph objects of other libraries."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble


def from_networkx(graph: Any, attribute: str | None) -> Graph:
    if graph.is_directed():
        raise _directed("graph.to_undirected()")
    index = {node: v for v, node in enumerate(graph)}
    lists = [neighbours for _, neighbours in graph.adjacency()]
    owners = np.fromiter((index[node] for node, _ in graph.adjacency()), np.int32, len(index))
    ends = list_ends(owners, lists, index)
    return _build(ends, tuple(index), attribute, lambda a: [d.get(a) for d in graph.nodes.values()])


def from_igraph(graph: Any, attribute: str | None) -> Graph:
    if graph.is_directed():
        raise _directed("graph.as_undirected()")
    known = graph.vs.attributes()
    labels: Sequence[Any] = range(graph.vcount())
    if "name" in known and len(set(graph.vs["name"]) - {None}) == len(labels):
        labels = tuple(graph.vs["name"])
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32)
    missing = [None] * len(labels)
    return _build(ends, labels, attribute, lambda a: graph.vs[a] if a in known else missing)


def from_rustworkx(graph: Any, attribute: str | None) -> Graph:
    if hasattr(graph, "to_undirected"):
        raise _directed("graph.to_undirected()")
    labels = tuple(graph.node_indices())  # Ascending, with holes where nodes were removed.
    ends = np.searchsorted(labels, np.fromiter(chain.from_iterable(graph.edge_list()), np.int64))
    return _build(ends, labels, attribute, lambda a: [_field(graph[v], a) for v in labels])


def list_ends(owners: Any, lists: Sequence[Any], index: Mapping[Any, int]) -> Any:
    """The edges from each owner to the vertices of its list, as positions."""
    sources = np.repeat(owners, np.fromiter(map(len, lists), np.intp, len(lists)))
    targets = np.fromiter(map(index.__getitem__, chain.from_iterable(lists)), np.int32)
    return np.column_stack([sources, targets])


def _build(
    ends: Any, labels: Sequence[Any], attribute: str | None, values: Callable[[str], list[Any]]
) -> Graph:
    attributes = {} if attribute is None else {attribute: values(attribute)}
    return assemble(_core.Graph.from_edges(len(labels), ends), labels, None, attributes)


def _field(payload: Any, name: str) -> Any:
    return payload.get(name) if isinstance(payload, Mapping) else getattr(payload, name, None)


def _directed(cure: str) -> ValueError:
    return ValueError(f"the graph is directed; to ignore the directions, pass {cure}")
