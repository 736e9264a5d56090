"""Bipartite and chordal components, and the flow behind the first."""

import random

import numpy as np
import pytest
from easy_graphs import easy_graph
from oracle import alpha, is_stable, random_matrix, random_weights, weight_of
from scipy.linalg import block_diag
from scipy.sparse import coo_array
from scipy.sparse.csgraph import maximum_flow
from sparse_rig import drive, rig

import repstab


def bipartite(rng, n):
    side = np.array([rng.random() < 0.5 for _ in range(n)])
    return random_matrix(rng, n, rng.uniform(0.1, 0.7)) & (side[:, None] != side)


def chordal(rng, n):
    """Each new vertex joins a part of a clique."""
    matrix, cliques = np.zeros((n, n), dtype=bool), [[]]
    for v in range(n):
        clique = [u for u in rng.choice(cliques) if rng.random() < 0.85]
        matrix[v, clique] = matrix[clique, v] = True
        cliques.append([*clique, v])
    return matrix


def nearly(make):
    def spoil(rng, n):
        matrix = make(rng, n)
        u, v = rng.sample(range(n), 2)
        matrix[u, v] = matrix[v, u] = not matrix[u, v]
        return matrix

    return spoil


def mixed(rng, n):
    kinds = [bipartite, chordal, nearly(bipartite), nearly(chordal)]
    return block_diag(*(rng.choice(kinds)(rng, n // 3 + 2) for _ in range(3)))


def shuffled(rng, matrix):
    order = rng.sample(range(len(matrix)), len(matrix))
    return matrix[np.ix_(order, order)]


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("make", [bipartite, chordal, nearly(bipartite), nearly(chordal), mixed])
def test_small_graphs_agree_with_brute_force(make, weighted):
    rng = random.Random(f"{make.__name__} {weighted}")
    for _ in range(120):
        matrix = shuffled(rng, make(rng, rng.randint(2, 22)))
        weights = random_weights(rng, len(matrix)) if weighted else None
        optimum = alpha(matrix, weights)
        engine = rig("reducing", matrix, weights, threshold_divisor=1000)
        assert drive(engine, matrix, weights, optimum) == (optimum, optimum, False)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("make", [bipartite, chordal])
def test_no_other_lane_is_needed(make, weighted):
    rng = random.Random(1)
    matrix = shuffled(rng, make(rng, 300))
    weights = random_weights(rng, 300) if weighted else None
    result = repstab.solve(matrix, weights=weights)
    assert result.is_optimal
    assert list(result.stats.engines) == ["polynomial"]
    assert is_stable(matrix, result.vertices)
    assert weight_of(result.vertices, weights) == result.value


@pytest.mark.parametrize(("degree", "lightest"), [(8, 1), (4, 1), (4, 900), (3, 999)])
def test_a_large_flow_agrees_with_scipy(degree, lightest):
    """With nearly equal weights, the flow has a greedy start."""
    rng, half = np.random.default_rng([degree, lightest]), 3000
    edges = np.unique(rng.integers(half, size=(degree * half, 2)), axis=0) + np.array([0, half])
    weights = rng.integers(lightest, 1000, 2 * half)
    source, sink, left = 2 * half, 2 * half + 1, np.arange(half)
    tails = np.concatenate([edges[:, 0], np.full(half, source), left + half])
    heads = np.concatenate([edges[:, 1], left, np.full(half, sink)])
    capacities = np.concatenate([np.full(len(edges), 10**6), weights]).astype(np.int32)
    network = coo_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1)).tocsr()
    optimum = weights.sum() - maximum_flow(network, source, sink).flow_value

    result = repstab.solve(repstab.Graph.from_edges(edges, 2 * half, weights=weights))
    assert result.value == result.bound == optimum
    # A triangle beside it does not hide it.
    edges = np.concatenate([edges, np.array([[0, 1], [1, 2], [0, 2]]) + 2 * half])
    result = repstab.solve(repstab.Graph.from_edges(edges, weights=[*weights, 1, 2, 3]))
    assert result.value == result.bound == optimum + 3
    assert max(result.stats.engines, key=lambda k: result.stats.engines[k].work) == "polynomial"


def test_a_shuffled_grid_takes_about_one_pass():
    graph = easy_graph("grid", 40_000)
    result = repstab.solve(graph, threads=1)
    assert result.value == result.bound == 20_000
    assert result.stats.engines["polynomial"].work < 200 * graph.n


def test_a_failed_recognition_costs_next_to_nothing():
    edges = np.random.default_rng(0).integers(100_000, size=(200_000, 2))
    result = repstab.solve(repstab.Graph.from_edges(edges), threads=1, callback=lambda _: True)
    assert 0 < result.stats.engines["polynomial"].work < len(edges)


def schedule(rng, n, extra):
    """Jobs that are worth about their length, which defeats the reductions, and extra conflicts."""
    starts, lengths = np.sort(rng.random(n) * n), rng.random(n) * 30
    overlap = np.triu(starts < (starts + lengths)[:, None], 1)
    edges = np.concatenate([np.argwhere(overlap), rng.integers(n, size=(extra, 2))])
    weights = (20 * lengths * rng.uniform(0.8, 1.2, n)).astype(int) + 1
    return repstab.Graph.from_edges(edges[edges[:, 0] != edges[:, 1]], n, weights=weights)


@pytest.mark.parametrize("seed", range(3))
def test_a_schedule_with_extra_conflicts_takes_little_work(seed, monkeypatch):
    graph = schedule(np.random.default_rng(seed), 1500, 100)
    result = repstab.solve(graph, threads=1)
    monkeypatch.setenv("REPSTAB_ENGINES", "reductions,dual,cut")
    other = repstab.solve(graph, threads=1)
    assert result.value == result.bound == other.value == other.bound
    works = [sum(lane.work for lane in r.stats.engines.values()) for r in (result, other)]
    assert works[0] < works[1] / 3
