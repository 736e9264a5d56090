"""Reads graphs from files."""

import os
from collections.abc import Sequence
from typing import IO, Any

from .._graph import Graph
from .._warn import warn


def read(
    path: "str | os.PathLike[str] | IO[Any]",
    format: str | None = None,
    *,
    header: bool | None = None,
    encoding: str | None = None,
    columns: Sequence[str | int] | None = None,
    above: float | None = None,
    below: float | None = None,
    absolute: bool = False,
    undirected: bool = False,
    sheet: str | int | None = None,
) -> Graph:
    """Reads a graph, with its vertex weights, and its own ids or names as labels.

    What is guessed must explain the whole file. If it does not, a warning or an error names the
    option that settles it. The graph of an LP or MPS model also carries its limits, its groups of
    `exactly_one` and its sense.

    Args:
        path: A path, "-" for standard input, or an open file. It may be compressed with gzip,
            bzip2 or xz.
        format: "dimacs", "dimacs-binary", "pace", "metis", "mtx", "edgelist", "matrix",
            "triangle", "strict-triangle", "weighted-matrix", "adjlist", "sif", "groups", "sets",
            "cats", "orlib", "lp", "mps", "graph6", "sparse6", "graphml", "gexf", "gml", "pajek",
            "json", "npy", "npz", "xlsx" or "parquet". By default it is told from the content and
            the extension.
        header: Whether the first row of a table names the columns. Needed only where the file
            does not tell.
        encoding: The code page of vertex names, if it is not UTF-8, UTF-16 or UTF-32.
        columns: The two columns that hold the pairs, and optionally a third that holds a value,
            each as a name or a position from 0.
        above: A pair or a matrix entry is an edge only if its value is strictly above this.
        below: The same, strictly below. With both, the value must lie between them.
        absolute: Compare the magnitude of the value.
        undirected: Take an arc in either direction as an edge, where a directed graph or a matrix
            that is not symmetric would be refused.
        sheet: The sheet of a workbook, as a name or a position from 0.

    Raises:
        ValueError: For a malformed, truncated or ambiguous file. The message names the cause.
        OSError: If the file cannot be opened.
        ImportError: If the format needs an extra that is not installed.
    """
    from .load import load
    from .request import checked_request

    request = checked_request(
        format, header, encoding, columns, above, below, absolute, undirected, sheet
    )
    reading = load(path, request)
    for doubt in reading.doubts:
        warn(doubt)
    return reading.graph
