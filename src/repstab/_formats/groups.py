"""Groups: each row lists vertices of which a stable set may hold one."""

import re
from collections import Counter
from itertools import chain

import numpy as np

from .. import _core
from .._graph import assemble
from .comments import doubt_comments
from .names import doubt_names
from .request import Reading, Request
from .table import Row, Table, is_fraction, to_id, to_labels


def read_groups(data: bytes, request: Request) -> Reading:
    _core.require_memory(50.0 * len(data), "reading groups this large")
    table = Table(data)
    lines = list(table.rows(table.sample[0])) if table.sample else []
    lines = [
        row for row in lines if not "".join(row.fields).startswith("```")
    ]  # Markdown's fences.
    if not lines and request.format is None:
        raise ValueError("there is no group; for an empty graph, name the format groups")
    groups = [_members(row) for row in lines]
    skipped = _has_header(groups) if request.header is None else request.header
    groups, lines = groups[skipped:], lines[skipped:]
    names = list(dict.fromkeys(chain.from_iterable(groups)))
    _refuse_unsplit_fields(names, groups, lines)
    labels = to_labels(names)
    ordered = sorted(set(labels)) if labels and isinstance(labels[0], int) else labels
    position = {label: v for v, label in enumerate(ordered)}
    index = {name: position[label] for name, label in zip(names, labels, strict=True)}
    members = np.array([index[name] for group in groups for name in group], np.int32)
    native = _core.Graph.from_groups(len(ordered), np.cumsum([0, *map(len, groups)]), members)

    named = any(_name_ends(row) is not None for row in lines)
    found = doubt_names(names), None if named else _doubt_columns(groups)
    doubts = [*doubt_comments(table), *filter(None, found)]
    if request.header is None and not skipped and _is_stray(groups):
        doubts.append(
            f"members of the first row, such as {groups[0][0]!r}, appear in no other, so this "
            "may be a header; say whether with header=True or False (--header, --no-header)"
        )
    details = "at most one vertex of each row" + ", below a header" * skipped
    return Reading(assemble(native, tuple(ordered)), details, doubts)


def _name_ends(row: Row) -> int | None:
    """A row may start with the group's own name and a colon. This finds the colon."""
    return next((k for k, field in enumerate(row.fields) if ": " in field + " "), None)


def _members(row: Row) -> list[str]:
    fields = row.fields
    if (k := _name_ends(row)) is not None:
        fields = [(fields[k] + " ").partition(": ")[2].strip(), *fields[k + 1 :]]
    return list(filter(None, fields))


def _has_header(groups: list[list[str]]) -> bool:
    """Words above numbers."""
    if len(groups) < 2 or not groups[0] or any(to_id(name) is not None for name in groups[0]):
        return False
    return all(to_id(name) is not None for name in chain.from_iterable(groups[1:]))


def _is_stray(groups: list[list[str]]) -> bool:
    """Whether the first row alone shares no member."""
    counts = Counter(chain.from_iterable(map(set, groups)))
    alone = [all(counts[name] == 1 for name in group) for group in groups if group]
    return len(alone) > 2 and alone[0] and not any(alone[1:]) and bool(groups[0])


def _refuse_unsplit_fields(names: list[str], groups: list[list[str]], lines: list[Row]) -> None:
    """A field such as `1 2` among commas would be one vertex, and lose its conflicts."""
    for name in names:
        parts = re.split(r"[\s,;|]+", name.strip("[]{}(), "))
        if to_id(name) is None and not is_fraction(name) and None not in map(to_id, parts):
            line = next(row for row, group in zip(lines, groups, strict=True) if name in group)
            raise ValueError(
                f"line {line.lines_before + 1}: {name[:40]!r} is not one vertex; separate all "
                "members alike, with no brackets"
            )


def _doubt_columns(groups: list[list[str]]) -> str | None:
    """Finds a first column that names the groups, or fractions, which may be prices."""
    counts = Counter(chain.from_iterable(groups))
    if fraction := next(filter(is_fraction, counts), None):
        return f"{fraction!r} is read as a vertex; a row holds members only, and no weights"
    heads = [group[0] for group in groups if group]
    if len(heads) > 2 and max(counts.values()) > 1 and all(counts[head] == 1 for head in heads):
        return (
            f"the first field of each row, such as {heads[0]!r}, is read as a vertex; if it names "
            "the group, put a colon after it"
        )
    return None
