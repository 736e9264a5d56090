"""A large dense matrix is converted in little memory, and heeds signals meanwhile."""

import signal
from pathlib import Path

import numpy as np
import pytest
from guest.host import in_own_process, linux_only, memory
from numpy.lib.stride_tricks import sliding_window_view

from repstab._convert import as_graph


def band(n, width):
    """Entry (i, j) is true if 0 < i - j <= width. It takes no memory to speak of."""
    offsets = np.arange(1 - n, n)
    return sliding_window_view((offsets > 0) & (offsets <= width), n)[:, ::-1]


@linux_only
@pytest.mark.parametrize("side", ["lower", "upper"])
@in_own_process()
def test_a_triangle_takes_little_more_memory_than_its_graph(side):
    n, before = 5000, memory()[1]
    graph = as_graph(band(n, n) if side == "lower" else band(n, n)[::-1, ::-1])
    peak = 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    assert graph.m == n * (n - 1) // 2
    assert peak - before < 1.25 * 8 * graph.m


@in_own_process()
def test_a_signal_handler_runs_during_the_conversion_and_can_end_it():
    calls = []

    def handler(*_):
        calls.append(None)
        if len(calls) == 3:  # Signals that wait for the end of a call count as one.
            raise KeyboardInterrupt

    matrix = band(30_000, 5)
    signal.signal(signal.SIGALRM, handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
        as_graph(matrix)
    signal.setitimer(signal.ITIMER_REAL, 0)
