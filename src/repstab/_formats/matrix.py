"""A matrix as a table, with or without labels above its columns and before its rows."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._convert.frames import column_order, mismatch
from .._convert.headers import names_a_pair, source_and_target
from .._graph import assemble
from .._types import Array
from .comments import commented_header
from .entries import is_entry, parse_entries, read_entries, to_entry
from .request import Reading, Request
from .table import (
    MOST_TITLES,
    Row,
    Table,
    are_labels,
    counts_up,
    is_fraction,
    to_id,
    to_labels,
    to_number,
)

_NARROW = 4  # A table of up to so many columns could as well be pairs with weights.


class Frame(NamedTuple):
    """Where the entries are."""

    body: list[Row]  # The rows of the sample that hold entries.
    header: list[str] | None  # The labels of the columns.
    indexed: bool  # Whether each row starts with its label.

    @property
    def n(self) -> int:
        return len(self.header) if self.header else len(self.body[0].fields) - self.indexed


def read_matrix(data: bytes, request: Request) -> Reading:
    table = Table(data)
    if not table.sample:
        raise ValueError("there is no row")
    frame = guess_frame(table, request.header) or next(_frames(table, request.header), None)
    if frame is None:
        raise ValueError(_why_no_matrix(table))
    labels, order, doubts = _labels(table, frame)
    values = _entries(table, frame)
    values = values if order == sorted(order) else values[:, order]
    sides = ["rows"] * frame.indexed + ["columns"] * bool(frame.header)
    labelled = f"labelled {' and '.join(sides)}" if sides else "no labels"
    reading = read_entries(values, labels, request, labelled)
    above = table.above(frame.body[0])
    skipped = above[:-1] if frame.header else above
    return reading._replace(doubts=[*doubts, *reading.doubts], skipped=skipped)


def read_weighted_matrix(data: bytes, request: Request) -> Reading:
    """The number of vertices, a row of their weights, and then the entries."""
    table = Table(data)
    weights = _weights_row(table)
    if weights is None:
        raise ValueError("expected a count n, a row of n weights, and then rows of n entries")
    values = _entries(table, Frame(table.sample[2:], None, False))
    reading = read_entries(values, range(len(weights)), request, "weights in the second row")
    return reading._replace(graph=assemble(reading.graph._native, reading.graph.labels, weights))


def refuse_weights_row(table: Table, header: bool | None) -> None:
    if not header and _weights_row(table) and not counts_up(table.sample[1].filled):
        raise ValueError(
            f"line {table.sample[1].lines_before + 1} stands between a count and a matrix; if it "
            "holds the weights, pass format='weighted-matrix' (--format weighted-matrix), and if "
            "the labels, header=True (--header)"
        )


def _weights_row(table: Table) -> list[float | None] | None:
    if len(table.sample) < 3:
        return None
    count, weights, entries = (row.filled for row in table.sample[:3])
    if count != [str(len(weights))] or len(entries) != len(weights):
        return None
    numbers = list(map(to_number, weights))
    rows = sum(1 for _ in islice(table.lines(table.sample[2]), len(weights) + 1))
    return numbers if None not in numbers and rows == len(weights) else None


def _labels(table: Table, frame: Frame) -> tuple[Sequence[Any], list[int], list[str]]:
    """The labels of the rows, the column of each, and doubts about that."""
    heads = [row.fields[0] for row in table.rows(frame.body[0])] if frame.indexed else frame.header
    if not heads:
        return range(frame.n), [], []
    names = frame.header or heads
    labels, columns = to_labels(heads), to_labels(names)
    order = column_order(labels, columns)
    if order is not None:
        return labels, order, []
    if len(heads) == len(names) and _is_half_labelled(names, heads):
        doubt = "only one side has labels, so the rows are taken to be in the order of the columns"
        return (columns if counts_up(heads) else labels), [], [doubt]
    raise ValueError(mismatch(labels, columns))


def guess_frame(table: Table, header: bool | None) -> Frame | None:
    """The frame of a matrix, if that explains the table better than a list of pairs does."""
    if all(len(row.fields) < 3 for row in table.sample):
        return None
    return next((frame for frame in _frames(table, header) if _is_convincing(frame)), None)


def is_nearly_matrix(table: Table) -> bool:
    """Whether it has a matrix's labels or entries, so that the flaw to report is a matrix's."""
    if len(table.sample) < 3:
        return False
    top, *body = (row.filled for row in table.sample)
    width = max(map(len, body))
    seconds = [row[1] for row in body if len(row) > 1]
    if width < 3 or 2 * sum(map(is_entry, seconds)) <= len(body):
        return False
    if any(len({row[k] for row in body if not is_entry(row[k])} & set(top)) > 2 for k in (0, -1)):
        return True
    if any(
        names_a_pair(row.fields[:50]) for row in [*table.sample[:3], commented_header(table)] if row
    ):
        return False
    # Pairs do not have fractions for a second vertex, nor only 0 and 1 for both.
    if width > _NARROW and all(is_entry(cell) for row in body[:MOST_TITLES] for cell in row[1:50]):
        return any(map(is_fraction, seconds)) or {c for row in body for c in row[1:]} <= {"0", "1"}
    return {cell for row in (top, *body) for cell in row[:2]} <= {"0", "1"}


def _frames(table: Table, header: bool | None) -> Iterator[Frame]:
    """Every way in which the table has the shape of a matrix, the likeliest first."""
    sample = _without_padding(table.sample)
    for start, top in enumerate(sample[:MOST_TITLES]):
        first, below = top.fields, sample[start + 1 :]
        if not _are_mostly_entries(below):
            continue
        width = max((len(row.fields) for row in below), default=len(first))
        count = sum(1 for _ in islice(table.lines(top), max(width, len(first)) + 3))
        if header is not False and below:
            cornered = len(first) == width
            frame = Frame(below, first[cornered:], True)
            fits = len(first) in (width - 1, width)
            if fits and _is_labelled(frame, first[0] if cornered else "", count - 1, header):
                yield frame
            square = count - 1 == width == len(first) == len(set(first))
            if square and _are_entries([row.fields[0] for row in below]):
                yield Frame(below, first, False)
        narrow = len(first) != width and not (any(first[1:]) and is_entry(first[0]))
        if not _are_mostly_entries([top]) or (narrow and len(top.filled) < max(2, width - 1)):
            if source_and_target(first):
                return
            continue  # A title.
        body = sample[start:]
        if not header and len(first) == width:
            heads = [row.fields[0] for row in body]
            if count == width and _are_entries(heads) and (first[0] or not counts_up(first[1:])):
                yield Frame(body, None, False)
            if count == width - 1 and are_labels(heads):
                yield Frame(body, None, True)
        if any(first[1:]):
            return


def _without_padding(sample: list[Row]) -> list[Row]:
    """Some programs end every row with a separator."""
    padded = all(len(row.fields) > 1 and not row.fields[-1] for row in sample)
    return [row._replace(fields=row.fields[:-1]) for row in sample] if padded else sample


def _is_labelled(frame: Frame, corner: str, count: int, header: bool | None) -> bool:
    """On both sides. True also if they differ, in a table that is clearly meant as a matrix."""
    names = frame.header or []
    heads = [row.fields[0] for row in frame.body]
    if not names or not are_labels(names) or not are_labels(heads):
        return False
    cells = [cell for row in frame.body for cell in row.fields[1:]]
    if corner and _are_entries([corner]) and not header:  # The first row may be entries too.
        return count == len(names) > 2 and counts_up(names) and set(cells) <= {"0", "1"}
    shared = len(set(to_labels(heads)) & set(to_labels(names)))
    if shared == len(heads) and (count == len(names) or len(names) > _NARROW):
        return True
    if len(names) > 2 and count == len(names) and _is_half_labelled(names, heads):
        return True
    sparse = 3 * sum(not _core.to_value(cell or "0") for cell in cells) >= len(cells)
    if to_id(names[0]) is not None:
        return bool(corner) and sparse and len(names) > 1
    return 2 * shared >= len(names) > 1 and not source_and_target([corner, *names])


def _is_half_labelled(names: list[str], heads: list[str]) -> bool:
    """Whether one side has names, and the other the row numbers of a data frame."""
    numbers, words = (heads, names) if counts_up(heads) else (names, heads)
    return counts_up(numbers) and are_labels(words) and all(to_id(word) is None for word in words)


def _are_entries(fields: list[str]) -> bool:
    return all(is_entry(field) for field in fields[:50])


def _are_mostly_entries(rows: list[Row]) -> bool:
    """After the first field. A wide matrix may have one mistyped, which is then reported."""
    cells = (cell for row in rows[:MOST_TITLES] for cell in row.fields[1:50])
    strays = list(islice((cell for cell in cells if not is_entry(cell)), 2))
    return not strays or (len(strays) == 1 and len(rows[0].fields) > _NARROW)


def _is_convincing(frame: Frame) -> bool:
    n = frame.n
    by_name = frame.indexed and frame.header and to_id(frame.header[0]) is None
    by_name = by_name and to_id(frame.body[0].fields[0]) is None
    if not by_name and source_and_target(frame.header or ()):
        return False
    if by_name or n > 2 * _NARROW:
        return any(cell for row in frame.body for cell in row.fields[1:])
    rows = [row.fields[frame.indexed :] for row in frame.body]
    if len(rows) != n or any(len(row) != n for row in rows):
        return frame.indexed and frame.header is not None
    if n < 3:
        return False
    values = np.array([[to_entry(cell or "0") or 0 for cell in row] for row in rows])
    values = np.nan_to_num(values)
    ends = values[:, : 1 if frame.indexed and not frame.header else 2]  # If these were pairs.
    if np.isin(values, (0, 1)).all() or (ends % 1).any():
        return True
    if np.array_equal(values[:, 0] + 1, values[:, 1]):
        return False  # A path with weights.
    triangular = not np.triu(values, 1).any() or not np.tril(values, -1).any()
    return triangular or np.array_equal(values, values.T) or not values.diagonal().any()


def _entries(table: Table, frame: Frame) -> Array:
    """NaN stands for a missing entry, and 0 for an empty one."""
    n = frame.n
    _core.require_memory(24.0 * n * n, f"a dense matrix of {n} rows")
    values = np.zeros((n, n))
    i = 0
    for row in table.rows(frame.body[0]):
        line = f"line {row.lines_before + 1}"
        if i == n:
            raise ValueError(f"{line}: the matrix has {n} columns, but more rows than that")
        cells = row.fields[frame.indexed :]
        if len(cells) < n or any(cells[n:]):
            raise ValueError(f"{line}: expected {n} entries, found {len(cells)}")
        values[i] = parse_entries(cells[:n], line)
        i += 1
    if i < n:
        raise ValueError(f"the matrix has {n} columns, but {i} rows; is it truncated?")
    return values


def _why_no_matrix(table: Table) -> str:
    top = table.sample[0].fields
    for row in table.sample[1:]:
        for k, cell in enumerate(row.fields[1:], 1):
            if not is_entry(cell):
                column = f" under {top[k][:40]!r}" if len(top) == len(row.fields) else ""
                return (
                    f"line {row.lines_before + 1}: expected an entry{column}, found {cell[:40]!r}; "
                    "a matrix has labels only above and before its entries, and no notes"
                )
    count = sum(1 for _ in table.lines(table.sample[0]))
    widths = sorted({len(row.fields) for row in table.sample})
    return (
        "a matrix is square, with the same labels for rows and columns if both have any; "
        f"this has {count} rows of {' or '.join(map(str, widths[:3]))} fields"
    )
