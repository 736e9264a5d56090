"""Pajek's `.net`, through NetworkX.

NetworkX reads only the form that it writes, and passes over the rest in silence. So the sections
are checked first, and restated in that form.
"""

import re

from .. import _core
from .networkx_graphs import checked_text, from_parsed, parsed
from .request import Reading, Request

_Lines = list[tuple[int, str]]
_LONGEST_LINE = 10_000  # Of a vertex. NetworkX splits one in quadratic time.


def read_pajek(data: bytes, request: Request) -> Reading:
    n, sections = _sections(checked_text(data))
    for title in sorted(sections.keys() - {"vertices", "edges", "edgeslist"}):
        if title.startswith("arcs"):
            raise ValueError("the graph is directed; to ignore that, write *Edges for *Arcs")
        raise ValueError(f"the section *{title} is not read; only *Vertices and *Edges are")
    _core.require_memory(1000.0 * n, f"a graph of {n} vertices in NetworkX")
    names, vertices = _vertices(sections.get("vertices", []), n)
    edges = [_numbers(*line, n, 2) for line in sections.get("edges", [])]
    for line in sections.get("edgeslist", []):
        first, *others = _numbers(*line, n, None)
        edges += [[first, other] for other in others]
    lines = [f"*vertices {n}", *vertices, "*edges", *(f"{u} {v}" for u, v in edges)]
    graph = parsed("Pajek", lambda networkx: networkx.parse_pajek(lines))
    if None in names or len(set(names)) < n:
        return from_parsed(graph, request, "", range(1, n + 1))
    return from_parsed(graph, request, "", names, "named by their labels")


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


def _vertices(lines: _Lines, n: int) -> tuple[list[str | None], list[str]]:
    """The names, and a line for every vertex. In these its number is its name, so none merge."""
    names: list[str | None] = [None] * n
    restated = [f"{v} {v}" for v in range(1, n + 1)]
    for number, line in lines:
        (v,) = _numbers(number, line, n, 1)
        if len(line) > _LONGEST_LINE:
            raise ValueError(f"line {number} is longer than {_LONGEST_LINE} characters")
        if found := re.match(r'\S+\s+(?:"((?:[^"\\]|\\.)*)"|(\S+))(.*)', line):
            names[v - 1] = found[2] or found[1].replace('\\"', '"')
            restated[v - 1] += found[3]
    return names, restated


def _numbers(number: int, line: str, n: int, count: int | None) -> list[int]:
    """The first `count` fields of a line, or all of them, as vertices."""
    fields = line.split()[:count]
    valid = all(f.isdecimal() and len(f) < 19 and 1 <= int(f) <= n for f in fields)
    if not valid or len(fields) < (count or 1):
        raise ValueError(f"line {number}: expected vertex numbers in 1..{n}, found {line[:40]!r}")
    return list(map(int, fields))
