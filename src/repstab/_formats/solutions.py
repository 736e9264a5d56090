"""Writes and reads solutions: JSON, a plain list, PACE's `s vc`, and the 0/1 lines of KaMIS."""

import json
import math
import re
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np

from .._graph import Graph
from .._labels import labels_at, positions_of
from .._printable import escaped, printable
from .._problem import NAMES
from .._result import Result, Stats
from .._types import Kind, Mask
from .names import Names, UnknownVertex
from .source import name_of, read_bytes
from .table import NUMBER
from .text import as_utf8, numbered_lines

FORMS = ("json", "list", "pace", "kamis")
_Lines = list[tuple[int, str]]
# What starts a formula at the start of a cell, whichever separator the spreadsheet expects.
_ACTIVE = re.compile(r'((?:^|(?<=[,;"\s]))[=+@]|(?:^|(?<=[,;"]))-)')
_FIELD = re.compile(r'"((?:[^"\\]|\\.)*)"|([^\s,;]+)')


class Answer(NamedTuple):
    graph: Graph
    kind: Kind
    complement: bool
    result: Result
    read_as: str = ""  # How the graph's file was read.


class Solution(NamedTuple):
    """A set, and what its file says about it."""

    vertices: list[Any]
    kind: Kind | None = None
    complement: bool = False
    value: float | None = None

    def vertices_for(self, kind: Kind, graph: Graph) -> list[Any]:
        """A cover answers for the stable set that it leaves, and the other way round."""
        if {kind, self.kind} != {"stable", "cover"}:
            return self.vertices
        return labels_at(graph.labels, np.flatnonzero(~_flags(graph, self.vertices)))


def written(answer: Answer, form: str) -> str:
    graph, kind, complement, result, _ = answer
    if form == "json":
        fields = ("value", "bound", "gap", "is_optimal", "status", "vertices")
        record: dict[str, Any] = {"problem": kind, "complement": complement}
        record |= {name: getattr(result, name) for name in fields}
        record |= {"stats": stats_record(result.stats)}
        return json.dumps(_without_infinities(record)) + "\n"
    if form == "list":
        return "".join(f"{inert(vertex)}\n" for vertex in result.vertices)
    flags = _flags(graph, result.vertices)
    if form == "kamis":
        return "".join("1\n" if flag else "0\n" for flag in flags.tolist())
    cover = np.flatnonzero(flags if kind == "cover" else ~flags) + 1
    return f"s vc {graph.n} {len(cover)}\n" + "".join(f"{v}\n" for v in cover.tolist())


def stats_record(stats: Stats) -> dict[str, Any]:
    engines = {name: asdict(engine) for name, engine in stats.engines.items()}
    return asdict(stats) | {"engines": engines}


def _without_infinities(value: Any) -> Any:
    """JSON has none. They stand for the value of a set that is not known, and become null."""
    if isinstance(value, dict):
        return {key: _without_infinities(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_without_infinities, value))
    return None if isinstance(value, float) and math.isinf(value) else value


def listed(vertex: Any) -> str:
    """A vertex as one field: in quotes if it would otherwise read as something else."""
    plain = isinstance(vertex, int) or re.fullmatch(r'[^\s,;"#%{\[][^\s,;"]*', vertex)
    if plain and printable(str(vertex)) == str(vertex):
        return str(vertex)
    return printable(json.dumps(vertex, ensure_ascii=False))


def inert(vertex: Any) -> str:
    """The same, as a single cell that no spreadsheet takes for a formula."""
    if isinstance(vertex, int) or NUMBER.fullmatch(vertex) or not _ACTIVE.search(vertex):
        return listed(vertex)
    parts = _ACTIVE.split(vertex)  # Plain text, with an active character between every two.
    parts[::2] = (printable(json.dumps(text, ensure_ascii=False)[1:-1]) for text in parts[::2])
    parts[1::2] = map(escaped, parts[1::2])
    return f'"{"".join(parts)}"'


def read_solution(source: Any, graph: Graph, form: str | None, encoding: str | None) -> Solution:
    try:
        lines = [
            (n, line.strip()) for n, line in numbered_lines(as_utf8(read_bytes(source), encoding))
        ]
        readers = {"json": _json, "list": _list, "pace": _pace, "kamis": _kamis}
        return readers[form or _detect(lines, graph)](lines, graph)
    except UnknownVertex:
        raise
    except ValueError as error:
        raise ValueError(printable(f"{name_of(source)}: {error}")) from None


def _flags(graph: Graph, vertices: list[Any]) -> Mask:
    flags = np.zeros(graph.n, bool)
    flags[positions_of(graph.labels, vertices, "the solution")] = True
    return flags


def _detect(lines: _Lines, graph: Graph) -> str:
    texts = [text for _, text in lines]
    if texts and texts[0].startswith(("{", "[")):
        return "json"
    if any(re.match(r"(?i)s\s+vc\s", text) for text in texts):
        return "pace"
    if not texts or not set(texts) <= {"0", "1"}:
        return "list"
    names = Names(graph)
    if len(set(texts)) < len(texts) or not all(text in names for text in texts):
        return "kamis" if len(texts) > 1 or graph.n == 1 else "list"
    if len(texts) == graph.n and texts != ["1"]:
        raise ValueError("this may be a list or 0/1 lines; say which with --solution-format")
    return "list"


def _json(lines: _Lines, graph: Graph) -> Solution:
    try:
        record = json.loads("\n".join(text for _, text in lines))
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    record = record if isinstance(record, dict) else {"vertices": record}
    vertices, kind, value = record.get("vertices"), record.get("problem"), record.get("value")
    if not isinstance(vertices, list):
        raise ValueError("the JSON has no list called 'vertices'")
    if kind not in (None, *NAMES) or not isinstance(value, int | float | None):
        raise ValueError(f"'problem' must be one of {', '.join(NAMES)}, and 'value' a number")
    names = Names(graph)
    labels = [names.label(str(vertex), "the solution") for vertex in vertices]
    return Solution(labels, kind, record.get("complement") is True, value)


def _list(lines: _Lines, graph: Graph) -> Solution:
    names = Names(graph)
    vertices = []
    for number, text in lines:
        fields = [text] if text in names and '"' not in text else fields_of(text)
        vertices += [names.label(field, f"line {number}") for field in fields]
    return Solution(vertices)


def fields_of(text: str) -> list[str]:
    return [plain or json.loads(f'"{quoted}"') for quoted, plain in _FIELD.findall(text)]


def _pace(lines: _Lines, graph: Graph) -> Solution:
    lines = [(number, text) for number, text in lines if text[0] not in "cC"]
    header = re.fullmatch(r"(?i)s\s+vc\s+(\d+)\s+(\d+)", lines[0][1]) if lines else None
    if header is None:
        raise ValueError("the first line must be 's vc VERTICES SIZE'")
    if int(header[1]) != graph.n:
        raise ValueError(f"this is for a graph of {header[1]} vertices, not {graph.n}")
    if int(header[2]) != len(lines) - 1:
        raise ValueError(f"the header promises {header[2]} vertices, but {len(lines) - 1} follow")
    for number, text in lines[1:]:
        if not text.isdecimal() or not 1 <= int(text) <= graph.n:
            raise UnknownVertex(f"line {number} names {text!r}, which is not in 1..{graph.n}")
    return Solution([graph.labels[int(text) - 1] for _, text in lines[1:]], "cover")


def _kamis(lines: _Lines, graph: Graph) -> Solution:
    for number, text in lines:
        if text not in ("0", "1"):
            raise ValueError(f"line {number}: expected 0 or 1, found {text!r}")
    if len(lines) != graph.n:
        raise ValueError(f"there are {len(lines)} lines of 0 or 1 for {graph.n} vertices")
    return Solution([v for v, (_, text) in zip(graph.labels, lines, strict=True) if text == "1"])
