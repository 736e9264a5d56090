"""Finds where a table has the labels and the entries of a matrix, if it is one."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._convert.headers import names_a_pair, source_and_target
from .comments import commented_header
from .entries import is_entry, to_entry
from .table import (
    MOST_TITLES,
    Row,
    Table,
    are_ids,
    are_labels,
    counts_up,
    is_default_header,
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


def guess_frame(table: Table, header: bool | None) -> Frame | None:
    """The frame of a matrix, if that explains the table better than a list of pairs does."""
    if all(len(row.fields) < 3 for row in table.sample):
        return None
    return next((frame for frame in possible_frames(table, header) if _is_convincing(frame)), None)


def is_nearly_matrix(table: Table) -> bool:
    """Whether it has a matrix's labels or entries, so that the flaw to report is a matrix's."""
    top, *body = [row.filled for row in table.sample] or [[]]
    seconds = [row[1] for row in body if len(row) > 2]
    if len(body) < 2 or 2 * sum(map(is_entry, seconds)) <= len(body):
        return False
    labels = {row[k] for row in body for k in (0, -1)}.intersection(top)
    if sum(not is_entry(label) for label in labels) > 1 and not is_entry(top[1]):
        return True
    numbered = are_ids([*top[1:], *(row[0] for row in body)]) and not is_default_header(top[1:])
    if numbered and len(top) > 2 and top[1] and to_number(top[0]) is None:
        return True
    headers = filter(None, [*table.sample[:3], commented_header(table)])
    if any(names_a_pair(row.fields[:50]) for row in headers):
        return False
    # Pairs do not have fractions for a second vertex, nor 0 in every row and in that place too.
    if len(body[-1]) > _NARROW and _hold_entries(table.sample[1:]):
        zeros = all("0" in row[1:] for row in body) and seconds.count("0") > 1
        return zeros or any(map(is_fraction, seconds))
    return {cell for row in (top, *body) for cell in row[:2]} <= {"0", "1"}


def possible_frames(table: Table, header: bool | None) -> Iterator[Frame]:
    """Every way in which the table has the shape of a matrix, the likeliest first."""
    sample = _without_padding(table.sample)
    for start, top in enumerate(sample[:MOST_TITLES]):
        first, below = top.fields, sample[start + 1 :]
        if not _hold_entries(below):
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
        if not _hold_entries([top]) or (narrow and len(top.filled) < max(2, width - 1)):
            if source_and_target(first) or len({row.fields[0] for row in below} & set(first)) > 1:
                return  # A header that does not fit.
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
    """With the same labels on both sides, or with row numbers on one."""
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
    return count == len(names) > 2 and is_half_labelled(names, heads)


def is_half_labelled(names: list[str], heads: list[str]) -> bool:
    """Whether one side has names, and the other the row numbers of a data frame."""
    numbers, words = (heads, names) if counts_up(heads) else (names, heads)
    return counts_up(numbers) and are_labels(words) and all(to_id(word) is None for word in words)


def _are_entries(fields: list[str]) -> bool:
    return all(is_entry(field) for field in fields[:50])


def _hold_entries(rows: list[Row]) -> bool:
    return all(_are_entries(row.fields[1:]) for row in rows[:MOST_TITLES])


def _is_convincing(frame: Frame) -> bool:
    n, both = frame.n, frame.indexed and frame.header is not None
    by_name = both and to_id(frame.body[0].fields[0]) is None
    if not by_name and source_and_target(frame.header or ()):
        return False
    if by_name or n > 2 * _NARROW:
        return any(cell for row in frame.body for cell in row.fields[1:])
    rows = [row.fields[frame.indexed :] for row in frame.body]
    if len(rows) != n or any(len(row) != n for row in rows):
        return both
    values = np.nan_to_num([[to_entry(cell or "0") or 0 for cell in row] for row in rows])
    ends = values[:, : 1 if frame.indexed and not frame.header else 2]  # If these were pairs.
    if n < 3 or np.isin(values, (0, 1)).all() or (ends % 1).any():
        return n >= 3
    if np.array_equal(values[:, 0] + 1, values[:, 1]):
        return False  # A path with weights.
    triangular = not np.triu(values, 1).any() or not np.tril(values, -1).any()
    return triangular or np.array_equal(values, values.T) or not values.diagonal().any()
