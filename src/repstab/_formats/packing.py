"""Set packing: each vertex is a candidate that needs some items, and no item can be shared."""

import re
from collections.abc import Iterable, Sequence
from itertools import dropwhile
from typing import Any

from .. import _core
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
from .names import doubt_spelling, number_names
from .request import Reading, Request
from .table import to_id, to_number
from .text import all_rows

_DETAILS = "two {} conflict if they need the same {}"


def read_sets(data: bytes, request: Request) -> Reading:
    """Each row is a candidate and its items. A candidate may have several rows."""
    table, lines = listed_rows(data, by_tabs=True)
    require_rows(lines, request, "candidate")
    if request.header:  # Titles above it have one field.
        lines = list(dropwhile(lambda row: len(row.filled) < 2, lines)) or lines
    names: list[str] = []
    needs = []
    for row in lines:
        name, items = split_name(row)
        if not name and not row.fields[0] and (names or not request.header):
            raise ValueError(f"line {row.lines_before + 1}: the first field must name a candidate")
        names.append(name or row.fields[0])
        needs.append(items if name else items[1:])
    skipped = has_header(needs) if request.header is None else request.header
    doubts = doubt_first_row(needs) if request.header is None and not skipped else []
    names, needs, lines = names[skipped:], needs[skipped:], lines[skipped:]
    labels, index = number_names(names)
    doubts += doubt_comments(table) + doubt_members(needs, lines)
    users = _users(map(index.__getitem__, names), needs)
    doubts += doubt_spelling(list(index)) + _doubt_items(users, len(labels))
    details = _DETAILS.format("candidates", "item") + ", below a header" * skipped
    return Reading(from_groups(users.values(), labels), details, doubts, items=list(users))


def _doubt_items(items: dict[str, list[int]], n: int) -> list[str]:
    """Finds an item that may be none, or that may be several."""
    for item in (item for item, users in items.items() if len(set(users)) == n > 2):
        return [
            f"every candidate needs {item!r}, so all conflict; if it is a note, remove it, and if "
            "it is part of their names, put each name in quotes"
        ]
    parts = {item: re.split(r"[\s,;|]+", item.strip("[]{}()")) for item in items}
    leading = {words[0] for words in parts.values()}
    for item in (item for item, words in parts.items() if leading.intersection(words[1:])):
        return [f"{item[:40]!r} is read as one item; if it is several, separate all fields alike"]
    return []


def read_cats(data: bytes, request: Request) -> Reading:
    """An auction of the Combinatorial Auction Test Suite. Its dummy goods are goods like others."""
    _core.require_memory(50.0 * len(data), "reading an auction this large")
    counts: dict[str, int] = {}
    prices: dict[int, float] = {}
    needs = []
    for before, line in all_rows(data):
        fields = line.split()
        if len(fields) == 2 and fields[0].lower() in ("goods", "bids", "dummy") and not prices:
            counts[fields[0].lower()] = to_id(fields[1]) or 0
            continue
        if not counts:  # A title.
            continue
        bid, *goods = map(to_id, [fields[0], *fields[2:-1]])
        price = to_number(fields[1]) if len(fields) > 2 else None
        if bid is None or price is None or fields[-1] != "#":
            raise ValueError(f"line {before + 1}: expected a bid's number, price, goods and '#'")
        known = range(counts.get("goods", 0) + counts.get("dummy", 0))
        if not all(good is not None and good in known for good in goods):
            raise ValueError(f"line {before + 1}: a good is outside 0..{known.stop - 1}")
        if bid in prices:
            raise ValueError(f"line {before + 1}: there is a second bid {bid}")
        prices[bid] = price
        needs.append(goods)
    if "bids" not in counts:
        raise ValueError("there is no line 'bids COUNT'")
    if counts["bids"] != len(prices):
        raise ValueError(
            f"the header promises {counts['bids']} bids, but the file holds {len(prices)}"
        )
    graph = from_groups(_users(range(len(needs)), needs).values(), tuple(prices), prices)
    return Reading(graph, _DETAILS.format("bids", "good"))


def _users(candidates: Iterable[int], needs: Sequence[Sequence[Any]]) -> dict[Any, list[int]]:
    """For each item, the candidates that need it."""
    users: dict[Any, list[int]] = {}
    for candidate, items in zip(candidates, needs, strict=True):
        for item in items:
            users.setdefault(item, []).append(candidate)
    return users
