"""A table with a point on each row, for the command line."""

import re
from collections.abc import Sequence
from itertools import dropwhile
from typing import Any

import numpy as np

from .. import _core
from .._points import from_points
from .advice import SAY_HEADER
from .request import Reading, Request
from .table import (
    Row,
    Table,
    check_decimal_mark,
    counts_up,
    is_default_header,
    to_id,
    to_labels,
    usual_width,
)
from .weights import WEIGHT, parse_number

_LABEL = re.compile(r"(?i)|unnamed: 0|index|(.*[ _])?(id|name|label)")
_NUMERIC = re.compile(r"[-+.]*\d")  # Also a number that is mistyped, so that it gets reported.
_AXES = {"haversine": (r"lat(itude)?", r"lon(g|gitude)?|lng"), "euclidean": ("x", "y", "z")}
_NAME_THEM = "name the coordinates in --columns"


def read_points(data: bytes, request: Request) -> Reading:
    _core.require_memory(30.0 * len(data), "reading so many points")
    table = Table(data)
    if not table.sample:
        raise ValueError("there is no point")
    width = usual_width([row.fields for row in table.sample])
    # A title fills one field, and R's header lacks the field above the rows' names.
    rows = list(dropwhile(lambda row: _is_title(row, width), table.rows(table.sample[0])))
    header: list[str] = []
    if rows and _has_header(rows, request):
        header = [""] * (len(rows[0].fields) == width - 1) + rows[0].fields
    if not rows[bool(header) :]:
        raise ValueError("there is no point")
    skipped = table.above(rows[0])
    for row in (row for row in rows[bool(header) :] if len(row.fields) != width):
        raise ValueError(
            f"line {row.lines_before + 1}: expected {width} fields, found {len(row.fields)}"
        )
    if header and len(header) != width:
        raise ValueError(f"the header has {len(header)} fields, and the rows have {width}")
    return _Columns(header, rows[bool(header) :], request).reading()._replace(skipped=skipped)


def reading_of(points: Any, request: Request, labels: Any = None, weights: Any = None) -> Reading:
    assert request.distance is not None
    try:
        graph = from_points(
            points, request.distance, request.metric, labels, weights, request.threads
        )
    except ValueError as error:
        raise ValueError(str(error).replace("within=", "--distance ")) from None
    details = f"an edge where the {request.metric} distance is below {request.distance}"
    return Reading(graph, details, format="points")


def _is_title(row: Row, width: int) -> bool:
    return width > 1 and len(row.filled) == 1 and not _NUMERIC.match(row.fields[0])


def _has_header(rows: list[Row], request: Request) -> bool:
    if request.header is not None:
        return request.header
    first, last = rows[0].fields, rows[-1].fields
    numeric = [bool(_NUMERIC.match(field)) for field in first]
    if not first[0] and is_default_header(first[1:]):
        return True
    if not any(numeric) and (any(map(_NUMERIC.match, last)) or any(map(_LABEL.fullmatch, first))):
        return True
    # Rows of symbols have one length, which a header seldom shares.
    if is_default_header(first) or not (any(numeric) or len(first[-1]) == len(last[-1]) > 1):
        raise ValueError(f"the first row may be a header or a point; {SAY_HEADER}")
    return False


class _Columns:
    """Tells the columns of coordinates from those of labels, weights and notes."""

    def __init__(self, header: list[str], rows: list[Row], request: Request) -> None:
        self._header, self._rows, self._request = header, rows, request
        self._all = range(len(rows[0].fields))
        self._doubts: list[str] = []

    def reading(self) -> Reading:
        axes = self._axes()
        others = [k for k in self._all if k not in axes]
        weight = next((k for k in self._called(WEIGHT) if k in others), None)
        named = [k for k in self._called(_LABEL) if k in others]
        # Row numbers that pandas wrote give way to a column of names.
        choices = [k for k in named if self._header[k]]
        choices += [k for k in others if k != weight and not self._is_numeric(k)] + named
        label = next((k for k in choices if self._is_distinct(k)), None)
        if label is None and choices:
            self._doubts.append(
                f"column {self._title(choices[0])} repeats or lacks a name, so the rows are "
                "numbered from 0"
            )
        weights = None
        if weight is not None and self._request.weighted:
            weights = [parse_number(r.lines_before + 1, r.fields[weight]) for r in self._rows]
        labels = None if label is None else to_labels(self._cells(label))
        reading = reading_of(self._points(axes), self._request, labels, weights)
        roles = [f"coordinates in {self._titles(axes)}"]
        roles += [] if label is None else [f"labels in {self._title(label)}"]
        roles += [] if weight is None or weights is None else [f"weights in {self._title(weight)}"]
        return reading._replace(details=", ".join([*roles, reading.details]), doubts=self._doubts)

    def _axes(self) -> list[int]:
        request = self._request
        if request.columns:
            return [self._position(str(column)) for column in request.columns]
        known = [self._called(re.compile(f"(?i){axis}")) for axis in _AXES.get(request.metric, ())]
        taken = self._called(_LABEL) + self._called(WEIGHT)
        free = [k for k in self._all if k not in taken]
        axes = [k for k in free if self._is_numeric(k)]
        if known and all(len(found) == 1 for found in known[:2]):
            chosen = [found[0] for found in known if found]
            if request.metric == "euclidean" and (unused := [k for k in axes if k not in chosen]):
                self._doubts.append(
                    f"the numbers in {self._titles(unused)} are ignored; to be sure, {_NAME_THEM}"
                )
            return chosen
        if not axes and request.metric == "hamming":
            axes = [k for k in free if len(set(map(len, self._cells(k)))) == 1][-1:]
        if not axes or (request.metric == "haversine" and len(axes) != 2):
            raise ValueError(f"{len(axes)} columns hold numbers; {_NAME_THEM}")
        stems = {self._header[k].rstrip("0123456789") for k in axes if self._header}
        first = self._cells(axes[0])
        is_id = len(first) > 2 and axes[:2] == [0, 1] and not self._header and counts_up(first)
        if len(stems) > 2 or is_id or (request.metric == "haversine" and self._header):
            self._doubts.append(
                f"{self._titles(axes)} are read as coordinates, in that order; to be sure, "
                + _NAME_THEM
            )
        return axes

    def _points(self, axes: list[int]) -> Any:
        if self._request.metric in ("hamming", "jaccard") and len(axes) == 1:
            return self._cells(axes[0])  # Each is a string of bits or symbols.
        if self._request.metric == "hamming" and not any(map(self._is_numeric, axes)):
            return np.array([self._cells(k) for k in axes]).T
        return np.array([self._numbers(k) for k in axes]).T

    def _numbers(self, k: int) -> Sequence[float]:
        cells = self._cells(k)
        try:
            return list(map(float, cells))
        except ValueError:
            check_decimal_mark(cells)
            if any(re.fullmatch(r"[-+]?\d+,(\d\d?|\d{4,})", cell) for cell in cells):
                return self._parsed(k, [cell.replace(",", ".") for cell in cells])
            return self._parsed(k, cells)

    def _parsed(self, k: int, cells: list[str]) -> Sequence[float]:
        what = f"in column {self._title(k)} a number"
        rows = zip(self._rows, cells, strict=True)
        return [parse_number(row.lines_before + 1, cell, what) for row, cell in rows]

    def _cells(self, k: int) -> list[str]:
        return [row.fields[k] for row in self._rows]

    def _called(self, name: re.Pattern[str]) -> list[int]:
        return [k for k, title in enumerate(self._header) if name.fullmatch(title)]

    def _is_numeric(self, k: int) -> bool:
        cells = [row.fields[k] for row in self._rows[:200] if row.fields[k]]
        return bool(cells) and 2 * sum(bool(_NUMERIC.match(cell)) for cell in cells) >= len(cells)

    def _is_distinct(self, k: int) -> bool:
        cells = self._cells(k)
        return all(cells) and len(set(to_labels(cells))) == len(cells)

    def _position(self, column: str) -> int:
        if column in self._header:
            return self._header.index(column)
        if (k := to_id(column)) is None or k not in self._all:
            raise ValueError(f"there is no column {column!r}, only {self._titles(self._all)}")
        return k

    def _title(self, k: int) -> str:
        return repr(self._header[k]) if self._header and self._header[k] else str(k)

    def _titles(self, columns: Sequence[int]) -> str:
        if len(columns) > 6:
            first, last = self._title(columns[0]), self._title(columns[-1])
            return f"{len(columns)} columns from {first} to {last}"
        return f"column{'s' * (len(columns) > 1)} {', '.join(map(self._title, columns))}"
