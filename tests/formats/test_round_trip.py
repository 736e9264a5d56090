"""Whatever a library writes is read back as the same graph, or draws a warning or an error."""

import random
import warnings

import networkx as nx
import pytest
from exhaustive import edge_set, pairs
from formats.writers import NAMINGS, TABLES, WRITERS, random_graph

import repstab


def is_same(found, graph):
    """By name; or by position, for a file that holds no names."""

    def spelled(edges):
        return {frozenset(str(v).replace("_", " ") for v in edge) for edge in edges}

    if found.n != len(graph):
        return False
    if spelled(edge_set(found)) == spelled(graph.edges):
        return True
    nameless = all(label in (v, v + 1, f"n{v}") for v, label in enumerate(found.labels))
    orders = (nx.convert_node_labels_to_integers(graph, 0, by) for by in ("default", "sorted"))
    return nameless and pairs(found.edges().tolist()) in (pairs(each.edges) for each in orders)


def outcome(write, path, seed):
    rng = random.Random(f"{write.__name__} {seed}")
    graph = random_graph(rng, rng.choice(list(NAMINGS)))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        write(graph, path, rng)
        caught.clear()
        try:
            found = repstab.read(path)
        except ValueError:
            return "refused"
    return "warned" if caught else "same" if is_same(found, graph) else "misread"


@pytest.mark.parametrize("write", WRITERS)
def test_no_file_is_misread_in_silence(write, tmp_path):
    outcomes = [outcome(write, tmp_path / ("g.csv", "g.txt")[s % 2], s) for s in range(50)]
    assert [seed for seed, word in enumerate(outcomes) if word == "misread"] == []
    # Refusing everything would pass the check above. These two write no plain graph.
    if write.__name__ not in ("pandas_stacked", "pandas_crosstab"):
        assert outcomes.count("same") >= 15


@pytest.mark.parametrize("write", TABLES)
def test_no_spreadsheet_is_misread_in_silence(write, tmp_path):
    outcomes = [outcome(write, tmp_path / "g.xlsx", seed) for seed in range(10)]
    assert "misread" not in outcomes
    assert outcomes.count("same") >= 5
