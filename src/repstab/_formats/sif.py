"""Cytoscape's SIF: each row is a vertex, a kind of relation, and the vertices so related to it."""

from .adjacency_lists import from_neighbours
from .lists import listed_rows
from .request import Reading, Request


def read_sif(data: bytes, request: Request) -> Reading:
    table, lines = listed_rows(data, by_tabs=True)
    rows = []
    for row in lines[bool(request.header) :]:
        fields = list(filter(None, row.fields))
        if len(fields) == 2 or not row.fields[0]:
            raise ValueError(
                f"line {row.lines_before + 1}: expected a vertex, a relation and its targets"
            )
        rows.append([fields[0], *fields[2:]])
    return from_neighbours(table, rows, request)
