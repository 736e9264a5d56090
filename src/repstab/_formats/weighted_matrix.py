"""A count, a row of vertex weights and a matrix, as benchmarks for vertex cover have them."""

from itertools import islice

from .._graph import assemble
from .entries import read_entries
from .matrix import matrix_entries
from .matrix_frames import Frame
from .request import Reading, Request
from .table import (
    Table,
    counts_up,
    to_number,
)


def read_weighted_matrix(data: bytes, request: Request) -> Reading:
    """The number of vertices, a row of their weights, and then the entries."""
    table = Table(data)
    weights = _weights_row(table)
    if weights is None:
        raise ValueError("expected a count n, a row of n weights, and then rows of n entries")
    values = matrix_entries(table, Frame(table.sample[2:], None, False))
    reading = read_entries(values, range(len(weights)), request, "weights in the second row")
    return reading._replace(graph=assemble(reading.graph._native, reading.graph.labels, weights))


def refuse_weights_row(table: Table, header: bool | None) -> None:
    if not header and _weights_row(table) and not counts_up(table.sample[1].filled):
        raise ValueError(
            f"line {table.sample[1].lines_before + 1} stands between a count and a matrix; if it "
            "holds the weights, pass format='weighted-matrix' (--format weighted-matrix), and if "
            "the labels, header=True (--header)"
        )


def _weights_row(table: Table) -> list[float | None] | None:
    if len(table.sample) < 3:
        return None
    count, weights, entries = (row.filled for row in table.sample[:3])
    if count != [str(len(weights))] or len(entries) != len(weights):
        return None
    numbers = list(map(to_number, weights))
    rows = sum(1 for _ in islice(table.lines(table.sample[2]), len(weights) + 1))
    return numbers if None not in numbers and rows == len(weights) else None
