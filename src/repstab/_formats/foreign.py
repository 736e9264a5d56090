"""The formats that are known by their signature, and not read."""

import re
from typing import NamedTuple

from .advice import AS_GROUPS

_HEAD = 1 << 14
_AS_TABLE = "save its table as CSV"
_UNPACK = "unpack it first"


class Foreign(NamedTuple):
    what: str
    mark: bytes = b""  # A pattern that is searched for in the head of the file.
    extension: str = ""
    advice: str = ""
    binary: bool = False


_FOREIGN = [
    Foreign("an .xls workbook", rb"\A\xd0\xcf\x11\xe0", advice=_AS_TABLE, binary=True),
    Foreign("an OpenDocument file", rb"(?s)\APK.{28}mimetype", advice=_AS_TABLE, binary=True),
    Foreign("a MATLAB file", rb"\AMATLAB \d\.\d MAT-file", advice=_AS_TABLE, binary=True),
    Foreign("an HDF5 file", rb"\A\x89HDF\r\n", advice=_AS_TABLE, binary=True),
    Foreign("an Arrow file", rb"\AARROW1\0", advice=_AS_TABLE, binary=True),
    Foreign("an SQLite database", rb"\ASQLite format 3\0", advice=_AS_TABLE, binary=True),
    Foreign("an R data file", rb"\A(RDX\d\n)?X\n\0", advice=_AS_TABLE, binary=True),
    Foreign("a Python pickle", rb"(?s)\A\x80[\x02-\x05].*?\0", binary=True),
    Foreign("a zip archive", rb"\APK\x03\x04", advice=_UNPACK, binary=True),
    Foreign("a zstd archive", rb"\A\x28\xb5\x2f\xfd", advice=_UNPACK, binary=True),
    Foreign("a tar archive", rb"(?s)\A.{256}\0ustar", advice=_UNPACK, binary=True),
    Foreign("a web page", rb"(?i)\A\s*<(!doctype html|html)"),
    Foreign("a Git LFS pointer", rb"\Aversion https://git-lfs"),
    Foreign("DOT", rb'(?mi)^[ \t]*(strict )?(di)?graph(\s+(\w+|"[^"\n]*"))?\s*\{'),
    Foreign("LEDA's format", rb"(?m)^LEDA\.GRAPH"),
    Foreign("UCINET's DL format", rb"(?i)\A\s*dl[\s,]+n\s*="),
    Foreign("a QUBO", rb"(?m)^p qubo ", "qubo"),
    Foreign("a QUBO in the QS format", extension="qs"),
    Foreign("a hypergraph in the format of PACE or hMETIS", rb"(?m)^p hs \d", "hgr", AS_GROUPS),
]


def refuse_foreign(data: bytes, binary: bool, extension: str = "") -> None:
    """A binary mark is looked for in a file's own bytes, and any other in its text."""
    head = data[:_HEAD]
    for entry in (entry for entry in _FOREIGN if entry.binary == binary):
        if (extension and extension == entry.extension) or (
            entry.mark and re.search(entry.mark, head)
        ):
            advice = f"; {entry.advice}" if entry.advice else ""
            raise ValueError(f"this is {entry.what}, which is not read as a graph{advice}")
