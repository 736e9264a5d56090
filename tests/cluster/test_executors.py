"""Solves on the standard library's executors, and on some that lose tasks.

Several local threads may finish a small tree before they hand it over. So a test that counts tasks
uses one thread, whose run repeats exactly, or a graph that no run finishes.
"""

import multiprocessing
import os
import pickle
import random
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import pairwise

import numpy as np
import pytest
from endless import endless_solve, wait_for
from exhaustive import SOLVERS, is_solution
from long_cases import CASES, gnp, long_case
from stored import forms_in, parse_frontier

import repstab
from repstab import _cluster, _core

MEDIUM, HARD = gnp(300, 0.35), gnp(500, 0.1)


class Inline(Executor):
    """Runs each task at once, after a trip through pickle, unless `fate` gives it another end."""

    def __init__(self, fate=lambda future: False):
        self.fate = fate
        self.calls = []

    def submit(self, function, *arguments):
        self.calls.append(arguments)
        future = Future()
        if not self.fate(future):
            function, arguments = pickle.loads(pickle.dumps((function, arguments)))
            future.set_result(function(*arguments))
        return future


@pytest.fixture(autouse=True)
def short_slices(monkeypatch):
    monkeypatch.setattr(_cluster, "slice_seconds", lambda *_: 0.001)


def losing(share):
    rng = random.Random(0)

    def fate(future):
        if rng.random() < share:
            future.cancel() if rng.random() < 0.5 else future.set_exception(OSError("lost"))
        return future.done()

    return fate


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("name", CASES)
def test_every_form_of_work_is_shared_out_and_survives_lost_tasks(name, weighted):
    kind, matrix, options, _ = long_case(name, weighted)
    executor = Inline(losing(0.2))
    executor.num_workers = 3
    result = SOLVERS[kind](matrix, executor=executor, threads=1, **options)
    assert (result.value, result.status) == (SOLVERS[kind](matrix, **options).value, "optimal")
    assert is_solution(matrix, kind, result.vertices)
    assert len(executor.calls) > 1


@pytest.mark.parametrize("name", CASES)
def test_several_local_threads_beside_an_executor(name):
    kind, matrix, options, _ = long_case(name, True)
    result = SOLVERS[kind](matrix, executor=Inline(losing(0.2)), threads=3, **options)
    assert (result.value, result.status) == (SOLVERS[kind](matrix, **options).value, "optimal")


def test_small_subtrees_of_an_lp_tree_take_one_task_each():
    kind, matrix, options, _ = long_case("stab", True)
    executor = Inline()
    assert SOLVERS[kind](matrix, executor=executor, threads=1, **options).is_optimal
    assert 1 < len(executor.calls) < 15


def test_the_neighbourhoods_of_a_sparse_graph_are_shared_out():
    matrix, executor = gnp(3000, 0.12), Inline(losing(0.2))
    result = repstab.max_clique(matrix, executor=executor, threads=1)
    alone = repstab.max_clique(matrix)
    assert (result.value, result.status) == (alone.value, "optimal")
    assert len(executor.calls) > 10


def test_a_caller_that_waits_for_neighbourhoods_rests_its_local_search(tmp_path):
    """The checkpoint keeps the time limit from calling the caller back to work."""
    silent = Inline(lambda _: True)
    for limit in (3, 12):  # A loaded machine takes longer to hand any work over.
        result = repstab.max_clique(
            gnp(3000, 0.2), executor=silent, threads=1, time_limit=limit,
            checkpoint=tmp_path / f"search-{limit}",
        )  # fmt: skip
        if silent.calls:
            break
    assert silent.calls
    assert 0 < result.stats.engines["dense_search"].work < 8e8


def test_an_executor_with_more_workers_than_there_is_work():
    executor = Inline()
    executor.num_workers = 1024
    result = repstab.solve(MEDIUM, executor=executor, threads=1)
    assert (result.value, result.status) == (repstab.solve(MEDIUM).value, "optimal")
    assert len(executor.calls) > 32


def test_a_small_graph_needs_no_worker():
    executor = Inline()
    assert repstab.solve(gnp(50, 0.3), executor=executor).is_optimal
    assert not executor.calls


def test_the_graph_goes_along_once_per_worker_and_every_task_has_the_best_set():
    executor, known = Inline(), []
    for limit in (2, 8, 32):  # A loaded machine takes longer to hand any work over.
        executor.calls.clear()
        known.clear()
        result = repstab.solve(
            HARD, executor=executor, threads=2, time_limit=limit,
            callback=lambda r: known.append((len(executor.calls), r.value)),
        )  # fmt: skip
        if len(executor.calls) > 4:
            break
    with_graph = {}  # By ledger: near the limit, which may come first, a set is sent out too.
    for _, ledger, graph, _ in executor.calls:
        with_graph.setdefault(ledger, []).append(graph is not None)
    assert all(all(sent[:2]) and not any(sent[2:]) for sent in with_graph.values())
    assert any(len(sent) > 2 for sent in with_graph.values())
    for calls, value in known:
        for *_, task in executor.calls[calls + 2 : calls + 3]:  # Two may have been on their way.
            sent = parse_frontier(task.cells)
            assert (sent.trees[0].floor if sent.trees else len(sent.best)) >= value
    assert result.status == "time_limit"
    assert all(a[1] <= b[1] and a[2] >= b[2] for a, b in pairwise(result.stats.history))


def test_workers_improve_the_set_of_a_graph_that_has_no_tree_to_share(monkeypatch):
    monkeypatch.setenv("REPSTAB_ENGINES", "annealing")
    monkeypatch.setattr(_cluster, "slice_seconds", lambda *_: 0.2)
    ends = np.random.default_rng(0).integers(30_000, size=(90_000, 2))
    graph = repstab.Graph.from_edges(ends[ends[:, 0] != ends[:, 1]], 30_000)
    executor, returned = Inline(losing(0.2)), []
    repay = _core.Ledger.repay

    def spy(ledger, ticket, rest, work):
        returned.append(len(parse_frontier(rest).best))
        repay(ledger, ticket, rest, work)

    monkeypatch.setattr(_core.Ledger, "repay", spy)
    result = repstab.solve(
        graph, executor=executor, threads=1, time_limit=30, callback=lambda _: len(returned) > 3
    )
    sent = [len(parse_frontier(task.cells).best) for *_, task in executor.calls]
    assert sent[0] <= returned[0] <= result.value
    assert sent[0] < sent[-1]
    assert result.value >= max(returned[:3])


def test_threads_and_their_nodes():
    alone = repstab.solve(MEDIUM, threads=1)
    with ThreadPoolExecutor(3) as pool:
        result = repstab.solve(MEDIUM, executor=pool, threads=1)
    assert (result.value, result.status) == (alone.value, "optimal")
    assert 0.7 < result.stats.nodes / alone.stats.nodes < 1.5


def test_processes_and_then_a_pool_that_is_broken():
    optimum = repstab.solve(MEDIUM).value
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert repstab.solve(MEDIUM, executor=pool, threads=1).bound == optimum
        assert pool.submit(os._exit, 1).exception()
        with pytest.warns(RuntimeWarning, match="BrokenProcessPool.*going on without"):
            assert repstab.solve(MEDIUM, executor=pool, threads=1).bound == optimum


class LikeMpi(Inline):
    """As mpi4py's pool, it tells its size once its workers have started, and 0 after a shutdown."""

    def __init__(self, size, started):
        super().__init__()
        self.size, self.started, self.askers = size, threading.Event(), set()
        if started:
            self.started.set()

    @property
    def num_workers(self):
        self.askers.add(threading.current_thread())
        self.started.wait(30)
        return self.size

    _max_workers = num_workers


def test_a_pool_that_reports_no_workers_is_given_up():
    with pytest.warns(RuntimeWarning, match="no workers.*going on without"):
        result = repstab.solve(MEDIUM, executor=LikeMpi(0, True), threads=1, time_limit=30)
    assert (result.value, result.status) == (repstab.solve(MEDIUM).value, "optimal")


def test_the_search_does_not_wait_for_a_pool_to_start_and_uses_it_once_it_has(monkeypatch):
    monkeypatch.setattr(_cluster.executors, "_WAIT_FOR_WORKERS", 0.01)
    executor = LikeMpi(2, False)
    assert repstab.solve(gnp(50, 0.3), executor=executor).is_optimal
    assert not executor.askers
    with pytest.warns(RuntimeWarning, match="have not started; searching locally"):
        assert repstab.solve(MEDIUM, executor=executor, threads=1).is_optimal
    assert threading.current_thread() not in executor.askers
    with endless_solve(executor):
        executor.started.set()
        wait_for(lambda: executor.calls)


def test_an_executor_whose_tasks_all_fail_is_given_up():
    with pytest.warns(RuntimeWarning, match="the executor fails"):
        result = repstab.solve(MEDIUM, executor=Inline(losing(1)), threads=1)
    assert (result.value, result.status) == (repstab.solve(MEDIUM).value, "optimal")


def test_tasks_that_never_come_back_prove_nothing_and_are_saved(tmp_path):
    path, waiting = tmp_path / "search", []
    executor = Inline(lambda future: waiting.append(future) or True)
    result = repstab.solve(MEDIUM, executor=executor, threads=1, time_limit=1, checkpoint=path)
    assert result.status == "time_limit"
    wait_for(lambda: waiting and all(future.cancelled() for future in waiting))
    assert "bitset" in forms_in(path)
    assert repstab.solve(MEDIUM, checkpoint=path).bound == repstab.solve(MEDIUM).value


@pytest.mark.parametrize("call", ["submit", "cancel"])
def test_a_call_that_blocks_does_not_hold_up_the_time_limit(call):
    blocked, over = threading.Event(), threading.Event()

    def block(*_):
        blocked.set()
        over.wait()
        return True

    def block_in_cancel(future):
        future.cancel = block
        return True

    executor = Inline(block if call == "submit" else block_in_cancel)
    try:
        with endless_solve(executor):
            wait_for(lambda: executor.calls)
        assert blocked.wait(10)
    finally:
        over.set()


@pytest.mark.parametrize("name", ["dense", "kernel", "dense end", "lagrangian"])
def test_ctrl_c_on_a_cluster_saves_work_that_resumes_anywhere(name, tmp_path):
    kind, matrix, options, form = long_case(name, True)
    solve, path = SOLVERS[kind], tmp_path / "search"

    def interrupt(future):
        if len(executor.calls) % 3 == 0:
            raise KeyboardInterrupt

    executor = Inline(interrupt)
    executor.num_workers = 2
    optimum = solve(matrix, **options).value
    with pytest.raises(repstab.Interrupted) as stop:
        solve(matrix, executor=executor, threads=1, checkpoint=path, **options)
    assert stop.value.result.value <= optimum < stop.value.result.bound
    assert form in forms_in(path, options["method"])
    saved = path.read_bytes()
    for where in None, Inline():
        path.write_bytes(saved)
        assert solve(matrix, executor=where, checkpoint=path, **options).bound == optimum


def test_a_target_that_no_set_reaches_is_refuted():
    optimum, executor = repstab.solve(MEDIUM).value, Inline()
    result = repstab.solve(MEDIUM, executor=executor, threads=1, target=optimum + 1)
    assert (result.bound, bool(executor.calls)) == (optimum, True)


def test_what_is_no_executor_is_refused():
    with pytest.raises(TypeError, match="executor must be"):
        repstab.solve(MEDIUM, executor="tcp://host:8786")
