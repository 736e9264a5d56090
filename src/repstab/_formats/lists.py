"""Rows that are lists of names, as the files of groups and of sets have them."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .advice import SAY_HEADER
from .names import doubt_spelling
from .request import Request
from .table import Row, Table, is_fraction, to_id


def from_groups(
    groups: Iterable[Sequence[int]], labels: Sequence[Any], weights: Any = None
) -> Graph:
    groups = list(groups)
    members = np.fromiter(chain.from_iterable(groups), np.int32)
    offsets = np.cumsum([0, *map(len, groups)])
    return assemble(_core.AnyGraph(len(labels), offsets, members, None), labels, weights)


def listed_rows(data: bytes, by_tabs: bool = False) -> tuple[Table, list[Row]]:
    """All rows. With `by_tabs`, tabs make blanks part of the names."""
    _core.require_memory(50.0 * len(data), "reading lists this large")
    table = Table(data)
    if by_tabs and table.separator == " " and re.search(rb"(?m)^[^#%\n][^\n\t]*\t", data):
        table.separator = "\t"
    return table, list(table.rows(table.sample[0])) if table.sample else []


def require_rows(rows: Sequence[Any], request: Request, what: str) -> None:
    if not rows and request.format is None:
        raise ValueError(f"there is no {what}; for an empty graph, name the format")


def split_name(row: Row) -> tuple[str, list[str]]:
    """A row may start with a name of its own and a colon. Gives that name, and the other fields."""
    fields = row.fields
    if ":" in "".join(fields):
        for k in (k for k, field in enumerate(fields) if ": " in field + " "):
            last, _, rest = (fields[k] + " ").partition(": ")
            name = " ".join([*fields[:k], last]).strip()
            return name, list(filter(None, [rest.strip(), *fields[k + 1 :]]))
    return "", list(filter(None, fields))


def has_header(lists: list[list[str]]) -> bool:
    """Words above numbers."""
    if len(lists) < 2 or not lists[0] or any(to_id(name) is not None for name in lists[0]):
        return False
    return all(to_id(name) is not None for name in chain.from_iterable(lists[1:]))


def doubt_first_row(lists: list[list[str]]) -> list[str]:
    """A first row of words that shares none with the others may be a title or a header."""
    if len(lists) < 2 or any(to_id(name) is not None for name in lists[0]):
        return []
    if not set(lists[0]).isdisjoint(chain.from_iterable(lists[1:])):
        return []
    return [
        f"the first row shares no name with another, so it may be a header or data; {SAY_HEADER}"
    ]


def doubt_members(lists: list[list[str]], lines: list[Row]) -> list[str]:
    """Refuses a field such as `1 2` among commas, which as one name would lose its conflicts."""
    names = list(dict.fromkeys(chain.from_iterable(lists)))
    odd = [name for name in names if not name.isdecimal() and to_id(name) is None]
    for name in odd:
        parts = re.split(r"[\s,;|]+", name.strip("[]{}(), "))
        if not is_fraction(name) and None not in map(to_id, parts):
            line = next(row for row, listed in zip(lines, lists, strict=True) if name in listed)
            raise ValueError(
                f"line {line.lines_before + 1}: {name[:40]!r} is not one vertex or item; separate "
                "all fields alike, with no brackets"
            )
    for name in filter(is_fraction, odd):
        return [f"{name!r} is read as a name; a row holds names only, and no weights"]
    return doubt_spelling(odd)
