"""Lower triangles, as PHYLIP, Mash, PLINK and R write them: each row is one entry longer."""

from typing import NamedTuple

import numpy as np

from .. import _core
from .._types import Array
from .entries import is_entry, parse_entries, read_entries
from .request import Reading, Request
from .table import MOST_TITLES, Row, Table, are_labels, counts_up, to_id, to_labels

_HAS_DIAGONAL = {"triangle": True, "rel": True, "strict-triangle": False, "king": False}
_FEW_ROWS = 4  # So few can show a pattern by chance.


class Triangle(NamedTuple):
    first: Row  # Of the triangle itself.
    labelled: bool  # Each row starts with its label.
    skipped: list[Row]
    n: int | None = None  # If the line above states it, by a count or by the labels.
    unlisted: str | None = None  # R gives the first vertex no row, as it has no entry.


def find_triangle(table: Table, fewest_rows: int = 3) -> Triangle | None:
    sample = table.sample
    for start, first in enumerate(sample[:MOST_TITLES]):
        size = len(first.filled)
        if size > 2 or len(sample) - start < fewest_rows:
            continue
        body = sample[start:]
        if len(body) > _FEW_ROWS:  # The last may be cut short, which the reader reports.
            body = body[:-1]
        if any(len(row.filled) != size + k for k, row in enumerate(body)):
            continue
        cells = [cell for row in body[:MOST_TITLES] for cell in row.filled[1:]]
        counts = size == 1 and to_id(first.fields[0]) == _count(table, first) - 1 > 1
        heads = [row.fields[0] for row in body]
        if counts and (counts_up(heads[1:]) or not is_entry(heads[-1])):
            continue  # PHYLIP's count, above labels.
        if 2 * sum(map(is_entry, cells)) >= len(cells):  # The reader reports any others.
            return _framed(table, first, heads)
    return None


def is_triangle(table: Table, request: Request) -> bool:
    return find_triangle(table, 1 if request.extension in _HAS_DIAGONAL else 3) is not None


def _framed(table: Table, first: Row, heads: list[str]) -> Triangle | None:
    """What the line above says about the triangle, if it is a count or the columns' labels."""
    above = table.above(first)
    top = [field for field in above[-1].fields if field] if above else []
    size, named = len(first.filled), are_labels(heads)
    if named and len(top) > 1:
        last = _count(table, first) - 1
        # R's header lacks the last row's label. Others have them all, perhaps after a corner.
        if size == 2 and len(top) == last + 1 and top[1:][: len(heads)] == heads[:last]:
            return Triangle(first, True, above[:-1], len(top) + 1, top[0])
        if size == 2 and len(top) == last + 1 and top[0] not in heads:
            _refuse_odd_label(top[1:], heads)
        indented = next(table.lines(above[-1]))[1].startswith(" ")  # So it has no corner.
        for names in top, top[not indented :]:
            if names[: len(heads)] == heads:
                return Triangle(first, True, above[:-1], len(names))
    n = to_id(top[0]) if len(top) == 1 else None
    if len(top) > 1 and (all(map(is_entry, top)) or set(top) & set(heads)):
        return None  # Another format's header, or labels in another order.
    labelled = named and (size == 2 or n is not None or not all(map(is_entry, heads)))
    if not labelled and (size == 2 or not all(map(is_entry, heads))):
        return None
    return Triangle(first, labelled, above[:-1] if n else above, n)


def _refuse_odd_label(columns: list[str], rows: list[str]) -> None:
    """Where R's layout fits but for a few labels."""
    odd = [(column, row) for column, row in zip(columns, rows, strict=False) if column != row]
    if odd and 2 * len(odd) < len(rows):
        raise ValueError("a triangle's column {!r} stands where its rows have {!r}".format(*odd[0]))


def _count(table: Table, first: Row) -> int:
    return sum(1 for _ in table.lines(first))


def read_triangle(data: bytes, request: Request) -> Reading:
    table = Table(data)
    triangle = find_triangle(table) or find_triangle(table, 1)
    if triangle is None:
        raise ValueError("expected rows of numbers, of which each has one more than the last")
    count = _count(table, triangle.first)
    _core.require_memory(24.0 * count * count, f"a dense matrix of {count} rows")
    names, rows = [triangle.unlisted] if triangle.unlisted else [], []
    shortest = len(triangle.first.filled) - triangle.labelled
    for k, row in enumerate(table.rows(triangle.first)):
        names += row.fields[: triangle.labelled]
        cells, line = row.filled[triangle.labelled :], f"line {row.lines_before + 1}"
        if len(cells) != shortest + k:
            raise ValueError(f"{line}: expected {shortest + k} entries, found {len(cells)}")
        rows.append(np.asarray(parse_entries(cells, line)))
    if not triangle.labelled:
        n = len(rows) + (not _has_diagonal(rows, triangle.n, request))
    elif triangle.n or len(rows) < 2:
        n = len(names)
    else:  # A first label without entries may be a title, and one with them may be the second.
        with_diagonal = _has_diagonal(rows[1 - shortest :], None, request)
        if shortest and not with_diagonal:
            raise ValueError("the first vertex has no row and no label")
        if with_diagonal and not shortest:
            names, rows = names[1:], rows[1:]
        n = len(names)
    if triangle.n not in (None, n):
        raise ValueError(f"the line above the rows states {triangle.n} vertices, but they give {n}")
    labels = to_labels(names) if triangle.labelled else range(n)
    if len(set(labels)) < n:
        raise ValueError("two rows have the same label")
    values = np.zeros((n, n))
    for i, entries in enumerate(rows, n - len(rows)):
        values[i, : len(entries)] = values[: len(entries), i] = entries
    details = f"a lower triangle {'with' if len(rows[-1]) == n else 'without'} the diagonal"
    return read_entries(values, labels, request, details)._replace(skipped=triangle.skipped)


def _has_diagonal(rows: list[Array], n: int | None, request: Request) -> bool:
    """Without labels, n rows with the diagonal have the shape of n + 1 without it."""
    for said in request.format, request.extension:
        if said in _HAS_DIAGONAL:
            return _HAS_DIAGONAL[said]
    if n is not None:
        return n != len(rows) + 1
    # A vertex is nearest to itself, or most like itself: the diagonal holds the extremes.
    ends, others = np.array([row[-1] for row in rows]), np.concatenate([row[:-1] for row in rows])
    extreme = ((ends == 0).all() and (others > 0).all()) or (
        (ends == 1).all() and (others < 1).all()
    )
    if extreme and len(np.unique(others)) > 1:
        return True
    if 2 * sum(row.min() < row[-1] < row.max() for row in rows) > max(len(rows) - 2, _FEW_ROWS):
        return False
    raise ValueError(
        "the last entry of each row may be on the diagonal; if it is, pass format='triangle' "
        "(--format triangle), and if not, format='strict-triangle' (--format strict-triangle)"
    )
