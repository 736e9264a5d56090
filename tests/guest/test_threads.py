import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from guest.host import (
    METHODS,
    endless,
    graph,
    in_own_process,
    linux_only,
    thread_count,
    threads_fall_to,
    threads_started,
    worth_threads,
)

import repstab


@in_own_process()
def test_concurrent_solves_agree_with_lone_ones():
    jobs = [(graph(40 + i, 0.3), METHODS[i % 3], 1 + i % 2) for i in range(24)]
    jobs += [(worth_threads("auto"), "auto", 2)] * 3
    with ThreadPoolExecutor(12) as pool:  # The first LPs of the process race to load CLP.
        results = list(pool.map(lambda j: repstab.solve(j[0], method=j[1], threads=j[2]), jobs))
    assert all(result.is_optimal for result in results)
    assert [r.value for r in results] == [repstab.solve(j[0], threads=1).value for j in jobs]


@pytest.mark.parametrize("method", METHODS)
@in_own_process()
def test_another_python_thread_runs_during_a_solve(method):
    matrix = endless()
    repstab.solve(graph(40, 0.3), method=method)
    sys.setswitchinterval(1000)  # From here the GIL changes hands only when it is given up.
    solving, done, turns = threading.Event(), threading.Event(), []

    def take_turns():
        while not done.wait(0.001):
            if solving.is_set():
                turns.append(None)

    other = threading.Thread(target=take_turns)
    other.start()
    try:
        repstab.solve(
            matrix, method=method, threads=1, time_limit=0.5, callback=lambda _: solving.set()
        )
    finally:
        done.set()
    assert turns


@linux_only
@pytest.mark.parametrize("method", METHODS)
@in_own_process()
def test_threads_start_only_when_asked_for(method):
    assert threads_started(method, threads=1) == 0
    assert threads_started(method, threads=2) > 0


@linux_only
@in_own_process()
def test_the_default_follows_cpu_affinity():
    cpus = os.sched_getaffinity(0)
    assert (threads_started() > 0) == (len(cpus) > 1)
    os.sched_setaffinity(0, {min(cpus)})
    assert threads_started() == 0


@linux_only
@pytest.mark.parametrize("team", [False, True])
@in_own_process(OMP_PROC_BIND="true", OMP_PLACES="threads")
def test_our_threads_do_not_inherit_the_core_that_openmp_bound_the_caller_to(team):
    cpus, before, masks = os.sched_getaffinity(os.getppid()), set(os.listdir("/proc/self/task")), []

    def look(_):
        started = set(os.listdir("/proc/self/task")) - before
        masks[:] = [os.sched_getaffinity(int(thread)) for thread in started]
        return bool(masks)

    own = os.sched_getaffinity(0)
    if team:  # The ordering of so large a graph is led by a thread of the pool.
        repstab.solve(graph(1100, 0.5), method="lagrangian", threads=2, callback=look)
    else:
        repstab.solve(worth_threads("auto"), threads=2, callback=look)
    assert cpus in masks
    assert os.sched_getaffinity(0) == own


@linux_only
@in_own_process(OMP_PROC_BIND="true", OMP_PLACES="threads")
def test_an_executors_thread_leaves_that_core_only_for_a_task():
    cpus, own = os.sched_getaffinity(os.getppid()), os.sched_getaffinity(0)
    with ThreadPoolExecutor(1) as pool, ThreadPoolExecutor(1) as caller:
        worker, seen = pool.submit(threading.get_native_id).result(), False
        solving = caller.submit(repstab.solve, graph(300, 0.25), executor=pool, time_limit=20)
        while not (seen or solving.done()):
            seen = os.sched_getaffinity(worker) == cpus
        assert solving.result().is_optimal
        assert seen
        assert pool.submit(os.sched_getaffinity, 0).result() == own


@linux_only
@in_own_process(OMP_NUM_THREADS="1")
def test_the_default_follows_omp_num_threads():
    assert threads_started() == 0
    assert threads_started(threads=2) > 0


@linux_only
@pytest.mark.parametrize("method", METHODS)
@in_own_process()
def test_an_exception_in_a_callback_arrives_and_leaves_no_thread(method):
    before = thread_count()

    def fail_once_threaded(_):
        if thread_count() > before:
            raise LookupError("from the callback")

    with pytest.raises(LookupError, match="from the callback") as caught:
        repstab.solve(worth_threads(method), method=method, threads=3, callback=fail_once_threaded)
    assert threads_fall_to(before), caught  # The traceback still holds the solve's frames.
    assert repstab.solve([[0, 1], [1, 0]], method=method).value == 1


@pytest.mark.parametrize("method", ["auto", "lagrangian"])
@in_own_process()
def test_the_interpreter_exits_while_a_daemon_thread_solves(method):
    solving = threading.Event()
    options = {
        "method": method,
        "threads": 2,
        "callback": lambda r: solving.set() if r.value else None,
    }
    thread = threading.Thread(target=repstab.solve, args=[endless()], kwargs=options, daemon=True)
    thread.start()
    solving.wait()
    thread.join(0.3)
    assert thread.is_alive()
