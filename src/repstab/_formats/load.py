"""Sends a file to the parser of its format."""

from typing import Any, NamedTuple

from .. import _core
from .._graph import Graph, assemble
from . import FORMATS
from .detect import detect, is_binary_dimacs
from .edge_list import read_edge_list
from .source import name_of, read_bytes
from .text import as_utf8

# Each native parser, and the number of its format's first vertex.
_NATIVE = {
    "dimacs": (_core.parse_dimacs, 1),
    "dimacs-binary": (_core.parse_dimacs_binary, 1),
    "pace": (_core.parse_dimacs, 1),
    "metis": (_core.parse_metis, 1),
    "mtx": (_core.parse_matrix_market, 1),
    "graph6": (_core.parse_graph6, 0),
    "sparse6": (_core.parse_graph6, 0),
}


class Loaded(NamedTuple):
    graph: Graph
    format: str
    doubts: list[str]  # Signs of damage that a sound file could show too.


def load(source: Any, format: str | None, header: bool | None, encoding: str | None) -> Loaded:
    if format is not None and format not in FORMATS:
        raise ValueError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    if header not in (None, True, False):
        raise TypeError(f"header must be True, False or None, not {header!r}")
    name = name_of(source)
    context = name
    try:
        data = read_bytes(source)
        guessed = format is None
        if format == "dimacs-binary" or (format in (None, "dimacs") and is_binary_dimacs(data)):
            format = "dimacs-binary"
        else:
            data = as_utf8(data, encoding)
            format = format or detect(data, name)
        doubtful = guessed and format == "metis"  # It has no mark of its own.
        context = f"{name} (read as {format}{'; name the format if that is wrong' * doubtful})"
        graph, doubts = _parse(data, format, header, guessed)
    except ValueError as error:
        raise ValueError(f"{context}: {error}") from None
    return Loaded(graph, format, [f"{name}: {doubt}" for doubt in doubts])


def _parse(data: bytes, format: str, header: bool | None, guessed: bool) -> tuple[Graph, list[str]]:
    if format == "edgelist":
        return read_edge_list(data, header, guessed)
    if format == "graphml":
        from .graphml import read_graphml

        return read_graphml(data), []
    parse, first = _NATIVE[format]
    native, weights, doubts = parse(data)
    return assemble(native, range(first, first + native.n), weights), doubts
