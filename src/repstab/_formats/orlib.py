"""Set packing in the layout of OR-Library."""

import re
from itertools import chain
from typing import Any

from .. import _core
from .lists import from_groups
from .request import Reading, Request
from .table import to_number
from .text import all_rows


def read_orlib(data: bytes, request: Request) -> Reading:
    """The counts `m n`, the n weights, then m times a count and so many vertices."""
    _core.require_memory(50.0 * len(data), "reading lists this large")
    weights, groups = _parse_orlib(data)
    graph = from_groups(groups, range(1, len(weights) + 1), weights)
    return Reading(graph, "at most one vertex of each constraint")


def refuse_orlib(data: bytes) -> None:
    """Set covering has the same layout as set packing, so only the caller can tell which it is."""
    if not re.search(rb"\n[ \t]*\d+[ \t\r]*\n", data):  # Each count has a line of its own.
        return
    try:
        groups = _parse_orlib(data)[1]
    except ValueError:
        return
    if len(groups) > 1:
        raise ValueError(
            "this has the layout of OR-Library: counts, weights, and then constraints; if they "
            "are those of set packing, pass format='orlib' (--format orlib)"
        )


def _parse_orlib(data: bytes) -> tuple[list[float], list[list[int]]]:
    fields = chain.from_iterable(
        ((before + 1, field) for field in line.split()) for before, line in all_rows(data)
    )

    def take(what: str, allowed: range | None = None) -> Any:
        line, field = next(fields, (0, ""))
        number = to_number(field)
        if not line:
            raise ValueError(f"the file ends where {what} is expected; is it truncated?")
        if number is None or (
            allowed is not None and not (type(number) is int and number in allowed)
        ):
            raise ValueError(f"line {line}: expected {what}, found {field[:40]!r}")
        return number

    counts = range(len(data))
    m, n = take("the number of constraints", counts), take("the number of vertices", counts)
    weights = [take("a weight") for _ in range(n)]
    vertex, vertices = f"a vertex in 1..{n}", range(1, n + 1)
    groups = [
        [take(vertex, vertices) - 1 for _ in range(take("the size of a constraint", counts))]
        for _ in range(m)
    ]
    for line, _ in fields:
        raise ValueError(f"line {line}: there is more than the {m} constraints that were promised")
    return weights, groups
