"""Edge lists: one edge per row, between two numbers or names."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from .. import _core
from .._graph import Graph, assemble
from .layout import Layout, find_layout, sounds_like_header
from .text import line_at, not_utf8

_FORCE = "to read every row as an edge, pass format='edgelist' or --format edgelist"
# The edge counts in the comments that open the files of SNAP and KONECT.
_COUNT = re.compile(rb"(?mi)^[#%] *(?:Nodes: *\d+,? +Edges: *(\d{1,18})|(\d{1,18}) (\d+) \3)\s*$")


class _Edges(NamedTuple):
    native: _core.Graph
    labels: Any  # An ascending array of ids, or a list of names.
    rows: int
    named_rows: int
    first_named_line: int
    first_row_recurs: bool


def read_edge_list(data: bytes, header: bool | None, guessed: bool) -> tuple[Graph, list[str]]:
    """The graph, and doubts about it. `guessed` says that the caller did not name the format."""
    layout = find_layout(data, header)
    edges = _parse(data, layout)
    doubts = []
    while not layout.settled and not edges.first_row_recurs and len(layout.rows) > 1:
        first, *below = layout.rows
        other_shape = {len(first.fields)}.isdisjoint(len(row.fields) for row in below)
        is_header = sounds_like_header(first.fields, below)
        if not is_header and not (other_shape and len(below) > 1):
            doubts = [_doubt_first_row(layout, edges)]
            break
        layout = layout._replace(rows=below, settled=is_header and not other_shape)
        edges = _parse(data, layout)

    _check_count(data, edges.rows)
    doubts += _doubt_comments(data, layout.separator)
    if guessed:
        _check_not_another_format(layout, edges, header)
        _check_no_total(data, edges)
    return assemble(edges.native, _labels(edges.labels)), doubts


def _parse(data: bytes, layout: Layout) -> _Edges:
    skipped = layout.rows[0].lines_before if layout.rows else len(data)
    try:
        return _Edges(
            *_core.parse_edge_list(data, layout.separator, *layout.columns, layout.width, skipped)
        )
    except UnicodeDecodeError as error:
        raise not_utf8(data, error.object) from None


def _labels(found: Any) -> Sequence[Any]:
    if isinstance(found, list):
        return tuple(found)
    if len(found) and found[-1] - found[0] == len(found) - 1:
        return range(found[0], found[-1] + 1)
    return tuple(found.tolist())


def _doubt_first_row(layout: Layout, edges: _Edges) -> str:
    """Refuses the file if a header is as likely as an edge: in a table whose other names recur."""
    first = layout.rows[0]
    doubt = (
        f"line {first.lines_before + 1}: {first.fields[0]!r} and {first.fields[1]!r} appear in no "
        "other row, so this may be a header or an edge; say which with header=True or False "
        "(--header, --no-header)"
    )
    if layout.separator != " " and edges.native.n < 2 * edges.rows:
        raise ValueError(doubt)
    return f"{doubt}. It is read as an edge"


def _doubt_comments(data: bytes, separator: str) -> list[str]:
    """Finds a skipped line that may be a row: a hashtag, or an error left by a spreadsheet."""
    row = rb"#(N/A|[A-Z/0]+[!?])\s"
    if separator != " ":
        row += rb"|#[^\s#][^\n]*" + re.escape(separator.encode())
    found = re.search(rb"\n(%b)" % row, data) if b"#" in data else None
    if found is None:
        return []
    line = line_at(data, found.start(1))
    return [f"line {line} is skipped as a comment; if it is a row, put its first field in quotes"]


def _check_no_total(data: bytes, edges: _Edges) -> None:
    last = data[-1000:].rstrip().rpartition(b"\n")[2]
    total = re.match(rb'(?i)"?((?:grand )?total|sum)\b', last)
    if total and edges.rows > 1 and data.count(total[1]) == 1:
        raise ValueError(f"the last row looks like a total; remove it, or, {_FORCE}")


def _check_count(data: bytes, rows: int) -> None:
    if stated := _COUNT.search(data[:4096]):
        promised = int(stated[1] or stated[2])
        if rows < promised:
            raise ValueError(
                f"the opening comment promises {promised} edges, but the file holds {rows}; "
                "if it is not truncated, correct or remove the comment"
            )


def _check_not_another_format(layout: Layout, edges: _Edges, header: bool | None) -> None:
    if not edges.rows:
        raise ValueError("there is no edge; for an empty graph, name the format edgelist")
    if 0 < edges.named_rows <= 2 and edges.rows > 3 * edges.named_rows:
        raise ValueError(
            f"line {edges.first_named_line} has a name where the other rows have numbers; "
            f"remove it if it is a note or a total, or, {_FORCE}"
        )
    if isinstance(edges.labels, list):
        return
    first = layout.rows[0]
    if edges.native.n <= 2 < edges.rows and edges.rows == len(first.fields):
        raise ValueError(
            f"this looks like an adjacency matrix; pass numpy.loadtxt(path) instead, or, {_FORCE}"
        )
    counts = [[str(n), str(edges.rows - 1)] for n in edges.labels[-2:]]
    if header is None and edges.rows > 3 and first.fields in counts:
        raise ValueError(
            f"line {first.lines_before + 1} may count the vertices and edges; if so, put "
            f"'p td ' before it (vertices from 1) or pass --header, or, {_FORCE}"
        )
