"""Reads graphs from files."""

import os
import warnings
from typing import IO, Any

from .._graph import Graph

FORMATS = (
    "dimacs",
    "dimacs-binary",
    "pace",
    "metis",
    "mtx",
    "edgelist",
    "graph6",
    "sparse6",
    "graphml",
)


def read(
    path: "str | os.PathLike[str] | IO[Any]",
    format: str | None = None,
    *,
    header: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """Reads a graph, with its vertex weights, and its own ids or names as labels.

    Args:
        path: A path, "-" for standard input, or an open file. It may be compressed with gzip,
            bzip2 or xz.
        format: "dimacs", "dimacs-binary", "pace", "metis", "mtx", "edgelist", "graph6", "sparse6"
            or "graphml". By default it is told from the content and the extension.
        header: Whether the first row of an edge list names the columns. Needed only where the
            file does not tell.
        encoding: The code page of vertex names, if it is not UTF-8, UTF-16 or UTF-32.

    Raises:
        ValueError: For a malformed, truncated or ambiguous file. The message names the cause.
        OSError: If the file cannot be opened.
    """
    from .load import load

    loaded = load(path, format, header, encoding)
    for doubt in loaded.doubts:
        warnings.warn(doubt, stacklevel=2)
    return loaded.graph
