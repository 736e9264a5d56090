"""Who gets the work. These count work on one thread, and time nothing."""

import json
import pickle
from dataclasses import astuple, fields

import numpy as np
import pytest
from long_cases import gnp
from sparse_rig import reference

import repstab
from repstab._cli import main


def work(result):
    return sum(engine.work for engine in result.stats.engines.values())


def assignment(size):
    """A vertex for each cell of a square: the LP is exact, and no search of cells could finish."""
    rows, columns = np.divmod(np.arange(size * size), size)
    matrix = (rows[:, None] == rows) ^ (columns[:, None] == columns)
    return matrix, np.random.default_rng(0).integers(1, 1000, size * size)


def test_the_lp_gets_its_turn_on_a_dense_graph():
    from scipy.optimize import linear_sum_assignment

    matrix, weights = assignment(35)
    result = repstab.solve(matrix, weights=weights, threads=1)
    square = weights.reshape(35, 35)
    assert result.value == result.bound == square[linear_sum_assignment(square, True)].sum()
    assert work(result) < 5e8


def test_the_others_cost_the_winner_little():
    engines = repstab.solve(gnp(330, 0.35), threads=1).stats.engines
    assert next(iter(engines)) == "bitset"
    assert engines["bitset"].work > 0.7 * sum(engine.work for engine in engines.values())
    assert engines["bitset"].seconds > 0
    assert sum(engine.sets for engine in engines.values()) >= 1
    assert sum(engine.bounds for engine in engines.values()) >= 1


def test_work_repeats_exactly():
    one, other = (repstab.solve(gnp(130, 0.08), threads=1).stats.engines for _ in range(2))
    assert [(k, e.work) for k, e in one.items()] == [(k, e.work) for k, e in other.items()] != []


@pytest.mark.parametrize("name", ["treewidth", "cores", "cut", "dual"])
def test_an_engine_runs_alone(name, monkeypatch):
    monkeypatch.setenv("REPSTAB_ENGINES", name)
    matrix = gnp(70, 0.05)
    result = repstab.solve(matrix, threads=1)
    assert result.value == result.bound == reference(matrix)
    assert list(result.stats.engines) == [name]


def test_an_unknown_engine_is_named(monkeypatch):
    monkeypatch.setenv("REPSTAB_ENGINES", "cut,magic")
    with pytest.raises(ValueError, match="no engine named magic"):
        repstab.solve(gnp(70, 0.05))


def test_stats_keep_their_seven_fields():
    stats = repstab.solve(gnp(150, 0.3)).stats
    assert len(fields(stats)) == 7
    assert repstab.Stats(*astuple(stats)) == stats
    assert repstab.Stats(*astuple(stats)).engines == {}
    assert pickle.loads(pickle.dumps(stats)).engines == stats.engines != {}


def test_the_command_shows_the_engines(tmp_path, capsys):
    path = tmp_path / "graph.npy"
    np.save(path, gnp(200, 0.3))
    assert main(["solve", str(path), "--verbose", "--json"]) == 0
    out, err = capsys.readouterr()
    header, *rows = (line.split() for line in err.splitlines())
    assert header == ["engine", "work", "seconds", "sets", "bounds"]
    engines = json.loads(out)["stats"]["engines"]
    assert [(row[0], int(row[3])) for row in rows] == [(k, e["sets"]) for k, e in engines.items()]
    assert "bitset" in engines
