"""Calls the optional libraries that read some formats."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any


def require(library: str, format: str) -> Any:
    try:
        return import_module(library)
    except ImportError:
        raise ImportError(f"reading {format} needs {library}: pip install {library}") from None


@contextmanager
def refusing(what: str) -> Iterator[None]:
    """A library that meets a damaged file may raise any kind of exception."""
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:
        raise ValueError(f"this is not valid {what}: {str(error)[:200]}") from None
