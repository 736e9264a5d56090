"""A solve that goes on in the background until a test has seen what it is waiting for."""

import threading
import time
from concurrent.futures import Future
from contextlib import contextmanager
from unittest.mock import patch

from long_cases import gnp
from oracle import is_stable

import repstab
from repstab import _core

HARD = gnp(500, 0.1)
LATE = 3  # Seconds by which a stop may be late: the one that is promised, on a loaded machine.


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (met := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return met


def in_background(function, *arguments, **options):
    """On a daemon thread, so that a call which hangs fails its test and no more."""
    future = Future()

    def call():
        try:
            future.set_result(function(*arguments, **options))
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=call, daemon=True).start()
    return future


@contextmanager
def endless_solve(executor):
    """Its time limit strikes at the end of the block, and it must then return at once."""
    searches, start = [], _core.Search
    with patch.object(
        _core, "Search", lambda *given: searches.append(start(*given)) or searches[0]
    ):
        solving = in_background(repstab.solve, HARD, executor=executor, threads=1)
        wait_for(lambda: searches)
    try:
        yield
    finally:
        searches[0].expire_at_poll(1)
    result = solving.result(LATE)
    assert result.status == "time_limit"
    assert len(result.vertices) == result.value > 0 and is_stable(HARD, result.vertices)
