"""Keeps a search in a file, and takes it up again."""

import os
import warnings
from time import perf_counter
from typing import Any

import numpy as np

from .. import _atomic
from .._core import Search
from .._problem import Problem
from .._types import Array
from . import storage
from .fingerprint import difference, fingerprint
from .format import Saved, pack, unpack

SHORTEST_INTERVAL, LONGEST_INTERVAL = 1.0, 60.0


def interval(elapsed: float, cost: float) -> float:
    """Seconds to the next save, `elapsed` seconds into a run whose last save took `cost`."""
    return max(SHORTEST_INTERVAL, min(elapsed / 100, LONGEST_INTERVAL), 20 * cost)


class Checkpoint:
    def __init__(self, path: Any, problem: Problem, method: str) -> None:
        """Reads the file if it is there. Raises ValueError unless it is one for this problem."""
        if not isinstance(path, str | bytes | os.PathLike):
            raise TypeError(f"checkpoint must be a path, not {path!r}")
        self._name = os.fsdecode(path)
        if not self._name:
            raise ValueError("checkpoint must be a path, not an empty string")
        self._path = os.path.realpath(self._name)
        self._problem = problem
        self._method = method
        self._fingerprint = fingerprint(problem)
        self._started = perf_counter()
        self._due = self._asked = self._started
        self._failing = False
        try:
            self._earlier = self._load()
        except ValueError as error:
            raise self._refusal(str(error)) from None

    def better_start(self, initial: "Array | None") -> Array:
        """The saved set, unless the caller has a better."""
        if initial is not None and self._problem.score(initial) > self._earlier.score:
            return initial
        return self._earlier.found

    def resume(self, search: Search) -> None:
        try:
            search.resume(self._earlier.bound, self._earlier.open_work.get(self._method, b""))
        except ValueError as error:
            raise self._refusal(f"its open work is damaged: {error}") from None

    def is_due(self) -> bool:
        """Asked between slices. True if the next slice may well end after the interval does."""
        now = perf_counter()
        last_slice, self._asked = now - self._asked, now
        return now + 2 * last_slice >= self._due

    def save(self, search: Search, nodes: int) -> None:
        """A failure warns, once until a save succeeds again."""
        begun = perf_counter()
        try:
            _atomic.replace(self._path, pack(self._snapshot(search, nodes)))
        except (OSError, MemoryError) as error:
            if not self._failing:
                cause = getattr(error, "strerror", None) or str(error) or "out of memory"
                message = f"cannot write the checkpoint {self._name}: {cause}"
                self._failing = True
                warnings.warn(f"{message}; any earlier file is kept", RuntimeWarning, stacklevel=2)
        else:
            self._failing = False
        self._asked = now = perf_counter()
        self._due = begun + interval(now - self._started, now - begun)

    def _snapshot(self, search: Search, nodes: int) -> Saved:
        earlier = self._earlier
        # Without new open work, the last still holds: it only has more left to do.
        if (work := search.save()) is not None:
            earlier.open_work[self._method] = work
        score, bound = search.value(), search.bound()
        return Saved(
            self._fingerprint,
            score,
            bound,
            search.vertices(),
            earlier.open_work if score < bound else {},
            earlier.nodes + nodes,
            earlier.seconds + perf_counter() - self._started,
        )

    def _load(self) -> Saved:
        problem = self._problem
        data, full_score = storage.read(self._path), problem.question.full_score()
        if data is None:
            return Saved(self._fingerprint, 0, full_score, np.empty(0, np.int32), {}, 0, 0)
        saved = unpack(data)
        if other := difference(saved.fingerprint, problem, self._fingerprint):
            raise ValueError(f"it was saved for {other}")
        if not problem.is_found(saved.found) or problem.score(saved.found) != saved.score:
            raise ValueError("it is damaged: its set is not a solution of the weight that it gives")
        if not saved.score <= saved.bound <= full_score:
            raise ValueError("it is damaged: its bound is impossible")
        return saved

    def _refusal(self, cause: str) -> ValueError:
        return ValueError(
            f"cannot resume from the checkpoint {self._name}: {cause}. "
            "It is left as it is; give another path to start afresh"
        )
