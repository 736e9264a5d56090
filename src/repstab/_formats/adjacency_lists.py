"""Adjacency lists: each row is a vertex, and then its neighbours."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._convert.libraries import list_ends
from .._graph import assemble
from .comments import doubt_comments
from .lists import doubt_first_row, require_rows
from .names import doubt_spelling, number_names
from .request import Reading, Request
from .table import MOST_TITLES, Row, Table, is_default_header, is_fraction, split, to_id

_HEADER = re.compile(r"(?i).*\b(neighbou?rs?|adjacent|adjacency)(\b|\d)")


class _Lists(NamedTuple):
    rows: list[list[str]]
    skipped: list[Row]  # Titles and a header.


def read_adjacency_lists(data: bytes, request: Request) -> Reading:
    table = Table(data)
    rows, skipped = _lists(table, request.header)
    if any(name == "{}" or name.startswith("{'") for row in rows for name in row):
        raise ValueError("rows with attributes in braces are not lists of neighbours")
    details = "a vertex and its neighbours in each row"
    details += f", below line {skipped[-1].lines_before + 1}" if skipped else ""
    return from_neighbours(table, rows, request)._replace(details=details, skipped=skipped[:-1])


def from_neighbours(table: Table, rows: list[list[str]], request: Request) -> Reading:
    require_rows(rows, request, "vertex")
    labels, index = number_names(chain((row[0] for row in rows), *rows))
    owners = np.array([index[row[0]] for row in rows], np.int32)
    native = _core.Graph.from_edges(len(labels), list_ends(owners, [r[1:] for r in rows], index))
    doubts = doubt_comments(table) + doubt_spelling(list(index))
    doubts += doubt_first_row(rows) if request.header is None else []
    return Reading(assemble(native, labels), doubts=doubts)


def may_be_adjacency_lists(sample: Sequence[Row]) -> bool:
    """Whether no two rows start alike, and no row names a vertex twice."""
    rows = [_names(row) for row in sample]
    heads = {row[0] for row in rows}
    return len(heads) == len(rows) and all(len(set(row)) == len(row) for row in rows)


def are_adjacency_lists(table: Table, header: bool | None) -> bool:
    """Whether this reading explains the whole table, and a list of pairs does not."""
    sample = table.sample[_titles(table.sample, header) :]
    rows = [_names(row) for row in sample]
    if not rows or len({row[0] for row in rows}) < len(rows) or not all(row[0] for row in rows):
        return False
    if len(rows) > 1 and all(map(_has_colon, sample)):
        return True
    marked = is_from_networkx(table.data)
    # Pairs; the last may be cut short, and an empty second field declares a vertex.
    paired = all(len(row.fields) == 2 for row in sample[:-1]) or table.separator != " "
    if not marked and ((paired and max(map(len, rows)) <= 2) or not may_be_adjacency_lists(sample)):
        return False
    if not marked and not _has_matching_row(table, rows):
        return False
    return _are_consistent(_lists(table, header).rows, marked)


def is_from_networkx(data: bytes) -> bool:
    """Whether it opens with the comments of `write_adjlist`, which `write_edgelist` lacks."""
    return re.match(rb"#.*\n# GMT ", data) is not None


def _has_matching_row(table: Table, rows: list[list[str]]) -> bool:
    """Tries one neighbour first, which spares splitting a long list of pairs with weights.

    It must have a row. If all rows are equally long, that row must also list the vertex in turn.
    """
    head, *others = max(reversed(rows), key=len)  # The first may be a header.
    regular = len(set(map(len, rows))) == 1
    if (
        not others
        or len({(to_id(name) is None, is_fraction(name)) for name in (head, *others)}) > 1
    ):
        return False
    spellings = {others[-1], str(_key(others[-1]))}
    names = b"|".join(re.escape(name[:200].encode()) for name in spellings)
    pattern = rb' *"?(?:%b)(?![^\s",;|]).*' % names
    found = re.match(pattern, table.data) or re.search(b"\n" + pattern, table.data)
    if found is None or not regular:
        return found is not None
    listed = split(found[0].decode(errors="replace").strip(), table.separator)
    return _key(head) in map(_key, filter(None, listed[1:]))


def _are_consistent(rows: list[list[str]], marked: bool) -> bool:
    """Every vertex has a row, and the edges are all listed at both ends, or all at the first."""
    keys = [[_key(name) for name in row] for row in rows]
    place = {row[0]: k for k, row in enumerate(keys)}
    if len(place) < len(rows) or not all(key in place for row in keys for key in row):
        return False
    arcs = {(k, place[key]) for k, row in enumerate(keys) for key in row[1:]}
    # Numbers could also be a METIS file that is cut short, if the first can count its vertices.
    n = keys[0][0]
    below = (key for row in keys[1:] for key in row)
    counted = (isinstance(key, int) and 0 < key <= n for key in below)
    like_metis = isinstance(n, int) and n >= len(rows) and all(counted)
    if marked or (not like_metis and all(u < v for u, v in arcs)):
        return True
    return (not like_metis or len(rows) > 3) and all((v, u) in arcs for u, v in arcs)


def _lists(table: Table, header: bool | None) -> _Lists:
    _core.require_memory(50.0 * len(table.data), "reading adjacency lists this large")
    start = _titles(table.sample, header)
    rows = []
    for row in table.rows(table.sample[start]) if start < len(table.sample) else ():
        rows.append(_names(row))
        if not rows[-1][0]:
            raise ValueError(f"line {row.lines_before + 1}: the first field must name a vertex")
    heads = {row[0] for row in rows}
    for names in rows:
        if len(names) == 2 and (neighbours := unpacked(names[1], heads)) is not None:
            names[1:] = neighbours
    return _Lists(rows, table.sample[:start])


def unpacked(field: str, heads: set[str]) -> list[str] | None:
    """The vertices of a field such as `b;c` or `[1, 2]`, if each of them has a row."""
    if field in heads:
        return None
    for separator in "[,;|]", r"\s":
        names = [name.strip(" '") for name in re.split(separator, field.strip("[]{}()"))]
        if heads.issuperset(filter(None, names)):
            return list(filter(None, names))
    return None


def _names(row: Row) -> list[str]:
    """Also reads `a: b, c` and `a: [b, c]`."""
    head, *others = row.fields
    if _has_colon(row):
        head, _, rest = (head + " ").partition(": ")
        others = [name.strip(" ,[]'") for name in (rest, *others)]
    return [head, *filter(None, others)]


def _has_colon(row: Row) -> bool:
    return ": " in row.fields[0] + " "


def _key(name: str) -> Any:
    number = to_id(name) if name[0] in "-0123456789" else None
    return name if number is None else number


def _titles(sample: list[Row], header: bool | None) -> int:
    """How many leading rows are titles or a header: words above numbers, or one that says so."""
    if header is False or not sample:
        return 0
    top = sample[0].fields
    if len(sample) > 1 and not top[0] and is_default_header(top[1:]):
        return 1
    rows = [_names(row) for row in sample]
    words = [k for k, row in enumerate(rows) if to_id(row[0]) is None]
    if words and len(words) == words[-1] + 1 < min(len(rows), MOST_TITLES):
        below = set(chain.from_iterable(rows[len(words) :]))
        if all(to_id(name) is not None for name in below):
            return len(words)
    return int(bool(header or _HEADER.match(" ".join(rows[0])[:200].replace("_", " "))))
