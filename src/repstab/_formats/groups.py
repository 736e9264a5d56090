"""Groups: each row lists vertices of which a stable set may hold one."""

import re
from collections import Counter
from itertools import chain

from .. import _core
from .advice import SAY_HEADER
from .comments import doubt_comments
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
from .table import to_id


def read_groups(data: bytes, request: Request) -> Reading:
    table, lines = listed_rows(data)
    require_rows(lines, request, "group")
    if request.header is not False:
        refuse_orlib(data)
    if pace := re.search(rb"(?m)^p +hs +\d+ +\d+", data[: 1 << 14]):
        lines = [row for row in lines if row.fields[0] != "c"]
    groups = [split_name(row)[1] for row in lines]
    # PACE's `p hs n m`, or hMETIS's `m n`, which only the extension tells from a group of two.
    stated = _stated_vertices(groups, bool(pace)) if request.header is not False else None
    skipped = request.header
    if skipped is None:
        skipped = has_header(groups) or bool(stated and (pace or request.extension == "hgr"))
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
    heads = [group[0] for group in groups if group]
    counts = Counter(chain.from_iterable(groups))
    unique = len(heads) > 2 and max(counts.values()) > 1 and all(counts[h] == 1 for h in heads)
    if unique and not any(split_name(row)[0] for row in lines):
        doubts.append(
            f"the first field of each row, such as {heads[0]!r}, is read as a member; if it names "
            "the group, put a colon after it, and if it is a candidate that needs the items after "
            "it, pass format='sets' (--format sets)"
        )
    graph = from_groups([[index[name] for name in group] for group in groups], labels)
    return Reading(graph, "at most one vertex of each row" + ", below a header" * skipped, doubts)


def _stated_vertices(groups: list[list[str]], pace: bool) -> range | None:
    """The vertices, if the first row can count them and the rows below it."""
    counts = [to_id(field) or 0 for field in groups[0][2 * pace :]] if groups else []
    m = len(groups) - 1
    if (
        len(counts) == 3
        and counts[2] in (1, 10, 11)
        and m == counts[0] + counts[1] * (counts[2] > 1) > 2
    ):
        raise ValueError(
            "this looks like hMETIS with weights, which is not read; if the first row is a group, "
            "pass header=False (--no-header)"
        )
    if pace and counts[1:] != [m]:
        raise ValueError(f"the first line must be 'p hs VERTICES GROUPS', and there are {m} groups")
    if len(counts) != 2 or m not in counts or (m < 3 and not pace):
        return None
    n = counts[counts[0] == m]
    ids = [to_id(name) for name in set(chain.from_iterable(groups[1:]))]
    vertices = range(n) if 0 in ids else range(1, n + 1)
    if all(v is not None and v in vertices for v in ids):
        _core.require_memory(200.0 * n, f"a graph of {n} vertices")
        return vertices
    if pace:
        raise ValueError(f"a member is not among the {n} vertices that the first line states")
    return None
