"""Turns the caller's points into a two-dimensional array."""

import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from .. import _core
from .._types import Array, Mask


def as_rows(points: Any, metric: str) -> Array:
    """Of numbers. A row of bits may be a string, and `hamming` takes any symbols."""
    if isinstance(points, str | bytes | Mapping | Set) or not isinstance(points, Iterable):
        raise TypeError(f"points must be an array with a row for each, not {type(points).__name__}")
    sparse = sys.modules.get("scipy.sparse")
    if sparse is not None and sparse.issparse(points):
        matrix: Any = points
        _core.require_memory(3.0 * matrix.dtype.itemsize * np.prod(matrix.shape), "a dense copy")
        points = matrix.toarray()
    if hasattr(points, "recordmask"):  # A masked array.
        refuse(np.ma.getmaskarray(np.ma.asarray(points)), range(len(points)), "has a masked value")
    rows = np.asarray(points) if hasattr(points, "__array__") else _stacked(list(points), metric)
    if rows.ndim == 1 and rows.dtype.kind in "OU":  # A column that holds vectors or strings.
        rows = _stacked(rows.tolist(), metric)
    if rows.ndim == 1 and (metric == "euclidean" or not len(rows)):
        rows = rows.reshape(-1, 2 if metric == "haversine" else 1)
    if rows.ndim != 2 or (len(rows) and not rows.shape[1]):
        raise ValueError(f"points must have the shape (n, dimensions), not {rows.shape}")
    _core.require_vertices(len(rows))
    return rows if rows.dtype.kind in "biuf" else _numbers(rows, metric)


def index_of(points: Any) -> Iterable[Any] | None:
    """The labels that the rows of a pandas frame or series have, unless they are 0..n-1."""
    if not hasattr(points, "iloc") or list(points.index) == list(range(len(points))):
        return None
    if not points.index.is_unique:
        raise ValueError("the index of points repeats a label; reset it, or pass labels")
    return list(points.index)


def refuse(faults: Mask, names: Sequence[Any], what: str) -> None:
    """Names the first row that has a fault."""
    if faults.any():
        rows = np.flatnonzero(faults.reshape(len(faults), -1).any(axis=1))
        row = int(rows[0])
        label = "" if names[row] == row else f" ({names[row]!r})"
        others = f"; {len(rows):,} rows do" * (len(rows) > 1)
        raise ValueError(f"row {row}{label} of the points {what}{others}")


def _stacked(rows: list[Any], metric: str) -> Array:
    if rows and all(hasattr(row, "ToBitString") for row in rows):  # RDKit's bit vectors.
        rows = [row.ToBitString() for row in rows]
    if metric not in ("hamming", "jaccard"):
        for k in (k for k, row in enumerate(rows) if isinstance(row, str)):
            raise ValueError(f"row {k} of the points is the text {rows[k][:40]!r}, and not numbers")
    sizes = [len(row) if hasattr(row, "__len__") else 1 for row in rows]
    for k in (k for k, size in enumerate(sizes) if size != sizes[0]):
        raise ValueError(f"row {k} of the points has {sizes[k]} entries, and row 0 has {sizes[0]}")
    if not rows or not all(isinstance(row, str) for row in rows):
        return np.asarray(rows)
    text = "".join(rows)
    if not text.encode().translate(None, b"01"):
        return np.frombuffer(text.encode(), np.uint8).reshape(len(rows), -1) - ord("0")
    return np.array(rows).view("U1").reshape(len(rows), -1)


def _numbers(rows: Array, metric: str) -> Array:
    if metric == "hamming" and rows.dtype.kind in "US":
        return np.unique(rows, return_inverse=True)[1].reshape(rows.shape)
    if rows.dtype.kind == "O":
        values = rows.ravel().tolist()
        if metric == "hamming" and all(isinstance(value, str) for value in values):
            return _numbers(rows.astype(str), metric)
        try:
            if not any(isinstance(value, str | bytes) for value in values):
                return rows.astype(float)
        except (TypeError, ValueError, OverflowError):
            pass
    for k, row in enumerate(rows.tolist()):
        for value in (value for value in row if not _is_real(value)):
            raise ValueError(f"row {k} of the points holds {value!r}, which is not a real number")
    if len(rows):  # Dates and durations, whose unit the threshold would have to guess.
        raise ValueError(f"points must be numbers, not {rows.dtype}")
    return rows.astype(float)


def _is_real(value: Any) -> bool:
    try:
        float(value)
    except (TypeError, ValueError, OverflowError):
        return False
    return not isinstance(value, str | bytes)
