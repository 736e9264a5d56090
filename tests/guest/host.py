"""A host process of its own for each test, and ways to look at it from within."""

import functools
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from oracle import random_matrix

METHODS = ["auto", "lagrangian", "stab"]
HUNG = 240  # Seconds. Only a deadlock takes this long.

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def in_own_process(**environment):
    """Runs the test in a new interpreter, which must end normally and print nothing."""

    def decorate(test):
        @functools.wraps(test)
        def launch(**arguments):
            found = f"runpy.run_path({test.__code__.co_filename!r})[{test.__name__!r}]"
            code = f"import runpy; {found}.__wrapped__(**{arguments!r})"
            variables = {k: v for k, v in os.environ.items() if not k.startswith("OMP_")}
            variables |= {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
            with subprocess.Popen(
                [sys.executable, "-c", code],
                env=variables | environment,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                start_new_session=True,
            ) as child:
                try:
                    output = child.communicate(timeout=HUNG)[0]
                finally:
                    if child.poll() is None:
                        os.killpg(child.pid, signal.SIGKILL)
            assert (child.returncode, output) == (0, ""), f"exit {child.returncode}: {output}"

        return launch

    return decorate


def graph(n, density):
    return random_matrix(random.Random(n), n, density)


def worth_threads(method):
    """A graph that the method finishes in a moment, but not before it has shared out its work."""
    return {"auto": graph(210, 0.22), "lagrangian": graph(70, 0.25), "stab": graph(85, 0.25)}[
        method
    ]


def endless():
    return graph(600, 0.1)


def thread_count():
    return len(os.listdir("/proc/self/task"))


def threads_fall_to(count):
    """The kernel lists a thread for a little while after it has been joined."""
    for _ in range(1000):
        if thread_count() <= count:
            return True
        time.sleep(0.01)
    return False


def threads_started(method="auto", **options):
    """A solve keeps its threads until after its last callback."""
    import repstab  # Some tests choose when it is first imported.

    before, counts = thread_count(), []
    repstab.solve(
        worth_threads(method),
        method=method,
        callback=lambda _: counts.append(thread_count()),
        **options,
    )
    assert threads_fall_to(before)
    return max(counts) - before


def memory():
    """The address space and the resident memory of this process, in bytes."""
    pages = Path("/proc/self/statm").read_text().split()[:2]
    return [int(count) * os.sysconf("SC_PAGE_SIZE") for count in pages]
