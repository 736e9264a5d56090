"""Checks the options that steer a search."""

import math
import os
import sys
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from ._types import Array

METHODS = ("auto", "lagrangian", "stab")
MAX_THREADS = 4096


@dataclass(slots=True)
class Settings:
    """The core reads these by name."""

    method: str = "auto"
    time_limit: float = math.inf
    threads: int = 0  # 0 for all that the process may use.
    seed: int = 0

    # For a solve only, and not for a list.
    target: float | None = None
    initial: "Array | None" = None  # From `Problem.start_from`.
    wants_news: bool = False  # There is a callback.
    checkpoint: bytes = b""  # A path.
    shared: bool = False  # There is a cluster.


def checked_settings(method: Any, time_limit: Any, threads: Any, seed: Any) -> Settings:
    if not isinstance(method, str) or method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    if time_limit is None:
        time_limit = math.inf
    elif real_number("time_limit", time_limit) < 0:
        raise ValueError(f"time_limit must be at least 0 seconds, not {time_limit!r}")
    return Settings(
        method,
        float(time_limit) if time_limit < 10**18 else math.inf,
        checked_threads(threads),
        whole_number("seed", seed, 0, 2**64 - 1),
    )


def checked_threads(threads: Any) -> int:
    """Zero for all that the process may use."""
    return 0 if threads is None else whole_number("threads", threads, 1, MAX_THREADS)


def checked_path(name: str, path: Any) -> bytes:
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be a path, not {path!r}")
    if not (encoded := os.fsencode(path)):
        raise ValueError(f"{name} must be a path, not an empty string")
    return encoded


def checked_limit(limit: Any) -> int:
    """A cap on the length of a list."""
    return min(
        sys.maxsize if limit is None else whole_number("limit", limit, 0, 2**1000), sys.maxsize
    )


def whole_number(name: str, value: Any, low: int, high: int) -> int:
    if type(value) is not int and (isinstance(value, bool) or not isinstance(value, Integral)):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    number = int(value)
    if not low <= number <= high:
        raise ValueError(f"{name} must be between {low} and {high}, not {value}")
    return number


def real_number(name: str, value: Any) -> float:
    """An int if the value is one, so that it stays exact; else a float."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if value != value:
        raise ValueError(f"{name} must be a number, not NaN")
    return int(value) if isinstance(value, Integral) else float(value)
