"""Files that must be refused, writes that fail, and processes that are killed."""

import os
import random
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from exhaustive import SOLVERS
from long_cases import gnp, long_case, stopped_at_poll
from stored import forms_in, join_file, split_file, to_bytes, to_numbers

import repstab

MATRIX = gnp(260, 0.35)


@pytest.fixture
def path(tmp_path):
    """A search of MATRIX that is under way."""
    with stopped_at_poll(300):
        repstab.solve(MATRIX, threads=1, checkpoint=tmp_path / "search")
    assert "bitset" in forms_in(tmp_path / "search")
    return tmp_path / "search"


def assert_refused(path, cause, solve=repstab.solve, matrix=MATRIX, **options):
    before = path.read_bytes()
    with pytest.raises(ValueError, match=cause) as refusal:
        solve(matrix, checkpoint=path, **options)
    assert str(path) in str(refusal.value)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_file_of_another_problem_is_refused(path):
    other = MATRIX.copy()
    other[0, 1] = other[1, 0] = not other[0, 1]
    assert_refused(path, "another graph", matrix=other)
    assert_refused(path, "another graph", matrix=np.pad(MATRIX, (0, 1)))
    assert_refused(path, "in another order", matrix=MATRIX[::-1, ::-1])
    assert_refused(path, "other weights", weights=[2] * 260)
    assert_refused(path, "a stable set, not a clique", repstab.max_clique)
    assert_refused(path, "a stable set, not a vertex cover", repstab.min_vertex_cover)
    assert_refused(path, "include or exclude", include=[0])
    assert_refused(path, "include or exclude", exclude=[0])


def test_the_same_problem_in_another_form_is_accepted(path):
    names = [f"v{v}" for v in range(260)]
    graph = {names[v]: [names[u] for u in np.flatnonzero(MATRIX[v])] for v in range(260)}
    result = repstab.solve(graph, weights=[1] * 260, include=[], seed=7, checkpoint=path)
    assert result.is_optimal
    assert set(result.vertices) < set(names)


def test_a_damaged_file_is_refused(path):
    data, rng = path.read_bytes(), random.Random(0)
    for at in [*range(24), *rng.sample(range(len(data)), 40), len(data) - 1]:
        path.write_bytes(data[:at] + bytes([data[at] ^ 1 << rng.randrange(8)]) + data[at + 1 :])
        assert_refused(path, "damaged")
        path.write_bytes(data[:at])
        assert_refused(path, "damaged" if at else "empty")
    for changed in data + b"\n", data.replace(b"\r\n", b"\n"):
        path.write_bytes(changed)
        assert_refused(path, "damaged")
    path.write_text("p edge 2 1\ne 1 2\n")
    assert_refused(path, "not a repstab checkpoint")


def test_a_newer_file_is_refused(path):
    path.write_bytes(join_file(*split_file(path.read_bytes()), version=4))
    assert_refused(path, "version 4.*newer release")


def test_nonsense_under_a_good_checksum_is_refused(path):
    header, found, work = split_file(path.read_bytes())
    for change in (
        {"score": header["score"] + 1},
        {"score": "9"},
        {"bound": 0},
        {"bound": 2**70},
        {"size": 10**6},
        {"fingerprint": 5},
        {"seconds": None},
    ):
        path.write_bytes(join_file(header | change, found, work))
        assert_refused(path, "damaged")
    for vertices in found[:4] * header["size"], found[:-4] + b"\xff\xff\xff\x7f":
        path.write_bytes(join_file(header, vertices, work))
        assert_refused(path, "not a solution")
    path.write_bytes(join_file(header, found, {"auto": work["auto"][:-3]}))
    assert_refused(path, "open work is damaged")


@pytest.mark.parametrize("name", ["symmetric", "kernel", "dense end", "lagrangian"])
def test_forged_open_work_cannot_crash_the_process(name, tmp_path):
    kind, matrix, options, _ = long_case(name, False)
    path, rng, method = tmp_path / "search", random.Random(name), options["method"]
    graph = repstab.Graph.from_edges(np.argwhere(matrix), len(matrix))
    with stopped_at_poll(700):
        SOLVERS[kind](graph, threads=1, checkpoint=path, **options)
    header, found, work = split_file(path.read_bytes())
    outcomes = set()
    for _ in range(60):
        numbers = to_numbers(work[method])
        at = rng.randrange(rng.choice([30, len(numbers)])) * rng.choice([1, -1])
        numbers[at] = rng.choice([0, 1, -1, numbers[at] + 1, numbers[at] - 1, 2**31, 2**62])
        path.write_bytes(join_file(header, found, {method: to_bytes(numbers)}))
        try:
            with stopped_at_poll(100):
                outcomes.add(type(SOLVERS[kind](graph, threads=1, checkpoint=path, **options)))
        except (ValueError, RuntimeError) as error:
            outcomes.add(type(error))
    assert {repstab.Result, ValueError} <= outcomes


def test_what_is_no_file_is_refused(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for place, cause in (tmp_path, "folder"), (tmp_path / "pipe", "regular file"), ("", "empty"):
        with pytest.raises(ValueError, match=cause):
            repstab.solve(MATRIX, checkpoint=place)
    with pytest.raises(TypeError, match="checkpoint must be a path"):
        repstab.solve(MATRIX, checkpoint=True)


def test_a_link_and_the_files_permissions_are_kept(path):
    link = path.with_name("link")
    link.symlink_to(path)
    path.chmod(0o600)
    repstab.solve(MATRIX, checkpoint=link)
    assert link.is_symlink()
    assert path.stat().st_mode & 0o777 == 0o600
    assert not forms_in(path)


def test_a_missing_folder_warns_and_the_search_goes_on(tmp_path):
    with pytest.warns(RuntimeWarning, match="cannot write the checkpoint.*No such file"):
        assert repstab.solve(MATRIX, checkpoint=tmp_path / "no" / "search").is_optimal


def test_a_link_to_a_file_that_is_still_missing_is_kept(tmp_path):
    (tmp_path / "link").symlink_to("search")
    repstab.solve(MATRIX, checkpoint=tmp_path / "link", time_limit=0)
    assert (tmp_path / "link").is_symlink() and (tmp_path / "search").is_file()


def test_the_path_is_fixed_at_the_start(tmp_path, monkeypatch):
    (tmp_path / "other").mkdir()
    monkeypatch.chdir(tmp_path)
    repstab.solve(MATRIX, checkpoint="search", callback=lambda _: os.chdir(tmp_path / "other"))
    assert (tmp_path / "search").is_file() and not os.listdir(tmp_path / "other")


def test_a_path_need_not_be_text(tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9")
    repstab.solve(MATRIX, checkpoint=os.fsencode(path), time_limit=0)
    assert_refused(path, "another problem", repstab.max_clique)
    with pytest.raises(ValueError, match="null byte"):
        repstab.solve(MATRIX, checkpoint=f"{path}\0more")


def test_a_failed_write_warns_once_and_keeps_the_previous_file(path):
    before, limits = path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.warns(RuntimeWarning) as caught:
            result = repstab.solve(MATRIX, checkpoint=path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert result.is_optimal
    assert ["File too large" in str(each.message) for each in caught] == [True]
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_a_process_that_is_killed_again_and_again_gets_there(tmp_path):
    """The child saves after every slice, so that some kills strike during a write."""
    matrix, path, rng = gnp(400, 0.37), tmp_path / "search", random.Random(0)
    np.save(tmp_path / "graph.npy", matrix)
    whole = repstab.solve(matrix, threads=1)
    script = (
        "import sys, numpy, repstab; repstab._core.Search.is_save_due = lambda _: True\n"
        "repstab.solve(numpy.load(sys.argv[1]), threads=1, checkpoint=sys.argv[2])"
    )

    def saved_nodes():
        return split_file(path.read_bytes())[0]["nodes"] if path.exists() else 0

    for _ in range(4):
        before = saved_nodes()
        with subprocess.Popen(
            [sys.executable, "-c", script, tmp_path / "graph.npy", path]
        ) as child:
            while saved_nodes() <= before + whole.stats.nodes / 10:
                assert child.poll() is None
                time.sleep(0.002)
            time.sleep(rng.uniform(0, 0.02))
            child.kill()
        assert child.returncode == -signal.SIGKILL
    resumed = repstab.solve(matrix, threads=1, checkpoint=path)
    assert (resumed.value, resumed.status) == (whole.value, "optimal")
    assert resumed.stats.nodes < 0.75 * whole.stats.nodes


FIXTURES = Path(__file__).parent


@pytest.mark.parametrize(
    "name", sorted(f"{file.parent.name}/{file.stem}" for file in FIXTURES.glob("version-*/*.npz"))
)
def test_stored_files_resume_with_their_work(name, tmp_path):
    """Each .npz holds a problem, its optimum, and the nodes that it took without the checkpoint.

    These files are kept for good, and are never made again.
    """
    problem, path = np.load(FIXTURES / f"{name}.npz"), tmp_path / "search"
    path.write_bytes((FIXTURES / f"{name}.checkpoint").read_bytes())
    n = len(problem["weights"])
    graph = np.unpackbits(problem["matrix"], count=n * n).reshape(n, n)
    solve = SOLVERS[str(problem["kind"])]
    options = {key: problem[key].tolist() for key in ("weights", "method", "include", "exclude")}
    header, stored = split_file(path.read_bytes())[0], forms_in(path, options["method"])

    assert not solve(graph, checkpoint=path, time_limit=0, **options).is_optimal
    assert split_file(path.read_bytes())[0]["score"] >= header["score"]
    assert split_file(path.read_bytes())[0]["bound"] <= header["bound"]
    assert forms_in(path, options["method"]) == stored != set()

    result = solve(graph, checkpoint=path, threads=1, **options)
    assert (result.value, result.status) == (problem["optimum"], "optimal")
    assert result.stats.nodes < problem["nodes"]
