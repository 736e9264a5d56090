"""Reads a checkpoint's file."""

import os
import stat

from .format import MAGIC, check_magic


def read(path: str) -> bytes | None:
    """None if there is no such file. A large file of another kind is not read."""
    try:
        mode = os.stat(path).st_mode
    except (FileNotFoundError, NotADirectoryError):
        return None
    if not stat.S_ISREG(mode):
        raise ValueError("it is a folder" if stat.S_ISDIR(mode) else "it is not a regular file")
    with open(path, "rb") as file:
        check_magic(start := file.read(len(MAGIC)))
        return start + file.read()
