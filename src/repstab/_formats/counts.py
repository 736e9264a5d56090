"""The numbers of vertices and edges that an edge list states, as those of SNAP and KONECT do."""

import re
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .advice import SAY_HEADER
from .layout import Layout
from .pairs import Pairs
from .request import Reading, Request
from .table import Table, to_id

_HEAD = 4096
_SNAP = re.compile(rb"(?mi)^[#%] *Nodes: *(?P<n>\d{1,18}),? +Edges: *(?P<m>\d{1,18})\s*$")
_KONECT = re.compile(rb"(?m)^[#%] *(?P<m>\d{1,18}) (?P<n>\d{1,18}) (?P<others>\d{1,18})\s*$")


def is_bipartite(data: bytes) -> bool:
    """KONECT numbers each side of such a graph from 1."""
    return re.match(rb"(?i)\s*[%#] *bip\b", data[:_HEAD]) is not None


def check_no_counts_row(layout: Layout, pairs: Pairs, request: Request) -> None:
    """Refuses a first row `n m`, above edges that are listed once or both ways."""
    first = layout.rows[0]
    if pairs.named or pairs.rows <= 3 or len(first.filled) != 2:
        return
    if request.format and len(layout.rows[1].filled) == 2:
        return  # The caller has said that rows like this one are edges.
    n, m = map(to_id, first.filled)
    below = pairs.rows - 1
    counts_edges = m == below or (m is not None and 2 * m == below and pairs.native.m <= m + 1)
    if counts_edges and (
        n in pairs.labels[-2:] or n in range(len(pairs.labels) - 2, len(pairs.labels) + 1)
    ):
        raise ValueError(
            f"line {first.lines_before + 1} may count the vertices and edges, as a header does, "
            f"or be an edge; {SAY_HEADER}"
        )


def apply_counts(reading: Reading, table: Table, layout: Layout, pairs: Pairs) -> Reading:
    """Checks the stated counts, and adds the vertices that have no edge."""
    head = table.data[:_HEAD]
    bipartite = is_bipartite(head)
    konect = _KONECT.search(head)
    if konect and not bipartite and konect["n"] != konect["others"]:
        konect = None
    stated = konect if bipartite else _SNAP.search(head) or konect
    if stated:
        reading = _check_edges(reading, int(stated["m"]), pairs)
    if bipartite:
        sizes = (int(stated["n"]), int(stated["others"])) if stated else (0, 0)
        details = f"{reading.details}; bipartite, with the sides named L and R"
        return reading._replace(graph=_two_sides(pairs, *sizes), details=details)
    if stated:
        return _with_vertices(reading, pairs, int(stated["n"]))
    start = layout.rows[0].lines_before if layout.rows else 0
    for row in (row for row in table.sample if row.lines_before < start):
        n, *m = map(to_id, row.filled)
        if (
            n and len(m) == 1 and m[0] in (pairs.rows, pairs.rows / 2, pairs.native.m)
        ):  # A header `n m`.
            return _with_vertices(reading, pairs, n)
    return reading


def _check_edges(reading: Reading, promised: int, pairs: Pairs) -> Reading:
    mismatch = f"the opening comment promises {promised} edges, but the file holds {pairs.rows}"
    if pairs.rows < promised:
        raise ValueError(f"{mismatch}; if it is not truncated, correct or remove the comment")
    if pairs.native.m <= promised:
        return reading
    return reading._replace(doubts=[*reading.doubts, f"{mismatch}; all of them are read"])


def _with_vertices(reading: Reading, pairs: Pairs, n: int) -> Reading:
    ids, found = pairs.labels, pairs.native.n
    if n == found:
        return reading
    first = 0 if pairs.named or not found or ids[0] == 0 else 1
    if pairs.named or (found and not first <= ids[0] <= ids[-1] < first + n):
        doubt = (
            f"the file states {n} vertices, but the rows name {found}, and only these are read; "
            "to add a vertex without edges, give it a row that names it twice"
        )
        return reading._replace(doubts=[*reading.doubts, doubt])
    _core.require_vertices(n)
    graph = _renumbered(pairs, ids - first, range(first, first + n))
    details = f"{reading.details}; the stated vertices {first}..{first + n - 1}"
    return reading._replace(graph=graph, details=details)


def _two_sides(pairs: Pairs, left: int, right: int) -> Graph:
    """The parser gives vertex v of the right side the id -1 - v."""
    _core.require_vertices(left + right)
    ids = pairs.labels
    lefts = np.union1d(ids[ids >= 0], np.arange(1, left + 1))
    rights = np.union1d(-1 - ids[ids < 0], np.arange(1, right + 1))
    if left and (len(lefts), len(rights)) != (left, right):
        raise ValueError(f"a vertex is outside the stated sides 1..{left} and 1..{right}")
    positions = np.where(
        ids >= 0, np.searchsorted(lefts, ids), len(lefts) + np.searchsorted(rights, -1 - ids)
    )
    labels = [f"L{v}" for v in lefts.tolist()] + [f"R{v}" for v in rights.tolist()]
    return _renumbered(pairs, positions, tuple(labels))


def _renumbered(pairs: Pairs, positions: Any, labels: Any) -> Graph:
    return assemble(_core.Graph.from_edges(len(labels), positions[pairs.native.edges()]), labels)
