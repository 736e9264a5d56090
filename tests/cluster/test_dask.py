"""Solves on a real Dask cluster, on loopback."""

import json
import logging
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from dask_rig import busy_workers, graphs_held
from distributed import Client, LocalCluster
from endless import wait_for
from long_cases import gnp, long_case
from stored import forms_in

import repstab
from repstab import _cluster
from repstab._cli import main

LONG, HARD = gnp(400, 0.34), gnp(500, 0.1)


@pytest.fixture(scope="module")
def optimum():
    return repstab.solve(LONG).value


@pytest.fixture(scope="module")
def client():
    options = dict(host="127.0.0.1", dashboard_address=None, silence_logs=logging.CRITICAL)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as c,
    ):
        yield c


@pytest.fixture(autouse=True)
def short_slices(monkeypatch):
    monkeypatch.setattr(_cluster, "slice_seconds", lambda *_: 0.1)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_worker_is_killed_and_another_added_mid_run(client, optimum, monkeypatch):
    """The slices wait until the cluster has been changed, so the run cannot end too soon."""
    changed = threading.Event()

    def slice_seconds(*_):
        if not changed.wait(0.1):
            return 0.01
        return 0.1

    monkeypatch.setattr(_cluster, "slice_seconds", slice_seconds)
    pids = client.run(os.getpid)
    with ThreadPoolExecutor(1) as caller:
        solving = caller.submit(repstab.solve, LONG, executor=client)
        try:
            victim = wait_for(lambda: busy_workers(client))[0]
            os.kill(pids[victim], signal.SIGKILL)
            client.cluster.scale(3)
            newcomers = wait_for(lambda: set(busy_workers(client)) - set(pids))
        finally:
            changed.set()
        result = solving.result()
    assert newcomers
    assert (result.value, result.status) == (optimum, "optimal")
    client.wait_for_workers(3)
    wait_for(lambda: graphs_held(client) == 0)


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_the_papers_method_runs_its_rounds_on_the_cluster(client):
    _, matrix, options, _ = long_case("lagrangian", False)
    held = []
    result = repstab.solve(
        matrix,
        executor=client,
        callback=lambda _: held.append(any(held) or graphs_held(client)),
        **options,
    )
    assert (result.value, result.status) == (repstab.solve(matrix).value, "optimal")
    assert any(held)


def test_the_command_line_shares_a_run_and_saves_it_on_ctrl_c(client, optimum, tmp_path, capsys):
    graph, path = tmp_path / "graph.clq", tmp_path / "search"
    edges = np.argwhere(np.triu(LONG)) + 1
    graph.write_text(f"p edge 400 {len(edges)}\n" + "".join(f"e {u} {v}\n" for u, v in edges))
    line = ["solve", str(graph), "--json", "--checkpoint", str(path)]
    line += ["--scheduler", client.scheduler.address]
    wait_for(lambda: not busy_workers(client))
    with subprocess.Popen(
        [sys.executable, "-m", "repstab", *line], stdout=subprocess.PIPE
    ) as child:
        wait_for(lambda: busy_workers(client))
        child.send_signal(signal.SIGINT)
        stopped = json.loads(child.communicate()[0])
    assert (child.returncode, stopped["status"]) == (130, "stopped")
    assert "bitset" in forms_in(path)
    assert main(line) == 0
    assert json.loads(capsys.readouterr().out)["bound"] == optimum


def test_a_time_limit_and_progress(client, capfd):
    result = repstab.solve(HARD, executor=client, time_limit=1.5, progress=True)
    assert result.status == "time_limit"
    assert f"value {result.value}  bound {result.bound}" in capfd.readouterr().err


def test_a_client_that_is_closed_mid_run_costs_no_work(client, optimum):
    with (
        Client(client.scheduler.address, set_as_default=False) as own,
        ThreadPoolExecutor(1) as side,
    ):
        wait_for(lambda: not busy_workers(client))
        side.submit(lambda: wait_for(lambda: busy_workers(client)) and own.close())
        with pytest.warns(RuntimeWarning, match="going on without it"):
            assert repstab.solve(LONG, executor=own).bound == optimum


@pytest.mark.parametrize("address", ["bad://127.0.0.1:1", "127.0.0.1:port", "tcp://127.0.0.1"])
def test_a_malformed_address_gets_one_line(address):
    line = [sys.executable, "-m", "repstab", "solve", "-", "--scheduler", address]
    run = subprocess.run(line, input="1 2\n", capture_output=True, text=True)
    assert run.returncode == 2
    assert run.stderr.startswith(f"repstab: error: cannot reach a Dask scheduler at {address}: ")
    assert run.stderr.count("\n") == 1
