"""Parquet, through pyarrow. A table is read as the CSV file that pandas would save it as."""

import io
from typing import Any

from .. import _core
from .extras import refusing, require
from .load import read_table
from .request import Reading, Request

_BYTES_PER_CELL = 60  # In Arrow, as text, and as an edge.


def read_parquet(data: bytes, request: Request) -> Reading:
    arrow = require("pyarrow", "parquet")
    parquet, csv = require("pyarrow.parquet", "parquet"), require("pyarrow.csv", "parquet")
    if request.header is False:
        raise ValueError("a Parquet file always names its columns, so header does not apply")
    with refusing("Parquet"):
        file = parquet.ParquetFile(io.BytesIO(data))
        about = file.metadata
        size = sum(about.row_group(k).total_byte_size for k in range(about.num_row_groups))
    size = 4 * size + _BYTES_PER_CELL * about.num_rows * about.num_columns
    _core.require_memory(float(size), "a table this large")
    with refusing("Parquet"):
        csv.write_csv(_flat(file.read(use_threads=False), arrow), text := io.BytesIO())
    return read_table(text.getvalue(), request._replace(header=True), "the table")


def _flat(table: Any, arrow: Any) -> Any:
    """With the index of a data frame first, and lists, records and bytes as text."""
    names = table.column_names
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    order = sorted(range(len(names)), key=lambda k: names[k] not in index)
    return arrow.table(
        [_writable(table.column(k), arrow) for k in order],
        names=["" if names[k].startswith("__index_level_") else names[k] for k in order],
    )


def _writable(column: Any, arrow: Any) -> Any:
    if not arrow.types.is_nested(column.type) and "binary" not in str(column.type):
        return column
    cells = ("" if cell is None else cell for cell in column.to_pylist())
    return [
        cell.decode(errors="backslashreplace") if isinstance(cell, bytes) else str(cell)
        for cell in cells
    ]
