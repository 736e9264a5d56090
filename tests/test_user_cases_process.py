"""Cases that need a process of their own: stacks, forks, signals and hash seeds."""

import os
import subprocess
import sys
import textwrap

import pytest
from exhaustive import METHODS

PRELUDE = """
import os, signal, sys, threading, time
import numpy as np
import repstab

def graph(n, density):
    return np.triu(np.random.default_rng(0).random((n, n)) < density, 1)
"""


def output_of(code, **environment):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(code)]
    return subprocess.check_output(command, text=True, timeout=200, env=os.environ | environment)


def test_a_deep_search_on_a_small_stack():
    code = """
        complete = np.ones((2000, 2000), bool)
        threading.stack_size(256 * 1024)
        threading.Thread(target=lambda: print(repstab.max_clique(complete).value)).start()
    """
    assert output_of(code) == "2000\n"


def test_threaded_solves_before_and_after_a_fork():
    code = """
        def values():
            cases = [(graph(170, 0.2), "auto"), (graph(60, 0.3), "lagrangian")]
            return [repstab.solve(adj, method=method, threads=3).value for adj, method in cases]

        before = values()
        if os.fork() == 0:
            signal.alarm(100)
            os._exit(values() != before)
        print(os.wait()[1], values() == before)
    """
    assert output_of(code) == "0 True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
@pytest.mark.parametrize("method", METHODS)
def test_ctrl_c_keeps_the_best_set_and_leaves_no_thread(method):
    code = f"""
        adj = graph(500, 0.1)
        repstab.solve(graph(40, 0.3), method="stab", threads=1)  # Loads the LP library.
        import scipy.linalg  # Theta may import it, and its BLAS then starts threads of its own.
        threads = set(os.listdir("/proc/self/task"))
        signal.signal(signal.SIGALRM, lambda *_: signal.raise_signal(signal.SIGINT))
        for delay in 0.001, 0.02, 0.1, 0.4:
            seen = []

            def arm(result):
                if not seen:
                    signal.setitimer(signal.ITIMER_REAL, delay)
                seen.append(result.value)

            try:
                repstab.solve(adj, method="{method}", threads=2, callback=arm, time_limit=40)
            except repstab.Interrupted as interrupt:
                result = interrupt.result
                assert max(seen, default=0) <= result.value == len(result.vertices) < result.bound
                assert not adj[np.ix_(result.vertices, result.vertices)].any()
                print(result.status)
            for _ in range(1000):  # A joined thread can linger in /proc for a moment.
                if set(os.listdir("/proc/self/task")) == threads:
                    break
                time.sleep(0.01)
            else:
                sys.exit("a thread was left")
        print(repstab.solve(np.ones((5, 5)), method="{method}").value)
    """
    assert output_of(code).split() == ["stopped"] * 4 + ["1"]


def test_the_hash_seed_does_not_change_the_answer():
    code = f"""
        edges = {{(f"v{{u}}", f"v{{v}}") for u, v in np.argwhere(graph(50, 0.2))}}
        neighbours = {{f"v{{u}}": {{b for a, b in edges if a == f"v{{u}}"}} for u in range(40)}}
        for adj in repstab.Graph.from_edges(edges), neighbours:
            for method in {METHODS}:
                result = repstab.solve(adj, method=method, threads=1, seed=5)
                print(result.vertices, result.stats.nodes)
    """
    assert output_of(code, PYTHONHASHSEED="1") == output_of(code, PYTHONHASHSEED="2")
