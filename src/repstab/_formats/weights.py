"""A file of vertex weights: one per line in the order of the vertices, or `vertex weight` rows."""

import re
from typing import Any

from .. import _core
from .._graph import Graph, assemble
from .names import Names
from .source import name_of
from .table import find_separator, split, to_number, usual_width
from .text import read_lines

_Rows = list[tuple[int, list[str]]]


def read_weights(source: Any, graph: Graph, encoding: str | None) -> Graph:
    """The graph with the file's weights. A vertex that only this file names is isolated."""
    try:
        lines = [(n, line) for n, line in read_lines(source, encoding) if line.strip(",; \t")]
        separator = find_separator([line for _, line in lines[:200]])
        rows = [(n, _filled(split(line, separator))) for n, line in lines]
        if rows and len(rows[0][1]) == graph.n > 2 and len(rows) == 1:  # All on one line.
            rows = [(rows[0][0], [field]) for field in rows[0][1]]
        if not rows or usual_width([fields for _, fields in rows[:200]]) == 1:
            weights = [_weight(n, " ".join(fields)) for n, fields in _below_header(rows, 0)]
            return assemble(graph._native, graph.labels, weights)
        return _by_name(_below_header(rows, 1), graph)
    except ValueError as error:
        raise ValueError(f"{name_of(source)}: {error}") from None


def _filled(fields: list[str]) -> list[str]:
    while len(fields) > 1 and not fields[-1]:
        fields.pop()
    return fields


def _below_header(rows: _Rows, column: int) -> _Rows:
    """Drops titles and a header: the leading rows that have no number where a weight belongs."""
    for i, (_, fields) in enumerate(rows[:20]):
        if len(fields) > column and re.match(r"[-+.]*\d", fields[column]):
            return rows[i:]
    return rows


def _weight(line: int, field: str) -> float:
    number = to_number(field)
    if number is None and not re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", field):
        number = to_number(field.replace(",", ".", 1))  # Only a decimal comma can be meant.
    if number is None:
        raise ValueError(f"line {line}: expected a weight such as 1200 or 0.5, found {field!r}")
    return number


def _by_name(rows: _Rows, graph: Graph) -> Graph:
    names = Names(graph)
    weights: dict[Any, float] = {}
    isolated = []
    numbered = graph.n > 0 and isinstance(graph.labels[0], int)
    for line, fields in rows:
        if len(fields) != 2:
            raise ValueError(f"line {line}: expected a vertex and a weight, found {fields}")
        name, weight = fields
        if name in names or (numbered and not name.isdecimal()):
            label = names.label(name, f"line {line}")
        else:
            label = int(name) if numbered else name
            isolated.append(label)
        if label in weights:
            raise ValueError(f"line {line}: vertex {name!r} has a second weight")
        weights[label] = _weight(line, weight)
    if not isolated:
        return assemble(graph._native, graph.labels, weights)
    labels = (*graph.labels, *isolated)
    return assemble(_core.Graph.from_edges(len(labels), graph.edges()), labels, weights)
