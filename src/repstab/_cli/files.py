"""The files that a command writes: checked before the search, and never left half written."""

import errno
import os
import tempfile
from contextlib import suppress

from .. import _core


def check_output(path: str) -> None:
    """Raises ValueError unless `write` can be expected to work."""
    try:
        os.stat(path)
    except (FileNotFoundError, NotADirectoryError, PermissionError):
        return _check_folder(path, "to")
    if os.path.isdir(path) or not os.access(path, os.W_OK):
        raise ValueError(f"cannot write to {path}: it needs a file in a writable folder")


def check_checkpoint(path: str) -> None:
    """Each save makes a new file beside the old one."""
    _check_folder(path, "the checkpoint")


def write(path: str, data: bytes) -> None:
    """After a failure, an earlier file has its content still."""
    try:
        if _is_stream(path):
            with open(path, "wb") as stream:
                stream.write(data)
        elif not _try_to_replace(os.path.realpath(path), data):
            _overwrite(path, data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None


def _check_folder(path: str, role: str) -> None:
    """By trying, since permissions alone say too little to root, or on a network."""
    try:
        tempfile.TemporaryFile(dir=os.path.dirname(os.path.realpath(path))).close()
    except OSError as error:
        raise ValueError(
            f"cannot write {role} {path}: it needs a file in a writable folder ({error.strerror})"
        ) from None


def _is_stream(path: str) -> bool:
    """A device, a pipe, or a name for an open descriptor, which may lead to a regular file."""
    named = os.path.abspath(path).startswith(("/dev/fd/", "/dev/std", "/proc/"))
    return named or (os.path.exists(path) and not os.path.isfile(path))


def _try_to_replace(path: str, data: bytes) -> bool:
    """False where a new file cannot take the old one's place, or would lose its owner or links."""
    if os.path.exists(path):
        status = os.stat(path)
        if status.st_nlink > 1 or (status.st_uid, status.st_gid) != (os.geteuid(), os.getegid()):
            return False
    try:
        _core.replace_file(os.fsencode(path), data)
    except OSError as error:
        # The folder is closed to us, or the file is mounted by itself, as into a container.
        closed = error.errno in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY)
        if closed and os.path.exists(path):
            return False
        raise
    return True


def _overwrite(path: str, data: bytes) -> None:
    """In place. The file keeps its space meanwhile, so a full disk lets the old content back."""
    with open(path, "r+b", buffering=0) as file:

        def put(content: bytes) -> None:
            file.seek(0)
            while content:
                content = content[file.write(content) :]
            file.truncate()
            os.fsync(file.fileno())

        earlier = file.readall()
        try:
            put(data)
        except BaseException:
            with suppress(OSError):
                put(earlier)
            raise
