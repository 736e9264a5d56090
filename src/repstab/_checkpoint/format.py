"""The bytes of a checkpoint file. docs/checkpoints.md describes them."""

import hashlib
import json
import struct
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._types import Array

VERSION = 2  # Version 1 is a part of it, so one reader serves both.
MAGIC = b"\x89repstab\r\n\x1a\n"

_START = struct.Struct(f"<{len(MAGIC)}sII")  # The magic, the version and the header's length.
_DIGEST_SIZE = hashlib.sha256().digest_size
_VERTEX = np.dtype("<i4")


@dataclass
class Saved:
    """A search, in the core's positions and integer scores."""

    fingerprint: dict[str, str]
    score: int
    bound: int
    found: Array
    open_work: dict[str, bytes]  # By method.
    nodes: int  # Of all the runs so far, as are the seconds.
    seconds: float


def pack(saved: Saved) -> list[bytes]:
    """The file, in pieces."""
    fields = {
        "fingerprint": saved.fingerprint,
        "score": saved.score,
        "bound": saved.bound,
        "size": len(saved.found),
        "open_work": [[method, len(work)] for method, work in saved.open_work.items()],
        "nodes": saved.nodes,
        "seconds": saved.seconds,
    }
    header = json.dumps(fields).encode()
    pieces = [_START.pack(MAGIC, VERSION, len(header)), header]
    pieces += [saved.found.astype(_VERTEX).tobytes(), *saved.open_work.values()]
    digest = hashlib.sha256()
    for piece in pieces:
        digest.update(piece)
    return [*pieces, digest.digest()]


def check_magic(start: bytes) -> None:
    if not start:
        raise ValueError("it is empty")
    if not MAGIC.startswith(start[: len(MAGIC)]):
        raise ValueError("it is not a repstab checkpoint, or is damaged at its start")


def unpack(data: bytes) -> Saved:
    """Raises ValueError with a phrase that says what is wrong with the file."""
    check_magic(data)
    if len(data) < _START.size + _DIGEST_SIZE:
        raise ValueError("it is damaged: it ends too soon")
    _, version, header_size = _START.unpack_from(data)
    if version > VERSION:
        raise ValueError(
            f"it has format version {version}, and this repstab reads up to {VERSION}: "
            "it is from a newer release, or damaged"
        )
    content = memoryview(data)[:-_DIGEST_SIZE]
    if hashlib.sha256(content).digest() != data[-_DIGEST_SIZE:]:
        raise ValueError("it is damaged: its checksum does not match")
    try:
        if version < 1:
            raise ValueError(f"there is no format version {version}")
        return _parse(content[_START.size :], header_size)
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
        raise ValueError(f"it is damaged: its header is malformed ({error})") from None


def _parse(rest: memoryview, header_size: int) -> Saved:
    def take(size: int) -> bytes:
        nonlocal rest
        if size > len(rest):
            raise ValueError("a section ends after the file")
        taken, rest = rest[:size], rest[size:]
        return bytes(taken)

    fields = json.loads(take(header_size))
    found = np.frombuffer(take(_count(fields["size"]) * _VERTEX.itemsize), _VERTEX)
    open_work = {str(method): take(_count(size)) for method, size in fields["open_work"]}
    if len(rest):
        raise ValueError("bytes follow the last section")
    return Saved(
        dict(fields["fingerprint"]),
        _count(fields["score"]),
        _count(fields["bound"]),
        found,
        open_work,
        _count(fields["nodes"]),
        float(fields["seconds"]),
    )


def _count(value: Any) -> int:
    if type(value) is not int or not 0 <= value < 2**63:
        raise ValueError(f"{value!r} is not a count")
    return value
