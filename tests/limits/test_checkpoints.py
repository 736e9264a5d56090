"""A search with limits is saved and resumed, and its file is tied to its rules."""

import random

import pytest
from oracle import random_matrix
from stored import forms_in

import repstab


def problem():
    rng = random.Random(0)
    weights, sizes = ([rng.randint(1, 100) for _ in range(230)] for _ in range(2))
    return random_matrix(rng, 230, 0.25), {"weights": weights, "limits": [(sizes, 450)]}


@pytest.mark.parametrize("threads", [1, 3])
def test_short_runs_add_up_to_the_proof(threads, tmp_path, monkeypatch):
    matrix, options = problem()
    optimum = repstab.solve(matrix, **options).value
    monkeypatch.setenv("REPSTAB_ENGINES", "knapsack")
    path, forms, values = tmp_path / "search", set(), []
    while True:
        result = repstab.solve(
            matrix,
            checkpoint=path,
            threads=threads,
            time_limit=0.002 * 1.2 ** len(values),
            **options,
        )
        assert result.value <= optimum <= result.bound
        values.append(result.value)
        if result.is_optimal:
            break
        forms |= forms_in(path)
    assert forms == {"knapsack"}
    assert values == sorted(values)


@pytest.mark.parametrize(
    "change", [{"limits": None}, {"max_size": 9}, {"exactly_one": [[0, 1]]}, {"limits": [({0}, 0)]}]
)
def test_other_rules_are_refused(change, tmp_path):
    matrix, options = problem()
    repstab.solve(matrix, checkpoint=tmp_path / "search", time_limit=0, **options)
    with pytest.raises(ValueError, match="saved for other limits"):
        repstab.solve(matrix, checkpoint=tmp_path / "search", **options | change)


def test_infeasibility_is_remembered(tmp_path):
    options = {"exactly_one": [[0], [1]], "checkpoint": tmp_path / "search"}
    assert repstab.solve({0: [1]}, **options).status == "infeasible"
    assert repstab.solve({0: [1]}, time_limit=0, **options).status == "infeasible"
