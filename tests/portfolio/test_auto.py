import csv
import os
import random
from pathlib import Path

import numpy as np
import pytest
from oracle import complement, random_matrix, random_weights
from sparse_rig import drive, reference, rig

import repstab


def test_a_path_of_a_million_vertices():
    first = np.arange(10**6 - 1)
    path = repstab.Graph.from_edges(np.column_stack([first, first + 1]))
    assert repstab.solve(path).bound == repstab.min_vertex_cover(path).value == 500_000
    assert repstab.max_clique(path).bound == 2


def test_a_hundred_disjoint_edges_need_no_search():
    result = repstab.solve(repstab.Graph.from_edges(np.arange(200).reshape(100, 2)))
    assert (result.value, result.bound, result.stats.nodes) == (100, 100, 0)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.98])
def test_a_near_clique_in_noise(share):
    """The inliers lack a perfect matching, so half of them form a largest clique."""
    rng = random.Random(0)
    matrix = random_matrix(rng, 1900, 0.02)
    inliers = np.array(rng.sample(range(1900), int(950 * share) * 2))
    matrix[np.ix_(inliers, inliers)] = True
    matrix[inliers[::2], inliers[1::2]] = matrix[inliers[1::2], inliers[::2]] = False
    result = repstab.max_clique(matrix)
    assert result.value == result.bound == len(inliers) // 2


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("weighted", [False, True])
def test_components_add_up(weighted, threads):
    rng = random.Random(1)
    size, count = 100, 12
    matrix = np.zeros((size * count, size * count), dtype=bool)
    weights = [rng.randint(50, 60) if weighted else 1 for _ in matrix]
    optimum = 0
    for start in range(0, len(matrix), size):
        part = slice(start, start + size)
        matrix[part, part] = random_matrix(rng, size, 0.12)
        optimum += reference(matrix[part, part], weights[part])
    for multiplier in (0, optimum):
        engine = rig("reducing", matrix, weights, threads=threads)
        found = drive(engine, matrix, weights, optimum, multiplier=multiplier, work=10**7)
        assert found == (optimum, optimum, False)
    for poll in (1, 10, 100, 300):
        engine = rig("reducing", matrix, weights, threads=threads, last_poll=poll)
        value, _, _ = drive(engine, matrix, weights, optimum, work=10**7)
        assert value > optimum / 2


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("weighted", [False, True])
def test_cliques_of_sparse_graphs(weighted, threads):
    rng = random.Random(2)
    for n, density in [(100, 0.05), (200, 0.25), (250, 0.1), (2000, 0.1)]:
        matrix = random_matrix(rng, n, density)
        weights = [w // 16 + 1 for w in random_weights(rng, n)] if weighted else None
        result = repstab.max_clique(matrix, weights=weights, threads=threads)
        assert result.value == result.bound == reference(complement(matrix), weights)


def planted_formula(rng, variables, clauses):
    """The textbook graph of a satisfiable formula: an edge per variable, a triangle per clause."""
    edges = [(2 * v, 2 * v + 1) for v in range(variables)]
    for first in range(2 * variables, 2 * variables + 3 * clauses, 3):
        literals = [2 * v + rng.randrange(2) for v in rng.sample(range(variables), 3)]
        literals[0] |= 1
        for i, literal in enumerate(literals):
            edges += [(first + i, literal), (first + i, first + (i + 1) % 3)]
    return edges


def test_a_formula_is_solved_as_a_graph():
    edges = planted_formula(random.Random(3), 150, 640)
    result = repstab.solve(repstab.Graph.from_edges(edges))
    assert result.value == result.bound == 150 + 640


@pytest.mark.parametrize(
    "name",
    [
        "vc-exact_009",
        "vc-exact_032",
        "vc-exact_085",
        "N980_d0.8_s0_r1.415",
        "N353_d0.8_s0_r3.0",
        "rgg_n_2_15_s0",
        "Email-Enron",
        "Email-Enron(clique)",
        "Wiki-Vote(clique)",
    ],
)
def test_real_graphs(name):
    if "REPSTAB_INSTANCES" not in os.environ:
        pytest.skip("REPSTAB_INSTANCES is not set")
    folder = Path(os.environ["REPSTAB_INSTANCES"])
    with (folder / "index.tsv").open() as index:
        row = next(row for row in csv.DictReader(index, delimiter="\t") if row["name"] == name)
    solver = repstab.solve if row["problem"] == "stable" else repstab.max_clique
    result = solver(repstab.read(folder / row["file"]))
    assert result.is_optimal
    assert result.value == pytest.approx(float(row["optimum"]), rel=1e-8)
