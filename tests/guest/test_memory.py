import os
import resource
import signal
import sys
import traceback

import numpy as np
import pytest
from guest.host import METHODS, endless, graph, in_own_process, linux_only, memory

import repstab

pytestmark = linux_only
MEGABYTE = 2**20
SURVIVED, RAN_OUT = 10, 11


def solve_under_cap(problem, room, **options):
    """The exit code of a child that solves with `room` bytes of address space to spare."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    code = 1
    try:
        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (memory()[0] + room, hard))
        try:
            result = repstab.solve(problem, time_limit=0.1, **options)
        except MemoryError:
            result = None
        resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
        assert result is None or len(result.vertices) == result.value <= result.bound
        assert repstab.solve([[0, 1], [1, 0]], **options).value == 1
        code = RAN_OUT if result is None or result.status == "memory_limit" else SURVIVED
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(code)


@pytest.mark.parametrize("method", METHODS)
@in_own_process(MALLOC_MMAP_THRESHOLD_="65536")  # Or freed memory would stay, and hide the cap.
def test_running_out_of_address_space_is_no_crash(method):
    repstab.solve(graph(40, 0.3), method="stab", threads=1)  # Loads CLP.
    sparse = repstab.Graph.from_edges(np.random.default_rng(0).integers(5_000, size=(40_000, 2)))
    codes = {
        (kind, room, threads): solve_under_cap(
            problem, int(room * MEGABYTE), method=method, threads=threads
        )
        for kind, problem in [("dense", endless()), ("sparse", sparse)]
        for room in (0, 0.5, 2, 9, 12, 170, 2000)
        for threads in (1, 3)
    }
    assert set(codes.values()) == {SURVIVED, RAN_OUT}, codes


@pytest.mark.parametrize("loaded", [False, True])
@pytest.mark.parametrize("kind", ["RLIMIT_AS", "RLIMIT_DATA"])
@in_own_process(OPENBLAS_NUM_THREADS="2")
def test_openblas_is_not_entered_without_room(kind, loaded):
    """It would retry its allocation for ever, as it loads or at its first call."""
    if loaded:
        import scipy.linalg  # noqa: F401
    problem, field = graph(300, 0.08), {"RLIMIT_AS": 0, "RLIMIT_DATA": 5}[kind]
    repstab.solve(graph(40, 0.3), method="stab", threads=1)  # Loads CLP.
    for room in [24, 2000] if loaded else [70, 110, 2000]:
        if child := os.fork():
            assert os.waitpid(child, 0)[1] == 0, room
            continue
        signal.alarm(60)
        with open("/proc/self/statm") as pages:
            used = int(pages.read().split()[field]) * resource.getpagesize()
        resource.setrlimit(getattr(resource, kind), (used + room * MEGABYTE,) * 2)
        result = repstab.solve(problem, threads=1, callback=lambda r: "theta" in r.stats.engines)
        ran = "scipy.linalg" in sys.modules and result.stats.engines["theta"].work > 10**6
        os._exit(ran != (room == 2000))


def growth(solve, times):
    for _ in range(times // 10):
        solve()
    before = memory()[1]
    for _ in range(times):
        solve()
    return memory()[1] - before


@in_own_process()
def test_many_small_solves_do_not_grow_the_process():
    matrix = graph(12, 0.4)
    # The smallest block leaked by each solve would add up to three times this.
    assert growth(lambda: repstab.solve(matrix), 100_000) < MEGABYTE


@in_own_process()
def test_many_lp_solves_do_not_grow_the_process():
    matrix = [[(u - v) % 13 in (1, 5, 8, 12) for u in range(13)] for v in range(13)]
    assert repstab.solve(matrix, method="stab").stats.lp_solves > 0
    assert growth(lambda: repstab.solve(matrix, method="stab"), 1_000) < MEGABYTE


@in_own_process()
def test_a_refusal_names_the_limit_on_address_space():
    limit = memory()[0] + 500 * MEGABYTE
    resource.setrlimit(resource.RLIMIT_AS, (limit, resource.getrlimit(resource.RLIMIT_AS)[1]))
    with pytest.raises(ValueError, match=rf"needs 5\.0 GB of memory.* may use {limit / 1e9:.1f}"):
        repstab.Graph.from_edges([], n=5 * 10**7)
