"""A process in a container, made of made-up cgroup files. The C++ tests have more layouts."""

import os
from pathlib import Path

import numpy as np
import pytest
from guest.host import in_own_process, linux_only, memory, threads_started

import repstab

pytestmark = linux_only
MEGABYTE = 2**20


@pytest.fixture
def root(tmp_path):
    return str(tmp_path)


def enter_container(root, version, cpus=1000, memory_limit=2**60):
    """What the process itself holds stays real, and counts towards the limit."""
    if version == 1:
        membership, mount = "2:cpu,memory:/job", "cgroup cgroup rw,cpu,memory"
        limits = {"cpu.cfs_quota_us": cpus * 1000, "cpu.cfs_period_us": 1000}
        limits["memory.limit_in_bytes"] = memory_limit
    else:
        membership, mount = "0::/job", "cgroup2 cgroup2 rw"
        limits = {"cpu.max": f"{cpus * 1000} 1000", "memory.max": memory_limit}
    files = {f"cg/job/{name}": value for name, value in limits.items()}
    files |= {"proc/self/cgroup": membership, "proc/self/mountinfo": f"3 2 0:1 / /cg rw - {mount}"}
    for name, value in files.items():
        (path := Path(root, name)).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{value}\n")
    Path(root, "proc/self/statm").symlink_to("/proc/self/statm")
    os.environ["REPSTAB_SYSTEM_ROOT"] = root


@pytest.mark.parametrize("version", [1, 2])
@in_own_process()
def test_the_default_thread_count_follows_the_quota(root, version):
    enter_container(root, version, cpus=1)
    assert threads_started() == 0
    assert threads_started(threads=2) > 0


@pytest.mark.parametrize("version", [1, 2])
@in_own_process()
def test_a_graph_beyond_the_memory_limit_is_refused(root, version):
    enter_container(root, version, memory_limit=500 * MEGABYTE)
    with pytest.raises(ValueError, match=r"needs 1\.0 GB of memory.* may use 0\.5"):
        repstab.Graph.from_edges([], n=10**7)


def peak_memory():
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith("VmHWM")).split()[1])


def large_graph(kind):
    rng, side = np.random.default_rng(0), 500
    cells = np.arange(side * side).reshape(side, side)
    if kind == "random":
        edges = rng.integers(cells.size, size=(3 * cells.size, 2))
    else:
        steps = [(cells[1:], cells[:-1]), (cells[:, 1:], cells[:, :-1])]
        steps += [(cells[1:, 1:], cells[:-1, :-1])] * (kind == "triangles")
        edges = np.concatenate([np.column_stack([a.ravel(), b.ravel()]) for a, b in steps])
    return repstab.Graph.from_edges(edges, cells.size, weights=rng.integers(1, 1000, cells.size))


def leave_room(root, megabytes):
    """Returns the limit."""
    limit = memory()[1] + megabytes * MEGABYTE
    enter_container(root, 2, memory_limit=limit)
    Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak so far.
    return limit


@pytest.mark.parametrize("kind", ["random", "grid", "triangles"])
@in_own_process()
def test_a_solve_stays_within_the_memory_limit(root, kind):
    graph = large_graph(kind)
    limit = leave_room(root, 70)
    result = repstab.solve(graph, time_limit=1.5, threads=2)
    assert peak_memory() < limit
    assert result.status in ("time_limit", "optimal")
    assert 0 < result.value <= result.bound


@in_own_process()
def test_a_solve_that_memory_leaves_no_way_to_finish_says_so(root):
    graph = large_graph("random")
    limit = leave_room(root, 30)
    result = repstab.solve(graph, threads=1)
    assert peak_memory() < limit
    assert result.status == "memory_limit"
    assert 0 < result.value < result.bound
