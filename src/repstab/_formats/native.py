"""The formats that the core parses from start to end."""

from .. import _core
from .._graph import assemble
from .._types import Array
from .advice import BY_VALUE, UNDIRECTED
from .request import Reading, Request


def read_dimacs(data: bytes, request: Request) -> Reading:
    reading = _numbered(1, *_core.parse_dimacs(data))
    one_way = [doubt for doubt in reading.doubts if "go one way only" in doubt]
    doubts = [doubt for doubt in reading.doubts if doubt not in one_way or not request.undirected]
    return reading._replace(doubts=doubts)


def read_dimacs_binary(data: bytes, request: Request) -> Reading:
    return _numbered(1, *_core.parse_dimacs_binary(data))


def read_metis(data: bytes, request: Request) -> Reading:
    return _numbered(1, *_core.parse_metis(data))


def read_graph6(data: bytes, request: Request) -> Reading:
    return _numbered(0, *_core.parse_graph6(data))


def read_matrix_market(data: bytes, request: Request) -> Reading:
    threshold = request.threshold
    try:
        reading = _numbered(1, *_core.parse_matrix_market(data, threshold, request.undirected))
    except ValueError as error:
        if "not symmetric" not in str(error):
            raise
        raise ValueError(f"{str(error).partition(';')[0]}; {UNDIRECTED}") from None
    n = reading.graph.n
    if n > 2 and reading.graph.m == n * (n - 1) // 2 and b"pattern" not in data[:200].lower():
        doubt = f"every pair is an edge; {BY_VALUE}"
        reading = reading._replace(doubts=[*reading.doubts, doubt])
    return reading._replace(details=threshold.describe("the entry") if threshold else "")


def _numbered(
    first: int, native: _core.Graph, weights: "Array | None", doubts: list[str], diagonal: Array
) -> Reading:
    graph = assemble(native, range(first, first + native.n), weights)
    return Reading(graph, doubts=doubts, diagonal=diagonal)
