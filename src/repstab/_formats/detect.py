"""Tells the format of a file by what it says about itself, else by its extension."""

import re
from itertools import islice

from .foreign import refuse_foreign
from .registry import FORMATS, TABLE_EXTENSIONS
from .request import Request
from .text import first_rows

_BINARY = re.compile(rb"[ \t]*(\d{1,9})[ \t\r]*\n(?=[cpCP])")
_HEADER = re.compile(r"\s*p\s+([a-z]\w*\s+)?\d+\s+\d+", re.IGNORECASE)
_KINDS = {"edge", "edges", "col", "clq", "cnf", "td", "tw", "vc", "cep", "ds", "sp", "min", "max"}
_RECORD = re.compile(r"\s*[en]\s+\d+\s+\S+\s*$", re.IGNORECASE)
_SIX = re.compile(r"\s*[:&]?[?-~]+\s*$")
_LP_START = re.compile(rb"(?i)\s*(\\.*\n\s*)*(max|min)(imi[sz]e|imum)?\s")
_HEAD = 1 << 14

# Searched for in the head of a text.
_MARKS = {
    "mtx": rb"(?mi)^[ \t]*%+MatrixMarket",
    "graph6": rb"\A\s*>>graph6<<",
    "sparse6": rb"\A\s*>>sparse6<<",
    "gexf": rb"(?s)\A\s*(<[?!].*)?<gexf\b",
    "graphml": rb"\A\s*<(\?xml|!--|graphml)",
    "pajek": rb"(?mi)^[ \t]*\*vertices\s+\d",
    "gml": rb"(?m)^[ \t]*graph\s*\[",
    "json": rb'\A\s*(//.*\s+)?(\{\s*"|\[\s*\{\s*")',
    "cats": rb"(?mi)^(goods|bids|dummy)\s+\d+\s+(goods|bids|dummy)\s+\d",
    "mps": rb"(?m)^ROWS\s*\n +[NLGE]\s",
    "lp": rb"(?mi)^[ \t]*(subject to|such that|s\.t\.)[ \t\r]*$",
}


def binary_format(data: bytes) -> str | None:
    if data.startswith(b"\x93NUMPY"):
        return "npy"
    if data.startswith(b"PK\x03\x04"):
        if b"xl/workbook.xml" in data:
            return "xlsx"
        if b".npy" in data[:300]:
            return "npz"
    if data.startswith(b"PAR1\x15"):
        return "parquet"
    refuse_foreign(data, binary=True)
    match = _BINARY.match(data)
    if match and re.search(rb"(?mi)^p[ \t]", data[match.end() : match.end() + int(match[1])]):
        return "dimacs-binary"
    return None


def text_format(data: bytes, request: Request) -> str | None:
    """A format; or "table" for rows of fields; or None for what may also be METIS."""
    head = data[:_HEAD]
    for format, mark in _MARKS.items():
        if re.search(mark, head):
            return format
    if _LP_START.match(head) and data[-99:].lower().split()[-1:] == [b"end"]:
        return "lp"  # Its objective may be longer than the head.
    lines = (line for _, line in first_rows(data))
    rows = list(islice((line for line in lines if not _is_comment(line)), 200))
    # Whoever names the columns takes the file for a table, whatever it is called.
    extension = (
        "" if request.columns and request.extension in ("sif", "hgr", "qs") else request.extension
    )
    refuse_foreign(data, binary=False, extension=extension)
    if known := _dimacs_kind(rows) or _by_extension(extension):
        return known
    if rows and all(map(_SIX.match, rows)):
        return "sparse6" if ":" in rows[0] else "graph6"
    return None


def _by_extension(extension: str) -> str | None:
    if extension in TABLE_EXTENSIONS:
        return "table"
    return next((f for f, entry in FORMATS.items() if extension in entry.extensions.split()), None)


def _is_comment(line: str) -> bool:
    """In DIMACS. In an edge list this skips a few edges, and the others tell as much."""
    return line.lstrip()[:2].lower() in ("c", "c ", "c\t")


def _dimacs_kind(rows: list[str]) -> str | None:
    for i, row in enumerate(rows):
        if header := _HEADER.match(row):
            kind = (header[1] or "").strip().lower()
            following = rows[i + 1 : i + 2]
            tagged = any(map(_RECORD.match, following))
            bare = any(re.match(r"\s*\d+\s+\d+\s*$", row) for row in following)
            if kind in _KINDS or tagged or bare or (i == 0 and kind == "htd"):
                return "pace" if bare or kind == "td" else "dimacs"
    return "dimacs" if rows and all(map(_RECORD.match, rows)) else None
