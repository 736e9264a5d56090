"""A matrix as a table, with or without labels above its columns and before its rows."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _core
from .._convert.frames import column_order, mismatch
from .._types import Array
from .entries import is_entry, parse_entries, read_entries
from .matrix_frames import Frame, guess_frame, is_half_labelled, possible_frames
from .request import Reading, Request
from .table import (
    Table,
    counts_up,
    to_labels,
    to_number,
)


def read_matrix(data: bytes, request: Request) -> Reading:
    table = Table(data)
    if not table.sample:
        raise ValueError("there is no row")
    frame = guess_frame(table, request.header) or next(possible_frames(table, request.header), None)
    if frame is None:
        raise ValueError(_why_no_matrix(table))
    labels, order, doubts = _labels(table, frame)
    values = matrix_entries(table, frame)
    values = values if order == sorted(order) else values[:, order]
    sides = ["rows"] * frame.indexed + ["columns"] * bool(frame.header)
    labelled = f"labelled {' and '.join(sides)}" if sides else "no labels"
    reading = read_entries(values, labels, request, labelled)
    above = table.above(frame.body[0])
    skipped = above[:-1] if frame.header else above
    return reading._replace(doubts=[*doubts, *reading.doubts], skipped=skipped)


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
    if len(heads) == len(names) and is_half_labelled(names, heads):
        doubt = "only one side has labels, so the rows are taken to be in the order of the columns"
        return (columns if counts_up(heads) else labels), [], [doubt]
    raise ValueError(mismatch(labels, columns))


def matrix_entries(table: Table, frame: Frame) -> Array:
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
    heads = [row.fields[0] for row in table.rows(table.sample[0])]
    if set(top[1:]) & set(heads[1:]) and to_number(top[0]) is None:
        names = top[1:] if len(top) == len(table.sample[-1].fields) else top
        if set(names) != set(heads[1:]):
            return mismatch(heads[1:], names)
    widths = sorted({len(row.fields) for row in table.sample})
    return (
        "a matrix is square, with the same labels for rows and columns if both have any; "
        f"this has {len(heads)} rows of {' or '.join(map(str, widths[:3]))} fields"
    )
