"""The formats that the core parses from start to end."""

from .. import _core
from .._graph import assemble
from .._types import Array
from .request import Reading, Request


def read_dimacs(data: bytes, request: Request) -> Reading:
    return _numbered(1, *_core.parse_dimacs(data))


def read_dimacs_binary(data: bytes, request: Request) -> Reading:
    return _numbered(1, *_core.parse_dimacs_binary(data))


def read_metis(data: bytes, request: Request) -> Reading:
    return _numbered(1, *_core.parse_metis(data))


def read_graph6(data: bytes, request: Request) -> Reading:
    return _numbered(0, *_core.parse_graph6(data))


def read_matrix_market(data: bytes, request: Request) -> Reading:
    threshold = request.threshold
    reading = _numbered(1, *_core.parse_matrix_market(data, threshold))
    n = reading.graph.n
    if n > 2 and reading.graph.m == n * (n - 1) // 2 and b"pattern" not in data[:200].lower():
        doubt = (
            "every pair is an edge; to choose by value, pass above= or below= (--above, --below)"
        )
        reading = reading._replace(doubts=[*reading.doubts, doubt])
    return reading._replace(details=threshold.describe("the entry") if threshold else "")


def _numbered(
    first: int, native: _core.Graph, weights: "Array | None", doubts: list[str]
) -> Reading:
    return Reading(assemble(native, range(first, first + native.n), weights), doubts=doubts)
