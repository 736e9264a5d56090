"""Gets the bytes of a path, an open file or standard input, unpacked and within limits."""

import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from .. import _core

MAX_LINE = 1 << 28
_CHUNK = 1 << 20


def name_of(source: Any) -> str:
    if hasattr(source, "read"):
        name = getattr(source, "name", None)
        return name if isinstance(name, str) else "the file"
    if not isinstance(source, str | bytes | os.PathLike):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    return "standard input" if source == "-" else os.fsdecode(source)


def read_bytes(source: Any) -> bytes:
    with ExitStack() as stack:
        if not hasattr(source, "read"):
            source = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        data = _collect(_chunks(source))
    for _ in range(2):  # A download may pack a packed file again.
        data = _unpacked(data)
    return data


def unzipped(data: bytes, bytes_per_byte: float = 8) -> dict[str, bytes]:
    """The members of a zip archive, if there is memory for what is then made of each byte."""
    import lzma
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            _core.require_memory(float(bytes_per_byte * size), "reading an archive this large")
            return {member.filename: _member(archive, member) for member in archive.infolist()}
    except (zipfile.BadZipFile, lzma.LZMAError, zlib.error, EOFError, OSError, RuntimeError) as e:
        raise ValueError(f"the archive is truncated or damaged ({e})") from None


def _member(archive: Any, member: Any) -> bytes:
    with archive.open(member) as file:
        return bytes(file.read(member.file_size + 1))  # Unpacks no more than was stated.


def _chunks(file: Any) -> Iterator[bytes]:
    while chunk := file.read(_CHUNK):
        yield chunk.encode(errors="surrogateescape") if isinstance(chunk, str) else chunk


def _collect(chunks: Iterator[bytes]) -> bytes:
    whole = io.BytesIO()
    line = 0
    has_lines = True
    for chunk in chunks:
        if not whole.tell() and chunk.startswith(bytes(8)):
            raise ValueError("this is binary data, not a graph")
        if not whole.tell():
            has_lines = not chunk.startswith((b"\x93NUMPY", b"PK\x03\x04", b"PAR1"))
        end = chunk.rfind(b"\n")
        end = chunk.rfind(b"\r") if end < 0 else end
        line = line + len(chunk) if end < 0 else len(chunk) - end
        if line > MAX_LINE and has_lines:
            raise ValueError(f"a line is longer than the limit of {MAX_LINE >> 20} MiB")
        _core.require_memory(4.0 * (whole.tell() + len(chunk)), "reading a file this large")
        whole.write(chunk)
    return whole.getvalue()


def _unpacked(data: bytes) -> bytes:
    errors: tuple[type[Exception], ...] = (EOFError, OSError, zlib.error)
    opener: Any
    if data.startswith(b"\x1f\x8b"):
        from gzip import open as opener
    elif data.startswith(b"BZh") and data[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        from bz2 import open as opener
    elif data.startswith(b"\xfd7zXZ\0"):
        from lzma import LZMAError
        from lzma import open as opener

        errors += (LZMAError,)
    else:
        return data
    try:
        with opener(io.BytesIO(data)) as file:
            return _collect(_chunks(file))
    except errors as error:
        raise ValueError(f"the compressed data is truncated or damaged ({error})") from None
