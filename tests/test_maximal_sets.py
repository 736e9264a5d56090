import random
from itertools import islice

import networkx
import numpy as np
import pytest
from exhaustive import P3, solutions
from long_cases import gnp
from oracle import small_cases

import repstab

WEIGHTS = {
    "none": None,
    "small": lambda rng: rng.randint(-2, 5),
    "huge": lambda rng: 2**58 + rng.randint(0, 2),
    "fractions": lambda rng: rng.randint(-4, 20) / 8,
}


def as_tuples(sets):
    return sorted(map(tuple, sets))


@pytest.mark.parametrize("draw", WEIGHTS)
@pytest.mark.parametrize("kind", ["stable", "clique"])
def test_it_agrees_with_brute_force(kind, draw):
    rng = random.Random(draw)
    for matrix, _ in small_cases(120, weighted=False, sizes=(0, 12), seed=draw):
        weights = WEIGHTS[draw] and [WEIGHTS[draw](rng) for _ in matrix]
        fixed = {"include": [0], "exclude": [1]} if len(matrix) > 1 and rng.random() < 0.3 else {}
        known = solutions(matrix, kind, weights, **fixed)
        smaller = {s[:i] + s[i + 1 :] for s in known for i in range(len(s))}
        maximal = {s: value for s, value in known.items() if s not in smaller}
        some = rng.choice(list(maximal.values()))
        for least in None, float(some) if draw == "fractions" else some, max(known.values()) + 1:
            least = float(least) if draw == "fractions" and least is not None else least
            found = repstab.maximal_sets(
                matrix, problem=kind, at_least=least, weights=weights, **fixed
            )
            assert as_tuples(found) == sorted(
                s for s in maximal if least is None or maximal[s] >= least
            )


@pytest.mark.parametrize(("n", "density"), [(100, 0.5), (250, 0.3), (700, 0.02), (700, 0.1)])
def test_larger_graphs_agree_with_networkx(n, density):
    matrix = gnp(n, density)
    if density < 0.3:  # A vertex that sees most others makes wide neighbourhoods.
        matrix[0, 9:] = matrix[9:, 0] = True
    cliques = as_tuples(map(sorted, networkx.find_cliques(networkx.from_numpy_array(matrix))))
    for least in 0, max(map(len, cliques)) - 1:
        wanted = [clique for clique in cliques if len(clique) >= least]
        assert as_tuples(repstab.maximal_sets(matrix, problem="clique", at_least=least)) == wanted


def test_the_first_of_very_many_come_without_the_rest():
    matching = repstab.Graph.from_edges([(2 * i, 2 * i + 1) for i in range(300)])
    first = list(islice(repstab.maximal_sets(matching), 1000))
    assert len(set(map(tuple, first))) == 1000
    assert all([v // 2 for v in found] == list(range(300)) for found in first)
    assert list(repstab.maximal_sets(matching, limit=3)) == first[:3]


def test_the_engines_refute_what_covers_cannot():
    pentagons = [(v, v - v % 5 + (v + 1) % 5) for v in range(500)]
    assert list(repstab.maximal_sets(repstab.Graph.from_edges(pentagons), at_least=201)) == []


def test_labels_and_decimals():
    sets = repstab.maximal_sets({"a": ["b"], "c": ["b"]}, weights=[0.1, 0.7, 0.5], at_least=0.8)
    assert list(sets) == [["a", "c"]]


def test_a_list_cut_short_by_time_says_so():
    with pytest.raises(TimeoutError, match="before every maximal set"):
        for _ in repstab.maximal_sets(gnp(500, 0.1), time_limit=0.05):
            pass


@pytest.mark.parametrize("options", [{"problem": "cover"}, {"limit": -1}, {"at_least": np.nan}])
def test_bad_arguments_fail_at_the_call(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        repstab.maximal_sets(P3, **options)


def test_only_the_cliques_of_a_huge_graph_are_listed():
    path = repstab.Graph.from_edges([(v, v + 1) for v in range(40_000)])
    assert sum(1 for _ in repstab.maximal_sets(path, problem="clique")) == 40_000
    with pytest.raises(ValueError, match="at most 32768 vertices"):
        repstab.maximal_sets(path)
