"""Tells the format of a file: by what it says about itself, else by its extension and shape."""

import re
from itertools import islice

from .. import _core
from .table import NUMBER
from .text import first_rows

_EXTENSIONS = {
    "dimacs": "clq col mis gph grf wclq mwvc dimacs",
    "metis": "graph metis",
    "mtx": "mtx mm",
    "edgelist": "csv tsv edges edgelist el",
    "graph6": "g6 graph6",
    "sparse6": "s6 sparse6",
    "graphml": "graphml",
}
_BINARY = re.compile(rb"[ \t]*(\d{1,9})[ \t\r]*\n(?=[cpCP])")
_HEADER = re.compile(r"\s*p\s+([a-z]\w*\s+)?\d+\s+\d+", re.IGNORECASE)
_KINDS = {"edge", "edges", "col", "clq", "cnf", "td", "tw", "vc", "cep", "ds"}
_RECORD = re.compile(r"\s*[en]\s+\d+\s+\S+\s*$", re.IGNORECASE)
_SIX = re.compile(r"\s*(>>(graph|sparse)6<<.*|[:&]?[?-~]+)\s*$")


def is_binary_dimacs(data: bytes) -> bool:
    match = _BINARY.match(data)
    if match is None:
        return False
    return bool(re.search(rb"(?mi)^p[ \t]", data[match.end() : match.end() + int(match[1])]))


def detect(data: bytes, name: str) -> str:
    if re.search(rb"(?mi)^[ \t]*%+MatrixMarket", data[:4096]):
        return "mtx"
    if re.match(rb"\s*<(\?xml|!--|graphml)", data):
        return "graphml"
    if re.match(rb"(?i)\s*<(!doctype html|html)", data):
        raise ValueError("this is a web page, not a graph")
    if data.startswith(b"version https://git-lfs"):
        raise ValueError("this is a Git LFS pointer, not the graph itself")
    if re.match(
        rb'(?i)\s*(\{\s*"|\[\s*[\[{]|\*vertices|(strict )?(di)?graph(\s+\w+)?\s*[\[{])', data
    ):
        raise ValueError("JSON, GML, DOT and Pajek are not read; load the file with NetworkX")
    named = _by_extension(name)
    lines = (line for _, line in first_rows(data))
    rows = list(islice((line for line in lines if not _is_comment(line)), 200))
    if kind := _dimacs_kind(rows):
        return kind
    if named is not None:
        return named
    if len(rows) and all(map(_SIX.match, rows)):
        return "sparse6" if ":" in rows[0] else "graph6"
    return "metis" if _is_metis(data, rows) else "edgelist"


def _by_extension(name: str) -> str | None:
    extension = re.sub(r"(\.(gz|bz2|xz))+$", "", name.lower()).rpartition(".")[2]
    return next((f for f, known in _EXTENSIONS.items() if extension in known.split()), None)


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
            if kind in _KINDS or tagged or bare:
                return "pace" if bare or kind == "td" else "dimacs"
    return "dimacs" if rows and all(map(_RECORD.match, rows)) else None


def _is_metis(data: bytes, rows: list[str]) -> bool:
    table = [fields for row in rows if (fields := row.split())]
    while table and not table[0][0].isdigit():  # A title.
        del table[0]
    if not table or not 2 <= len(table[0]) <= 4:
        return False
    if not "".join(table[0]).isdecimal() or not all(NUMBER.match(f) for row in table for f in row):
        return False
    # An edge list has rows of one width. Its own parser reports a last row that is cut short.
    if len({len(row) for row in table[:-1]}) > 1:
        return True
    lines = data.count(b"\n") + 1
    if len(table[0][0]) > 10 or int(table[0][0]) > 2 * lines:
        return False
    try:
        _core.parse_metis(data)
    except ValueError:
        return False
    if all(len(row) == 2 for row in table):
        raise ValueError(
            "this reads both as METIS and as an edge list; "
            "say which, as in format='metis' or --format edgelist"
        )
    return True
