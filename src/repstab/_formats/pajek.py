"""Pajek's `.net`."""

import re
from typing import Any

import numpy as np

from .. import _core
from .networkx_graphs import require_undirected, with_attributes
from .request import Reading, Request
from .table import NUMBER
from .text import decoded

_Lines = list[tuple[int, str]]
_FIELD = re.compile(r'"((?:[^"\\]|\\.)*)"|(\S+)')
_LISTS = ("edges", "edgeslist", "arcs", "arcslist")


def read_pajek(data: bytes, request: Request) -> Reading:
    _core.require_memory(100.0 * len(data), "reading a Pajek file this large")
    n, sections = _sections(decoded(data))
    _core.require_memory(500.0 * n, f"a graph of {n} vertices with attributes")
    names, nodes = _vertices(sections.pop("vertices", []), n)
    edges = []
    for title, lines in sections.items():
        if title not in _LISTS:
            raise ValueError(f"the section *{title} is not read; only lists of edges and arcs are")
        if title.startswith("arcs"):
            require_undirected(request)
        for line in lines:
            first, *others = _numbers(*line, n, None if title.endswith("list") else 2)
            edges += [(first - 1, other - 1) for other in others]
    native = _core.Graph.from_edges(n, np.array(edges, np.int32))
    if None in names or len(set(names)) < n:
        return with_attributes(native, tuple(range(1, n + 1)), nodes, request, "")
    return with_attributes(native, tuple(names), nodes, request, "named by their labels")


def _sections(text: str) -> tuple[int, dict[str, _Lines]]:
    """The number of vertices, and the numbered lines of each section that has any."""
    n, title = None, ""
    sections: dict[str, _Lines] = {}
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            title = line[1:].lower().partition(" ")[0].partition("\t")[0]
            if title == "vertices":
                count = re.match(r"\S+\s+(\d{1,18})\b", line)
                if count is None or n is not None:
                    raise ValueError(f"line {number}: expected one line '*Vertices COUNT'")
                n = int(count[1])
        elif line and n is not None and not line.startswith(("%", "#")):
            sections.setdefault(title, []).append((number, line))
    if n is None:
        raise ValueError("there is no line '*Vertices COUNT'")
    return n, sections


def _vertices(lines: _Lines, n: int) -> tuple[list[str | None], list[dict[str, Any]]]:
    """After its number, a vertex may have a label, coordinates, a shape, and keys with values."""
    names: list[str | None] = [None] * n
    nodes: list[dict[str, Any]] = [{} for _ in range(n)]
    for number, line in lines:
        (v,) = _numbers(number, line, n, 1)
        fields = [bare or quoted.replace('\\"', '"') for quoted, bare in _FIELD.findall(line)[1:]]
        names[v - 1] = fields.pop(0) if fields else None
        for axis in "xyz":
            if fields and NUMBER.match(fields[0]):
                nodes[v - 1][axis] = fields.pop(0)
        pairs = fields[len(fields) % 2 :]  # An odd one is the shape.
        nodes[v - 1].update(zip(pairs[::2], pairs[1::2], strict=True))
    return names, nodes


def _numbers(number: int, line: str, n: int, count: int | None) -> list[int]:
    """The first `count` fields of a line, or all of them, as vertices."""
    fields = line.split()[:count]
    valid = all(f.isdecimal() and len(f) < 19 and 1 <= int(f) <= n for f in fields)
    if not valid or len(fields) < (count or 1):
        raise ValueError(f"line {number}: expected vertex numbers in 1..{n}, found {line[:40]!r}")
    return list(map(int, fields))
