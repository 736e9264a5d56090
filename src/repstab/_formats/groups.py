"""Groups: each row lists vertices of which a stable set may hold one."""

from collections import Counter
from itertools import chain

from .advice import SAY_HEADER
from .comments import doubt_comments
from .hypergraphs import is_pace, stated_vertices
from .lists import (
    doubt_first_row,
    doubt_members,
    from_groups,
    has_header,
    listed_rows,
    require_rows,
    split_name,
)
from .names import number_names
from .orlib import refuse_orlib
from .request import Reading, Request
from .table import MOST_TITLES


def read_groups(data: bytes, request: Request) -> Reading:
    table, lines = listed_rows(data)
    require_rows(lines, request, "group")
    if any(is_pace(row.fields) for row in lines[:MOST_TITLES]):
        lines = [row for row in lines if row.fields[0] != "c"]  # Comments.
    groups = [split_name(row)[1] for row in lines]
    signed, stated = False, None
    if groups and request.header is not False:
        refuse_orlib(data)
        signed = is_pace(groups[0]) or request.extension == "hgr"
        stated = stated_vertices(groups, signed)
    skipped = signed or has_header(groups) if request.header is None else request.header
    doubts = doubt_comments(table)
    if stated and not skipped:
        doubts.append(
            f"line {lines[0].lines_before + 1} is read as a group, but may be a header that "
            f"counts the groups and vertices; {SAY_HEADER}"
        )
    elif request.header is None and not skipped:
        doubts += doubt_first_row(groups)
    groups, lines = groups[skipped:], lines[skipped:]
    labels, index = number_names(chain(*groups, map(str, stated if stated and skipped else ())))
    doubts += doubt_members(groups, lines)
    if not any(split_name(row)[0] for row in lines):
        doubts += _doubt_first_column(groups)
    graph = from_groups([[index[name] for name in group] for group in groups], labels)
    return Reading(graph, "at most one vertex of each row" + ", below a header" * skipped, doubts)


def _doubt_first_column(groups: list[list[str]]) -> list[str]:
    heads = [group[0] for group in groups if group]
    counts = Counter(chain.from_iterable(groups))
    if len(heads) < 3 or max(counts.values()) == 1 or any(counts[head] > 1 for head in heads):
        return []
    return [
        f"the first field of each row, such as {heads[0]!r}, is read as a member; if it names "
        "the group, put a colon after it, and if it is a candidate that needs the items after "
        "it, pass format='sets' (--format sets)"
    ]
