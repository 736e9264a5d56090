"""Replaces a file atomically."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress


def replace(path: str, pieces: Iterable[bytes]) -> None:
    """Whatever happens, even to the machine, the path holds its old content or all of the new."""
    folder = os.path.dirname(path)
    draft = os.path.join(folder, f".repstab-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            with suppress(OSError):
                os.chmod(draft, stat.S_IMODE(os.stat(path).st_mode))
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, path)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise
    with suppress(OSError):  # Not every file system can sync a folder.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
