"""Dicts of neighbours, and the other dicts that could be mistaken for one."""

from collections.abc import Iterable, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .._labels import by_value, in_fixed_order, is_missing, is_wrapped
from .._warn import warn
from .headers import names_a_pair
from .libraries import list_ends
from .matrices import FOR_EDGES, from_dense


def from_dict(graph: Mapping[Any, Any]) -> Graph:
    return _from_nested_matrix(graph) if _is_nested_matrix(graph) else _from_neighbours(graph)


def _is_nested_matrix(rows: Mapping[Any, Any]) -> bool:
    """Whether every key maps every key to a number, as `DataFrame.to_dict` has it."""
    return bool(rows) and all(
        isinstance(row, Mapping)
        and len(row) == len(rows)
        and all(v in rows and isinstance(entry, Real | np.bool_) for v, entry in row.items())
        for row in rows.values()
    )


def _from_nested_matrix(rows: Mapping[Any, Mapping[Any, Any]]) -> Graph:
    matrix = np.array([[row[v] for v in rows] for row in rows.values()])
    return assemble(from_dense(matrix)._native, tuple(rows))


def _from_neighbours(graph: Mapping[Any, Any]) -> Graph:
    """An edge may be listed at either end or at both, and a neighbour need not be a key."""
    keys = by_value(graph)
    index: dict[Any, int] = {}
    owners = np.array([index.setdefault(key, len(index)) for key in keys], np.int32)
    lists = []
    for vertex, given in graph.items():
        if isinstance(given, str | bytes) or not isinstance(given, Iterable):
            raise TypeError(
                f"the neighbours of {vertex!r} must be a collection, not {given!r}; {FOR_EDGES}"
            )
        lists.append(given.tolist() if isinstance(given, np.ndarray) else list(given))
    try:
        listed = set(chain.from_iterable(lists))
        if any(map(is_wrapped, set(map(type, listed)))):
            lists = list(map(by_value, lists))
            listed = set(chain.from_iterable(lists))
    except TypeError as error:
        raise TypeError(f"a neighbour cannot be a vertex: {error}") from None
    unlisted = list(in_fixed_order(listed.difference(index)))
    _check_not_a_table(graph, lists, listed)
    if doubt := _doubt(graph, listed, unlisted):
        warn(doubt)
    for vertex in unlisted:
        index[vertex] = len(index)
    ends = list_ends(owners, lists, index)
    return assemble(_core.Graph.from_edges(len(index), ends), tuple(index))


def _check_not_a_table(graph: Mapping[Any, Any], lists: list[list[Any]], listed: set[Any]) -> None:
    """A dict of columns has lists of one length."""
    if not listed or len(graph) < 2 or len(set(map(len, lists))) > 1:
        return
    square = len(lists[0]) == len(graph) and all(isinstance(v, Real) for v in listed)
    if square and (listed.isdisjoint(graph) or (listed <= {0, 1} and len(graph) > 2)):
        rows = [set(row) for row in lists]
        if any(len(row) < len(graph) for row in rows) or any(v % 1 for v in listed) or 0 in listed:
            raise ValueError(
                "the values look like the rows of a matrix, not like neighbours; "
                "pass pandas.DataFrame(adj, index=list(adj))"
            )
    if len(graph) < 6 and listed.isdisjoint(graph) and names_a_pair(list(graph)):
        warn(f"the keys {list(graph)} are read as vertices, but may be columns; {FOR_EDGES}")


def _doubt(graph: Mapping[Any, Any], listed: set[Any], unlisted: list[Any]) -> str | None:
    if unlisted:
        spelled = set(map(str, graph))
        for vertex in unlisted:
            if is_missing(vertex):
                return f"the neighbour {vertex} is read as one vertex; leave out missing ones"
            if str(vertex) in spelled:
                return f"the neighbour {vertex!r} and the key of that spelling are two vertices"
            if isinstance(vertex, tuple) and len(vertex) == 2 and vertex[0] in graph:
                return f"the neighbour {vertex!r} is read as a vertex; leave out any edge weights"
    for vertex, row in graph.items():
        if not isinstance(row, Mapping):
            return None
        for neighbour, entry in row.items():
            if isinstance(entry, Real) and not entry and neighbour != vertex:
                return f"({vertex!r}, {neighbour!r}) is an edge though its value is {entry}"
    if graph and listed.isdisjoint(graph) and all(isinstance(key, tuple) for key in graph):
        return f"the keys are read as vertices, but may be edges; {FOR_EDGES}"
    return None
