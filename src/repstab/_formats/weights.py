"""A file of vertex weights: one per line in the order of the vertices, or `vertex weight` rows."""

import math
import re
from typing import Any

import numpy as np

from .. import _core
from .._graph import Graph, assemble
from .._printable import printable
from .._warn import warn
from .detect import binary_format
from .names import Names
from .source import name_of, read_bytes
from .table import (
    MISSING,
    MOST_TITLES,
    Row,
    check_decimal_mark,
    counts_up,
    find_separator,
    split,
    to_number,
    usual_width,
)
from .text import as_utf8, numbered_lines

_Rows = list[tuple[int, list[str]]]
_SUMMARY = re.compile(r"(?i)((grand |sub)?totals?|sum|mean|average):?")
WEIGHT = re.compile(r"(?i)((vertex|node)[ _])?weights?")


def read_weights(source: Any, graph: Graph, encoding: str | None) -> Graph:
    """The graph with the file's weights. A vertex that only this file names is isolated."""
    doubts: list[str] = []
    try:
        rows = _rows(read_bytes(source), encoding, doubts)
        check_decimal_mark([fields[-1] for _, fields in rows if fields])
        if len(rows) == 1 and len(rows[0][1]) == graph.n > 2:  # All on one line.
            rows = [(rows[0][0], [field]) for field in rows[0][1]]
        if not rows or usual_width([fields for _, fields in rows[:200]]) == 1:
            weights = [parse_number(n, " ".join(fields)) for n, fields in _below_header(rows)]
            graph = _by_position(weights, graph, doubts)
        else:
            graph = _by_name(_two_columns(rows), graph, doubts)
    except ValueError as error:
        raise ValueError(printable(f"{name_of(source)}: {error}")) from None
    for doubt in doubts:
        warn(printable(f"{name_of(source)}: {doubt}"))
    return graph


def _rows(data: bytes, encoding: str | None, doubts: list[str]) -> _Rows:
    if binary_format(data) == "xlsx":
        from .spreadsheet import read_sheet

        sheet = read_sheet(data, None)
        data, encoding = sheet.text, None
        doubts += [*filter(None, [sheet.unread]), *sheet.doubts]
    lines = [
        (n, line) for n, line in numbered_lines(as_utf8(data, encoding)) if line.strip(',; \t"')
    ]
    separator = find_separator(tuple(line for _, line in lines[:200]))
    return [(n, Row(n, split(line, separator)).filled) for n, line in lines]


def _two_columns(rows: _Rows) -> _Rows:
    """Leaves out titles, a header and an index, and other columns if one is called weight."""
    width = usual_width([fields for _, fields in rows[:200]])
    full = [i for i, (_, fields) in enumerate(rows[:200]) if len(fields) == width]
    titled = (i for i in full[:MOST_TITLES] if any(map(WEIGHT.fullmatch, rows[i][1][1:])))
    start = next(titled, full[0])
    short = start and len(rows[start - 1][1]) == width - 1 > 1
    if short and to_number(rows[start][1][-1]) is not None:
        header, body = ["", *rows[start - 1][1]], rows[start:]  # R has no field above row names.
    elif not rows[start][1][0] or not any(map(_may_be_weight, rows[start][1][1:])):
        header, body = rows[start][1], rows[start + 1 :]
    else:
        header, body = [], rows[start:]
    named = [k for k, name in enumerate(header) if WEIGHT.fullmatch(name)]
    if header:
        indexed = width > 2 and re.fullmatch(r"(?i)|unnamed: 0|index", header[0]) is not None
        indexed &= counts_up([fields[0] for _, fields in body]) or named != [1]
    else:
        words = all(to_number(fields[1]) is None for _, fields in body if len(fields) > 1)
        indexed = width == 3 and words and counts_up([fields[0] for _, fields in body])
    others = [k for k in range(indexed, width) if k not in named]
    columns = [*others[:1], *named] if named else others
    if len(columns) != 2:
        return body
    return [
        (n, [fields[k] for k in columns] if len(fields) > max(columns) else fields)
        for n, fields in body
    ]


def _below_header(rows: _Rows) -> _Rows:
    """Of a single column, drops the titles and the header."""
    weights = (i for i, (_, fields) in enumerate(rows[:MOST_TITLES]) if _may_be_weight(fields[0]))
    return rows[next(weights, 0) :]


def _may_be_weight(field: str) -> bool:
    """Also one that is mistyped or missing, so that its row is reported and not skipped."""
    missing = field.upper() in map(str.upper, MISSING)
    return missing or re.fullmatch(r"[-+.]*\d.*|#.*[!?]|[-?]", field) is not None


def parse_number(line: int, field: str, what: str = "a weight") -> float:
    number = to_number(field)
    if number is None and not re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", field):
        number = to_number(field.replace(",", ".", 1))  # Only a decimal comma can be meant.
    if number is None:
        raise ValueError(f"line {line}: expected {what} such as 1200 or 0.5, found {field[:40]!r}")
    return number


def _by_position(weights: list[float], graph: Graph, doubts: list[str]) -> Graph:
    """An edge list skips the numbers of isolated vertices, but a list of weights does not."""
    labels = graph.labels
    if len(weights) == graph.n or not graph.n or not isinstance(labels[0], int):
        return assemble(graph._stored, labels, weights)
    first, last = min(min(labels), 1), max(labels)
    if first < 0 or len(weights) != last + 1 - first:
        raise ValueError(
            f"there are {len(weights)} weights for {graph.n} vertices; to say which is whose, "
            "write 'vertex weight' rows"
        )
    doubts.append(
        f"the weights are taken to be those of {first}..{last}, of which {len(weights) - graph.n} "
        "have no edge; to be sure, write 'vertex weight' rows"
    )
    position, (offsets, members, ends) = np.array(labels) - first, graph._stored.packed()
    stored = _core.AnyGraph(len(weights), offsets, position[members], position[ends])
    return assemble(stored, range(first, last + 1), weights)


def _by_name(rows: _Rows, graph: Graph, doubts: list[str]) -> Graph:
    names = Names(graph)
    weights: dict[Any, float] = {}
    isolated = []
    numbered = graph.n > 0 and isinstance(graph.labels[0], int)
    for line, fields in rows:
        if len(fields) != 2 or not fields[0]:
            raise ValueError(f"line {line}: expected a vertex and a weight, found {fields[:9]}")
        name, weight = fields[0], parse_number(line, fields[1])
        if name not in names and _SUMMARY.fullmatch(name):
            doubts.append(f"line {line} is skipped, as {name!r} has no edge and sums up the others")
            continue
        if name in names or (numbered and not name.isdecimal()):
            label = names.label(name, f"line {line}")
        else:
            label = int(name) if numbered else name
            isolated.append(label)
            if role := _other_role(line, weight, rows, weights) * (not numbered):
                doubts.append(f"line {line}: {name!r} is added as a vertex, but may be {role}")
        if label in weights:
            raise ValueError(f"line {line}: vertex {name!r} has a second weight")
        weights[label] = weight
    if not isolated:
        return assemble(graph._stored, graph.labels, weights)
    labels = (*graph.labels, *isolated)
    return assemble(_core.AnyGraph(len(labels), *graph._stored.packed()), labels, weights)


def _other_role(line: int, weight: float, rows: _Rows, above: dict[Any, float]) -> str:
    """What else a row could be whose name is in no edge."""
    if line == 1:
        return "a header; if so, remove it"
    if line == rows[-1][0] and len(above) > 1 and max(map(abs, (weight, *above.values()))) < 1e300:
        return "a total; if so, remove it" * math.isclose(sum(above.values()), weight, rel_tol=1e-4)
    return ""
