"""Sends a file to the reader of its format."""

import re
from importlib import import_module
from typing import Any

from .._printable import printable
from .checks import check
from .detect import binary_format, text_format
from .literals import as_rows
from .registry import FORMATS, TABLE_FORMATS
from .request import Reading, Request
from .shapes import table_format
from .source import name_of, read_bytes
from .text import as_utf8


class _Refusal(ValueError):
    """An error of a reader, and the format that it was reading."""

    def __init__(self, context: str, error: ValueError) -> None:
        super().__init__(str(error))
        self.context = getattr(error, "context", context)


def load(source: Any, request: Request) -> Reading:
    name = name_of(source)
    extension = re.sub(r"(\.(gz|bz2|xz))+$", "", name.lower()).rpartition(".")[2]
    try:
        reading = _read(read_bytes(source), request._replace(extension=extension))
    except ValueError as error:
        context = error.context if isinstance(error, _Refusal) else ""
        raise ValueError(printable(f"{name}{context}: {error}")) from None
    doubts = [*check(reading, request), *reading.doubts]
    return reading._replace(doubts=[printable(f"{name}: {doubt}") for doubt in doubts])


def read_table(data: bytes, request: Request, origin: str) -> Reading:
    """Reads the rows that were taken out of a binary file, whose table `origin` names."""
    if request.format not in TABLE_FORMATS:
        request = request._replace(format=None)
    if request.distance is not None:
        reading = _read_points(data, request)
    else:
        reading = _read_as(table_format(data, request, may_be_metis=False), data, request)
    return reading._replace(details=f"{origin} as {reading.describe()}")


def _read(data: bytes, request: Request) -> Reading:
    format = request.format
    if format is None or not FORMATS[format].binary:
        format = binary_format(data) or format
    if request.sheet is not None and format != "xlsx":
        raise ValueError("sheet applies only to an .xlsx workbook")
    if format is not None and FORMATS[format].binary:
        fitting = ("dimacs",) if format == "dimacs-binary" else TABLE_FORMATS
        if request.format not in (None, format, *fitting):
            raise ValueError(f"this is in the format {format}, not {request.format}")
        if request.distance is not None and not FORMATS[format].has_columns:
            raise ValueError(f"this is a graph in the format {format}, not a table of points")
        return _read_as(format, data, request)
    data = as_utf8(data, request.encoding)
    if request.distance is not None:
        return _read_points(as_rows(data), request)
    format = format or text_format(data, request)
    if format in (None, "table", "edgelist", "matrix", "adjlist"):
        data = as_rows(data)
    if format in (None, "table", "matrix"):
        format = table_format(data, request, may_be_metis=format is None)
    return _read_as(format, data, request)


def _read_as(format: str, data: bytes, request: Request) -> Reading:
    entry = FORMATS[format]
    module, function = entry.reader.split(".")
    try:
        if request.columns and not entry.has_columns:
            raise ValueError("columns applies only to a table of pairs")
        if request.threshold and not entry.has_values:
            raise ValueError("above and below apply only to a table of pairs or a matrix")
        reading: Reading = getattr(import_module(f".{module}", __package__), function)(
            data, request
        )
    except ValueError as error:
        unmarked = request.format is None and format in ("matrix", "triangle", "adjlist")
        hint = "; name the format if that is wrong" * unmarked
        raise _Refusal(f" (read as {format}{hint})", error) from None
    return reading._replace(format=format)


def _read_points(data: bytes, request: Request) -> Reading:
    from .points import read_points

    return read_points(data, request)
