"""NumPy's `.npy` and `.npz`, and SciPy's sparse `.npz`. Nothing is ever unpickled."""

import io
import math
import tokenize
import warnings
from typing import Any

import numpy as np

from .. import _core
from .._blas_room import require_room_to_load_sparse
from .._types import Array
from .entries import read_entries, read_sparse_entries
from .load import read_table
from .request import Reading, Request
from .source import unzipped
from .table import as_csv

_AS_MATRIX = (None, "matrix", "npy", "npz")


def read_npy(data: bytes, request: Request) -> Reading:
    """A square array is a matrix. Any other is read as the table that it would be in a CSV file."""
    array = _array(data)
    origin = f"an array of shape {array.shape}"
    if array.ndim == 1 and array.dtype.names:
        return _as_table([array.dtype.names, *array.tolist()], request, origin, header=True)
    if request.distance is not None and not (request.columns and array.ndim == 2):
        from .points import reading_of

        return reading_of(array, request)
    if array.ndim != 2 or array.dtype.kind not in "biufcU":
        raise ValueError(f"expected a matrix or a table of pairs, not {origin} of {array.dtype}")
    square = array.shape[0] == array.shape[1] and array.dtype.kind != "U"
    if square and not request.columns and request.format in _AS_MATRIX:
        _core.require_memory(8.0 * array.size + 2 * len(data), origin)
        reading = read_entries(array, range(len(array)), request, origin)
        if len(array) == 2 and array.dtype.kind in "iu" and request.format != "matrix":
            doubt = "this is read as a matrix; if it is two pairs, name the format edgelist"
            return reading._replace(doubts=[*reading.doubts, *[doubt] * bool(array.max() > 1)])
        return reading
    if (
        len(array) == 2 < array.shape[1]
        and not request.columns
        and request.format not in ("groups", "sets")
    ):
        array, origin = array.T, f"the transpose of {origin}"
    _core.require_memory(100.0 * array.size, origin)
    return _as_table(array.tolist(), request, origin, header=bool(request.header))


def read_npz(data: bytes, request: Request) -> Reading:
    members = unzipped(data)
    if not {"format.npy", "data.npy", "shape.npy"} <= members.keys():
        if len(members) != 1:
            names = ", ".join(name.removesuffix(".npy") for name in members)
            raise ValueError(f"expected one array or a sparse matrix, but it holds: {names}")
        return read_npy(members.popitem()[1], request)
    if request.columns or request.distance is not None or request.format not in _AS_MATRIX:
        raise ValueError("this is a sparse matrix, not a table")
    arrays = {name: _array(member) for name, member in members.items()}
    if arrays["shape.npy"].dtype.kind not in "iu" or arrays["data.npy"].dtype.kind not in "biufc":
        raise ValueError("this is not a sound sparse matrix: it does not hold numbers")
    _core.require_vertices(float(arrays["shape.npy"].max(initial=0)))
    require_room_to_load_sparse()
    from scipy import sparse

    try:
        matrix = sparse.load_npz(io.BytesIO(data))
        if hasattr(matrix, "check_format"):  # SciPy trusts the indices, and would crash on these.
            if (np.diff(matrix.indptr) < 0).any():
                raise ValueError("its row pointers decrease")
            matrix.check_format(full_check=True)
    except (ValueError, TypeError, LookupError, ArithmeticError, AttributeError, RuntimeError) as e:
        raise ValueError(f"this is not a sound sparse matrix: {e}") from None
    return read_sparse_entries(matrix, request)


def _as_table(rows: list[Any], request: Request, origin: str, header: bool) -> Reading:
    return read_table(as_csv(rows), request._replace(header=header), origin)


def _array(data: bytes) -> Array:
    """A view of the bytes, so that a shape which they do not fill allocates nothing."""
    file = io.BytesIO(data)
    npy = np.lib.format
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About headers from Python 2.
            old = npy.read_magic(file) == (1, 0)
            shape, by_columns, dtype = (
                npy.read_array_header_1_0 if old else npy.read_array_header_2_0
            )(file)
    except (
        ValueError,
        SyntaxError,
        TypeError,
        LookupError,
        RecursionError,
        tokenize.TokenError,
    ) as e:
        raise ValueError(f"this is not a sound NumPy array: {e}") from None
    if dtype.hasobject:
        raise ValueError(
            "the array holds pickled objects, which are not loaded; save an array of numbers"
        )
    size, held = math.prod(shape) * dtype.itemsize, len(data) - file.tell()
    if size != held or min(shape, default=0) < 0 or max(shape, default=0) > len(data):
        raise ValueError(f"the shape {shape} needs {size} bytes, but the file holds {held}")
    array = np.frombuffer(data, dtype, math.prod(shape), file.tell())
    return array.reshape(shape, order="F" if by_columns else "C")
