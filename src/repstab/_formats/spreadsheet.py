"""Excel's `.xlsx`, through openpyxl. A sheet is read as the CSV file that it would be saved as."""

import io
import re
import warnings
from typing import Any, NamedTuple

from .. import _core
from .extras import refusing, require
from .load import read_table
from .request import Reading, Request
from .source import unzipped
from .table import as_csv


class Sheet(NamedTuple):
    title: str
    text: bytes
    doubts: list[str]


def read_xlsx(data: bytes, request: Request) -> Reading:
    sheet = first_sheet(data)
    reading = read_table(sheet.text, request, f"sheet {sheet.title!r}")
    return reading._replace(doubts=[*sheet.doubts, *reading.doubts])


def first_sheet(data: bytes) -> Sheet:
    """The first that is neither hidden nor empty."""
    openpyxl = require("openpyxl", "xlsx")
    members = unzipped(data, bytes_per_byte=20)
    parts = [part for name, part in members.items() if name.startswith("xl/worksheets/")]
    if any(re.search(rb'(?<!t="str")><f>[^<]*</f>(<v ?/>|<v></v>)?</c>', part) for part in parts):
        raise ValueError("some formulas have no result yet; open and save it in a spreadsheet")
    with refusing("xlsx"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which do not matter.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        shown = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
        sheets = [(sheet.title, rows) for sheet in shown if any(rows := _rows(sheet))]
    if not sheets:
        raise ValueError("every sheet is empty")
    title, rows = sheets[0]
    doubts = []
    if len(sheets) > 1:
        doubts.append(f"only the first sheet, {title!r}, is read, and not {sheets[1][0]!r}")
    if any(re.search(rb'<row [^<>]*hidden="(1|true)"', part) for part in parts):
        doubts.append("rows that are hidden or filtered out are read like the others")
    return Sheet(title, as_csv(_rectangle(rows)), doubts)


def _rows(sheet: Any) -> list[list[Any]]:
    sheet.reset_dimensions()  # Some programs state them wrongly.
    rows = []
    cells = 0
    for values in sheet.iter_rows(values_only=True):
        row = [_cell(value) for value in values]
        while row and row[-1] == "":
            row.pop()
        rows.append(row)
        cells += len(row) + 8
        _core.require_memory(30.0 * cells, "a sheet this large")
    return rows


def _cell(value: Any) -> Any:
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value)
    if isinstance(value, int | float):
        return value
    return str(value).replace("\N{NO-BREAK SPACE}", " ").strip()


def _rectangle(rows: list[list[Any]]) -> list[list[Any]]:
    """Rows of one width, without the empty columns on the left."""
    width = max(map(len, rows))
    _core.require_memory(20.0 * width * len(rows), "a sheet this large")
    margin = min(next(k for k, cell in enumerate(row) if cell != "") for row in rows if row)
    return [(row + [""] * (width - len(row)))[margin:] if row else [] for row in rows]
