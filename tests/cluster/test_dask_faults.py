"""Schedulers, workers and callers that freeze, die, or are not there. All are real processes."""

import asyncio
import json
import logging
import subprocess
import sys
import warnings
from contextlib import contextmanager
from signal import SIGCONT, SIGINT, SIGKILL, SIGSTOP, SIGTERM

import numpy as np
import pytest
from dask import config
from dask_rig import (
    Rig,
    busy_workers,
    dying_on_receipt_of_a_graph,
    graphs_held,
    tasks_done,
    without_repstab,
)
from distributed import Client, LocalCluster
from endless import HARD, LATE, endless_solve, in_background, wait_for
from long_cases import gnp
from stored import forms_in

import repstab
from repstab import _cluster
from repstab._cli import main
from repstab._cluster import dask

MEDIUM = gnp(300, 0.35)


@pytest.fixture(autouse=True)
def impatience(monkeypatch):
    monkeypatch.setattr(_cluster, "slice_seconds", lambda *_: 0.05)
    monkeypatch.setattr(dask, "_PATIENCE", 1.0)


@pytest.fixture
def rig():
    with Rig() as rig:
        yield rig


@pytest.fixture
def hard_file(tmp_path):
    np.savetxt(path := tmp_path / "hard.txt", np.argwhere(np.triu(HARD)), "%d")
    return str(path)


def assert_proves(client):
    result = in_background(repstab.solve, MEDIUM, executor=client, threads=1).result(60)
    assert (result.value, result.status) == (repstab.solve(MEDIUM).value, "optimal")


def warned(recwarn, words):
    return sum(words in str(warning.message) for warning in recwarn)


def wait_for_tasks(rig, worker):
    before = tasks_done(rig.client, worker)
    wait_for(lambda: tasks_done(rig.client, worker) > before + 3)


@contextmanager
def command(*line):
    line = [sys.executable, "-m", "repstab", "solve", "--json", "--threads", "1", *map(str, line)]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        try:
            yield child
        finally:
            child.kill()


@pytest.mark.filterwarnings("ignore:.*searching locally")
def test_a_frozen_worker_holds_up_neither_a_time_limit_nor_a_proof(rig):
    frozen, healthy = rig.add_worker(), rig.add_worker()
    rig.signal(frozen, SIGSTOP)
    assert_proves(rig.client)  # Its first task goes to the frozen worker, and must be taken back.
    assert tasks_done(rig.client, healthy) > 0
    timed = in_background(repstab.solve, HARD, executor=rig.client, time_limit=1)
    assert timed.result(1 + LATE).status == "time_limit"


def test_a_frozen_scheduler_is_left_and_taken_up_again(rig, recwarn):
    worker = rig.add_worker()
    with endless_solve(rig.client):
        wait_for_tasks(rig, worker)
        rig.signal(rig.scheduler, SIGSTOP)
        wait_for(lambda: warned(recwarn, "scheduler does not answer; searching locally"))
        rig.signal(rig.scheduler, SIGCONT)
        wait_for_tasks(rig, worker)
        rig.signal(rig.scheduler, SIGSTOP)
    assert_proves(rig.client)


def test_a_killed_scheduler_is_left_and_its_successor_taken_up(rig, recwarn):
    worker = rig.add_worker()
    with endless_solve(rig.client):
        wait_for_tasks(rig, worker)
        rig.signal(rig.scheduler, SIGKILL)
        wait_for(lambda: warned(recwarn, "searching locally"))
        rig.start_scheduler(int(rig.scheduler.rpartition(":")[2]))
        wait_for(lambda: rig.client.status == "running")
        wait_for_tasks(rig, rig.add_worker())
        rig.signal(rig.scheduler, SIGKILL)


def test_without_workers_the_search_is_local_until_some_come(rig, recwarn):
    warnings.simplefilter("always")
    assert_proves(rig.client)
    assert warned(recwarn, "has no workers; searching locally") == 1
    with endless_solve(rig.client):
        wait_for(lambda: warned(recwarn, "has no workers") == 2)
        wait_for_tasks(rig, first := rig.add_worker())
        rig.signal(first, SIGKILL)
        wait_for(lambda: warned(recwarn, "has no workers") == 3)
        wait_for_tasks(rig, rig.add_worker())


def test_a_worker_that_dies_as_it_gets_the_graph_costs_no_other(rig, recwarn):
    dying, healthy = rig.add_worker(dying_on_receipt_of_a_graph), rig.add_worker()
    with endless_solve(rig.client):
        wait_for(lambda: not rig.processes[dying].is_alive())
        wait_for_tasks(rig, healthy)
    assert not warned(recwarn, "going on without it")


def test_a_timeout_within_dask_is_no_lasting_fault(rig, monkeypatch):
    worker, register = rig.add_worker(), rig.client.register_plugin

    def time_out_once(*_, **__):
        monkeypatch.setattr(rig.client, "register_plugin", register)
        raise asyncio.TimeoutError

    monkeypatch.setattr(rig.client, "register_plugin", time_out_once)
    with pytest.warns(RuntimeWarning, match="searching locally"), endless_solve(rig.client):
        wait_for_tasks(rig, worker)


def test_a_scheduler_without_repstab_is_named():
    with (
        Rig(without_repstab) as rig,
        pytest.warns(RuntimeWarning, match="scheduler needs.*repstab"),
    ):
        assert_proves(rig.client)


def test_a_worker_without_repstab_is_named_and_unharmed(rig):
    worker = rig.add_worker(without_repstab)
    with pytest.warns(RuntimeWarning, match="ModuleNotFoundError.*repstab"):
        assert_proves(rig.client)
    assert rig.client.submit(abs, -1, workers=[worker]).result(30) == 1


@pytest.mark.filterwarnings("ignore:.*searching locally")
def test_an_adaptive_cluster_grows_from_nothing_and_shrinks_afterwards():
    options = dict(host="127.0.0.1", dashboard_address=None, silence_logs=logging.CRITICAL)
    with (
        LocalCluster(n_workers=0, threads_per_worker=1, **options) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        cluster.adapt(maximum=2, interval="100ms", target_duration="500ms")
        with endless_solve(client):
            wait_for(lambda: len(busy_workers(client)) == 2)
        wait_for(lambda: not client.nthreads())


def test_a_killed_caller_leaves_no_graph_behind(rig, hard_file):
    rig.add_worker()

    def solves_stored():
        return rig.client.run_on_scheduler(
            lambda dask_scheduler: len(dask_scheduler.plugins["repstab"].solves)
        )

    with command(hard_file, "--scheduler", rig.scheduler):
        wait_for(lambda: graphs_held(rig.client))
    wait_for(lambda: not graphs_held(rig.client))
    assert solves_stored() == 0


@pytest.mark.parametrize(("number", "frozen"), [(SIGINT, "worker"), (SIGTERM, "scheduler")])
def test_the_command_stops_and_saves_though_the_cluster_is_frozen(
    rig, hard_file, tmp_path, number, frozen
):
    worker, path = rig.add_worker(), tmp_path / "search"
    with command(hard_file, "--scheduler", rig.scheduler, "--checkpoint", path) as child:
        wait_for(lambda: busy_workers(rig.client))
        rig.signal(worker if frozen == "worker" else rig.scheduler, SIGSTOP)
        child.send_signal(number)
        out, err = child.communicate(timeout=LATE)
    assert (child.returncode, json.loads(out)["status"], err) == (128 + number, "stopped", b"")
    assert "bitset" in forms_in(path)


def test_the_command_reports_a_killed_scheduler_in_one_line(rig, hard_file):
    rig.add_worker()
    with command(hard_file, "--scheduler", rig.scheduler) as child:
        wait_for(lambda: busy_workers(rig.client))
        rig.signal(rig.scheduler, SIGKILL)
        assert b"searching locally" in in_background(child.stderr.readline).result(30)
        child.terminate()
        out, err = child.communicate(timeout=LATE)
    assert (child.returncode, json.loads(out)["status"], err) == (143, "stopped", b"")


def test_the_command_keeps_its_time_limit_while_it_connects(rig, hard_file, capsys):
    rig.signal(rig.scheduler, SIGSTOP)
    line = ["solve", hard_file, "--json", "--scheduler", rig.scheduler]
    code = in_background(main, [*line, "--time-limit", "1"]).result(1 + LATE)
    out, err = capsys.readouterr()
    assert (code, json.loads(out)["status"]) == (0, "time_limit")
    assert "no Dask scheduler" in err
    with config.set({"distributed.comm.timeouts.connect": "200ms"}):
        assert in_background(main, line).result(LATE) == 2
    assert "cannot reach a Dask scheduler" in capsys.readouterr().err
