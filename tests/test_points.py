"""`Graph.from_points`, against SciPy's `pdist`."""

import os
import signal
import threading
import time

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist
from sklearn.metrics.pairwise import haversine_distances
from threadpoolctl import threadpool_info

import repstab
from repstab._points import bits, products, trees

from_points = repstab.Graph.from_points


@pytest.fixture
def small_tasks(monkeypatch):
    """So that a few hundred points make many cells, tiles and ranges."""
    monkeypatch.setattr(trees, "_LARGEST_CELL", 40)
    monkeypatch.setattr(products, "_TILE", 64)
    monkeypatch.setattr(bits, "_WORDS_PER_TASK", 10_000)


def distances(points, metric):
    if metric == "haversine":
        return 6371.0088 * haversine_distances(np.radians(points))[np.triu_indices(len(points), 1)]
    exact = points.astype(float)
    if metric == "hamming":
        return np.rint(pdist(exact, metric) * points.shape[1])
    return pdist(exact, metric)


def assert_pairs(points, within, metric, apart, **options):
    near = np.column_stack(np.triu_indices(len(points), 1))[apart < within]
    assert np.array_equal(from_points(points, within, metric=metric, **options).edges(), near)


def random_points(rng, metric):
    n = rng.integers(2, 200)
    if metric == "haversine":  # Also around a pole, and across the date line.
        centre, spread = rng.choice([[0, 0], [89, 0], [-30, 180]]), rng.choice([1e-3, 1, 60])
        points = np.clip(centre + spread * rng.normal(size=(n, 2)), [-90, -360], [90, 360])
    elif metric == "hamming" and rng.random() < 0.5:
        points = rng.integers(rng.choice([4, 500]), size=(n, rng.integers(1, 40)))
    elif metric in ("hamming", "jaccard"):
        points = rng.random((n, rng.choice([1, 7, 64, 65, 700, 2048]))) < rng.choice([0.02, 0.5])
        points = points.astype(rng.choice([bool, np.uint8, int, float]))
    else:
        points = rng.normal(size=(n, rng.choice([2, 3, 8, 9, 40, 200])))
        points += rng.choice([0, 3 if metric == "cosine" else 1e6]) * rng.integers(2, size=(n, 1))
        points = (points * rng.choice([1e-20, 1, 1e20])).astype(rng.choice(["f4", "f8"]))
    copies = rng.random(n) < rng.choice([0, 0.1, 0.8])
    points[copies] = points[rng.integers(min(n, 12), size=copies.sum())]
    return np.asfortranarray(points) if rng.random() < 0.3 else points


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "haversine", "hamming", "jaccard"])
def test_the_pairs_are_those_of_pdist(metric, small_tasks):
    rng = np.random.default_rng(0)
    for _ in range(60):
        points = random_points(rng, metric)
        apart = distances(points, metric)
        within = np.quantile(apart, rng.choice([0.001, 0.02, 0.3, 1]), method="higher")
        if metric not in ("hamming", "jaccard"):  # Libraries may differ in the last bits.
            within = within * (1 + rng.choice([-1e-9, 1e-9])) if within else 1e-30
            within = max(within, 1e-5) if metric == "cosine" else within
        assert_pairs(points, within, metric, apart, threads=int(rng.integers(1, 4)))


@pytest.mark.parametrize("dimensions", [2, 30])
def test_a_pair_at_the_threshold_is_decided_in_double_precision(dimensions, small_tasks):
    points = np.random.default_rng(1).integers(-2, 3, (150, dimensions)) + 2.0**30
    apart = pdist(points)
    for within in np.unique(apart)[1:8]:
        assert_pairs(points, within, "euclidean", apart)
        assert_pairs(points, np.nextafter(within, np.inf), "euclidean", apart)


def test_right_angles_and_opposites_are_exact():
    points = [[3, 4], [-4, 3], [-3e200, -4e200]]
    assert [from_points(points, x, metric="cosine").m for x in (1, 1.0001, 2, 2.0001)] == [
        0,
        2,
        2,
        3,
    ]


def test_few_coordinates_are_enough_to_propose_near_copies():
    rng = np.random.default_rng(2)
    points = rng.normal(size=(600, 128))
    points[:50] = points[50:100] + rng.random((50, 1)) * rng.normal(size=(50, 128)) / 3
    assert len(products._plan(points[:300] / 50, 0.04, 0.04)[0]) < 64
    assert_pairs(points, 2, "euclidean", pdist(points))


@pytest.mark.parametrize("metric", ["euclidean", "cosine", "haversine", "hamming", "jaccard"])
def test_the_extremes(metric):
    points = [[0, 1], [1, 0], [1, 1], [0, 1]]
    assert [from_points(points, x, metric=metric).m for x in (0, 1e-9, np.inf, 10**400)] == [
        0,
        1,
        6,
        6,
    ]
    assert [from_points(points[:n], 1, metric=metric).n for n in (0, 1)] == [0, 1]


def test_identical_rows_are_a_group_and_no_pairs():
    points = np.repeat([[0.0, 0], [-0.0, 0], [0.5, 0], [9, 9]], [40_000, 20_000, 60_000, 1], axis=0)
    graph = from_points(points, 1, weights=np.arange(len(points)))
    assert sum(array.nbytes for array in graph._stored.packed()) < 2e6
    assert repstab.solve(graph, threads=1).vertices == [119_999, 120_000]


def test_a_result_too_large_is_refused_from_a_sample(monkeypatch):
    sizes = []
    monkeypatch.setattr(
        trees, "_Cell", lambda *a, real=trees._Cell: sizes.append(len(a[1])) or real(*a)
    )
    with pytest.raises(ValueError, match=r"within=0.5 is too large: it joins some \d.*e\+11 pairs"):
        from_points(np.random.default_rng(3).random((1_000_000, 2)), 0.5)
    assert sum(sizes) <= 2000


def test_so_is_one_that_identical_rows_would_blow_up(monkeypatch):
    monkeypatch.setattr("repstab._points._BYTES_PER_PAIR", 1e9)
    points = np.concatenate([np.zeros((3000, 12)), np.eye(12), -np.eye(12)])
    with pytest.raises(ValueError, match=r"within=1.1 is too large.*3,000 rows are identical"):
        from_points(points, 1.1)


def test_labels_and_weights():
    frame = pd.DataFrame({"x": [0, 1, 2], "y": 0}, index=["a", "b", "c"])
    graph = from_points(frame, 1.5, weights=pd.Series({"c": 1, "b": 5, "a": 1}))
    assert repstab.solve(graph).vertices == ["b"]
    assert repstab.solve(from_points([0, 1, 2], 1.5, labels=[7, 0, 9])).vertices == [7, 9]


class BitVector(str):
    def ToBitString(self):
        return str(self)


@pytest.mark.parametrize(
    ("points", "metric"),
    [
        (["0011", "1100", "0111"], "jaccard"),
        (list(map(BitVector, ["0011", "1100", "0111"])), "jaccard"),
        (csr_array(np.array([[0, 1, 1], [1, 0, 0], [1, 1, 1]])), "jaccard"),
        (pd.Series([np.array([1, 0]), np.array([0, 1]), np.array([9, 1])]), "cosine"),
        (["ACGT", "TTTT", "ACGA"], "hamming"),
        (pd.DataFrame({"a": ["x", "y", "x"], "b": ["up", "down", "out"]}), "hamming"),
    ],
)
def test_other_forms_of_points(points, metric):
    within = 2 if metric == "hamming" else 0.4
    assert from_points(points, within, metric=metric).edges().tolist() == [[0, 2]]


@pytest.mark.parametrize(
    ("points", "options", "message"),
    [
        ([[0, 1], [np.nan, 1]], {"labels": "ab"}, r"row 1 \('b'\) of the points holds NaN"),
        ([[np.inf], [0], [-np.inf]], {}, "row 0 .* infinite value; 2 rows do"),
        ([[0], [1e200]], {}, "row 1 .* beyond"),
        ([[1, 1], [0, 0]], {"metric": "cosine"}, "row 1 .* zero vector"),
        ([[10, 10], [91, 0]], {"metric": "haversine"}, "row 1 .* latitude past 90"),
        ([[10, 500]], {"metric": "haversine"}, "row 0 .* longitude past 360"),
        ([[1, 2, 3]], {"metric": "haversine"}, "two columns"),
        ([[0, 1], [2, 0]], {"metric": "jaccard"}, "row 1 .* other than 0 and 1"),
        ([[0, 1], [2]], {}, "row 1 of the points has 1 entries"),
        ([[0, 1], [2, None]], {}, "row 1 .* NaN"),
        (pd.DataFrame({"name": ["a"], "x": [1]}), {}, "row 0 .* 'a', which is not a real number"),
        (np.ma.masked_equal([[1], [2]], 2), {}, "row 1 .* masked"),
        ([1j, 2j], {}, "not a real number"),
        (np.zeros((2, 2, 2)), {}, "shape"),
        ([0, 1], {"labels": "abc"}, "3 labels for 2 points"),
        ([0, 1], {"labels": "aa"}, "distinct"),
        ([0, 1], {"metric": "manhattan"}, "metric must be one of"),
        ([0, 1], {"within": -1}, "within must be a distance"),
        ([0, 1], {"within": np.nan}, "not NaN"),
    ],
)
def test_bad_input_is_named(points, options, message):
    with pytest.raises(ValueError, match=message):
        from_points(points, **{"within": 1, **options})


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_ends_the_call_and_leaves_nothing_behind(threads, monkeypatch):
    calls, before = [], threadpool_info()

    def interrupting(*arguments, real=products._pairs):
        calls.append(None)
        if len(calls) == 3:
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(0.01)
        return real(*arguments)

    monkeypatch.setattr(products, "_pairs", interrupting)
    with pytest.raises(KeyboardInterrupt):
        from_points(np.random.default_rng(4).random((40_000, 12)), 0.1, threads=threads)
    assert len(calls) < 20
    for thread in threading.enumerate():  # The interrupt may strike while one is being started.
        if thread.name.startswith("repstab_"):
            thread.join(5)
            assert not thread.is_alive()
    assert threadpool_info() == before
