"""The process in which a package runs, and the one loop that times it.

Each line of its input asks for runs on some instances, and it answers with a line that starts with
`REPLY`. It may have another NumPy than the harness, so the lines are JSON, and the arrays follow
one another in a file of NumPy's own format.
"""

from __future__ import annotations

import json
import signal
import sys
import time
from dataclasses import asdict
from pkgutil import resolve_name
from typing import Any

import numpy as np

from bench.instance import Instance

REPLY = "outcomes: "

_SETUP_SECONDS = 300  # The cap on a package that hangs off the clock.


class Clock:
    """Times a `with` block. At `cap`, SIGALRM ends the process, even inside native code."""

    def __init__(self, cap: float) -> None:
        self._cap = cap
        self.times: dict[str, float] = {}

    def __enter__(self) -> None:
        signal.setitimer(signal.ITIMER_REAL, self._cap)
        self._cpu_start = time.process_time()
        self._start = time.perf_counter()

    def __exit__(self, *_: object) -> None:
        seconds = time.perf_counter() - self._start
        self.times = {"seconds": seconds, "cpu_seconds": time.process_time() - self._cpu_start}
        signal.setitimer(signal.ITIMER_REAL, _SETUP_SECONDS)


def _serve(request: dict[str, Any]) -> list[tuple[dict[str, Any], bool]]:
    """For each instance: the outcome, and whether the file has a set for it."""
    search, clock = resolve_name(request["adapter"]), Clock(request["cap"])
    with open(request["file"], "rb") as file:
        instances = [
            Instance(problem, n, np.load(file), np.load(file) if weighted else None, **rest)
            for problem, n, weighted, rest in request["instances"]
        ]
    runs = [(*search(instance, clock, request["options"]), clock.times) for instance in instances]
    with open(request["file"], "wb") as file:
        for vertices, _, _ in runs:
            if vertices is not None:
                np.save(file, np.asarray(vertices, dtype=np.int64))
    return [(asdict(outcome) | times, vertices is not None) for vertices, outcome, times in runs]


if __name__ == "__main__":
    for line in sys.stdin:
        signal.setitimer(signal.ITIMER_REAL, _SETUP_SECONDS)
        outcomes = _serve(json.loads(line))
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(f"\n{REPLY}{json.dumps(outcomes)}", flush=True)
