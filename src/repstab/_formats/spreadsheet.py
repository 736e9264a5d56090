"""Excel's `.xlsx`, through openpyxl. A sheet is read as the CSV file that it would be saved as."""

import io
import posixpath
import re
import warnings
from typing import Any, NamedTuple
from xml.etree import ElementTree

from .. import _core
from .extras import refusing, require
from .load import read_table
from .request import Reading, Request
from .source import unzipped
from .table import as_csv
from .text import as_utf8

# A cell with a formula: its attributes, and its stored result if it has one.
_FORMULA = re.compile(rb"<c ([^<>]*)>\s*<f\b[^<>]*(?:/>|>[^<]*</f>)\s*(?:<v>([^<]*)</v>)?")
_RECALCULATE = "recalculate and save it in a spreadsheet program"


class Sheet(NamedTuple):
    title: str
    text: bytes
    doubts: list[str]
    unread: str  # Says which other sheets hold something, if this one was not asked for.


def read_xlsx(data: bytes, request: Request) -> Reading:
    sheet = read_sheet(data, request.sheet)
    unread = [f"{sheet.unread}; choose one with sheet= (--sheet)"] * bool(sheet.unread)
    try:
        reading = read_table(sheet.text, request, f"sheet {sheet.title!r}")
    except ValueError as error:
        if not unread:
            raise
        cause = str(error).partition(";")[0]  # Its advice is for a sheet that may be the wrong one.
        raise ValueError(f"{unread[0]}. The first cannot be read: {cause}") from None
    return reading._replace(doubts=[*unread, *sheet.doubts, *reading.doubts])


def read_sheet(data: bytes, wanted: str | int | None) -> Sheet:
    """By default, the first that is neither hidden nor empty."""
    openpyxl = require("openpyxl", "xlsx")
    members = unzipped(data, bytes_per_byte=20)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which do not matter.
        with refusing("xlsx"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        shown = _chosen(book.worksheets, wanted)
        with refusing("xlsx"):
            sheets = [(sheet.title, rows) for sheet in shown if any(rows := _rows(sheet))]
            part = members[_path_of(sheets[0][0] if sheets else shown[0].title, members)]
    doubts = _doubt_formulas(part, members["xl/workbook.xml"])
    if not sheets:
        raise ValueError("every sheet is empty" if wanted is None else "the sheet is empty")
    (title, rows), *others = sheets
    with refusing("xlsx"):
        for cells in re.findall(rb'<mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', part):
            _fill(rows, *openpyxl.utils.range_boundaries(cells.decode()))
    if re.search(rb'<row [^<>]*hidden="(1|true)"', part):
        doubts.append("rows that are hidden or filtered out are read like the others")
    unread = f"only the first sheet, {title!r}, is read, and not {[t for t, _ in others[:10]]}"
    return Sheet(title, as_utf8(as_csv(_rectangle(rows)), None), doubts, unread * bool(others))


def _chosen(sheets: list[Any], wanted: str | int | None) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    by_position = {str(k): sheet for k, sheet in enumerate(sheets)}
    by_name = {sheet.title: sheet for sheet in sheets}
    found = by_name.get(wanted, by_position.get(str(wanted)))
    if found is None:
        raise ValueError(f"there is no sheet {wanted!r}; counted from 0, they are {list(by_name)}")
    return [found]


def _path_of(title: str, members: dict[str, bytes]) -> str:
    """Where the archive has a sheet. openpyxl's fast mode shows no formulas or merged cells."""
    sheets = ElementTree.fromstring(members["xl/workbook.xml"]).iterfind(".//{*}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == title)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    links = ElementTree.fromstring(members["xl/_rels/workbook.xml.rels"])
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    return posixpath.normpath(posixpath.join("/xl", target))[1:]


def _doubt_formulas(part: bytes, workbook: bytes) -> list[str]:
    """A library that writes a formula stores no result, or 0 and a request to calculate it."""
    results = [value for cell, value in _FORMULA.findall(part) if value or b't="str"' not in cell]
    pending = re.search(rb'fullCalcOnLoad="(1|true)"', workbook) is not None
    if b"" in results or (pending and set(results) == {b"0"}):
        raise ValueError(f"some formulas have no result yet; {_RECALCULATE}")
    doubt = f"formulas whose stored result is 0 may never have been calculated; {_RECALCULATE}"
    return [doubt] * (pending and b"0" in results)


def _fill(rows: list[list[Any]], left: int, top: int, right: int, bottom: int) -> None:
    """Copies a merged cell's value to all its rows. A text across columns is a title, and stays."""
    if top > len(rows) or left > len(rows[top - 1]):
        return
    value = rows[top - 1][left - 1]
    if isinstance(value, str) and right > left:
        return
    _core.require_memory(30.0 * right * len(rows), "a sheet this large")
    for row in filter(None, rows[top - 1 : bottom] if value != "" else ()):
        row += [""] * (right - len(row))
        row[left - 1 : right] = [value] * (right - left + 1)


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
