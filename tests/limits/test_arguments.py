"""The forms that limits take, and what is refused."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import repstab
from repstab._limits import Limit, Objective, Rules, as_model

FOUR = repstab.Graph.from_edges([], labels="abcd", weights=[5, 4, 3, 2])


@pytest.mark.parametrize(
    "sizes",
    [
        [3, 2, 1, 0],
        np.array([3.0, 2.0, 1.0, 0.0]),
        {"c": 1, "a": 3, "b": 2},
        pd.Series({"c": 1, "a": 3, "b": 2}),
        (size for size in [3, 2, 1, 0]),
    ],
    ids=lambda sizes: type(sizes).__name__,
)
def test_the_forms_of_sizes(sizes):
    assert repstab.solve(FOUR, limits=[(sizes, 3)]).vertices == ["b", "c", "d"]


def test_sizes_from_an_attribute_and_from_a_set():
    graph = nx.empty_graph("abcd")
    nx.set_node_attributes(graph, {"a": 3, "b": 2, "c": 1, "d": 0}, "cost")
    assert repstab.solve(graph, limits=[("cost", 3)]).vertices == ["b", "c", "d"]
    assert repstab.solve(FOUR, limits=[({"a", "b", "c"}, 2)]).vertices == ["a", "b", "d"]


@pytest.mark.parametrize(
    ("sizes", "capacity", "count"),
    [
        ([0.1] * 4, 0.3, 3),
        ([0.1] * 4, 0.1 * 3, 3),
        ([0.1] * 4, 0.29999999999, 2),
        ([1 / 3] * 4, 1, 3),
        ([1 / 3] * 4, math.nextafter(1, 0), 2),
        ([1e300, 1e-300, 1e-300, 1e-300], 2e-300, 2),
        ([1e-300, 1, 1, 0.0], 0, 1),
        ([1, 1, 1, 1], 2.9, 2),
        ([2**60 - 1] * 4, 3 * 2**60 - 4, 2),
        ([1.5] * 4, math.inf, 4),
        ([1] * 4, 10**400, 4),
    ],
)
def test_a_capacity_is_kept_to_the_last_digit(sizes, capacity, count):
    assert repstab.solve(np.zeros((4, 4)), limits=[(sizes, capacity)]).value == count


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"limits": [([1] * 4, 9), ({"b": -1}, 1)]}, "limit 1 gives vertex 'b' a size that is neg"),
        ({"limits": [({"b": math.nan}, 1)]}, "limit 0.*'b' is nan"),
        ({"limits": [([1, 1, 1, math.inf], 1)]}, "limit 0.*'d' is inf"),
        ({"limits": [({"a"}, 1), ({"a", "z"}, 1)]}, "limit 1 names 'z'"),
        ({"limits": [({"a"}, -1)]}, "limit 0 needs a capacity of zero or more"),
        ({"limits": [({"a"}, math.nan)]}, "capacity of limit 0"),
        ({"limits": [(["a", "b"], 1)]}, "limit 0.*give a set"),
        ({"limits": ([1, 1, 1, 1], 2)}, "a single limit goes in a list"),
        ({"limits": {"a": 1}}, "list of .* pairs"),
        ({"limits": [([2, 2, 1, 1], 3)], "include": ["a", "b"]}, "include.*limit 0"),
        ({"limits": [([2, 2, 1, 1], 3)], "initial": ["a", "b"]}, "initial.*limit 0"),
        ({"max_size": -1}, "max_size"),
        ({"max_size": 1.5}, "max_size"),
        ({"max_size": 1, "include": ["a", "b"]}, "include.*max_size"),
        ({"max_size": 2, "method": "stab"}, "default method"),
        ({"max_size": 2, "executor": ThreadPoolExecutor(1)}, "executor"),
        ({"exactly_one": ["a", "b"]}, "group 0 of exactly_one must be a collection"),
        ({"exactly_one": [["a"], [["b"]]]}, r"group 1 of exactly_one names \['b'\]"),
        ({"exactly_one": {"x": ["a"]}}, "values"),
        ({"exactly_one": [["c", "d"]], "initial": ["a"]}, "no vertex of group 0"),
        ({"exactly_one": [["c", "d"]], "include": ["c", "d"]}, "include.*group 0"),
        ({"exactly_one": [["a"], ["b"]], "weights": [2**61, 1, 1, 1]}, "too large"),
    ],
)
def test_an_error_names_the_rule(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        repstab.solve(FOUR, **options)


def test_an_empty_group_cannot_be_met():
    assert repstab.solve(FOUR, exactly_one=[["a"], []]).status == "infeasible"


@pytest.mark.parametrize(
    "limit",
    [
        ({0, 1, 2, 3}, 1),  # One clique.
        ({0: 5, 1: 4, 2: 1, 3: 2}, 5),  # Only pairs, though not all.
        (set(range(30)), 15),  # No stable set of a path of 30 has more.
    ],
)
def test_a_limit_that_needs_no_engine_keeps_every_method(limit):
    path = nx.path_graph(30)
    result = repstab.solve(path, limits=[limit], method="lagrangian")
    assert result.is_optimal
    assert result.value == (15 if limit[1] == 15 else 14)


def minimising_model():
    rules = Rules([Limit(np.arange(4), None, 2)], None, [np.array([0, 1])])
    return as_model(
        repstab.Graph.from_edges([], labels="abcd", weights=[-5, -4, 3, 2]),
        rules,
        Objective(-1, 10),
    )


def test_a_model_carries_its_rules_and_its_sense():
    model = pickle.loads(pickle.dumps(minimising_model()))
    result = repstab.solve(model)
    assert (result.vertices, result.value, result.bound) == (["b", "c"], 11, 11)
    assert repstab.solve(model, target=10).bound > 10
    assert repstab.solve(model, max_size=0).value == math.inf
    assert repstab.solve(model, weights=[1, 2, 3, 4]).value == 6


@pytest.mark.parametrize(
    "call",
    [
        repstab.min_vertex_cover,
        repstab.max_clique,
        repstab.maximal_sets,
        repstab.decompose,
        repstab.colour,
        lambda model: repstab.decompose(model, weights=[0.5] * 4),
        lambda model: repstab.maximal_sets(model, weights=[1] * 4),
        lambda model: repstab.min_vertex_cover(model, weights=[1] * 4),
        lambda model: model.complement(),
    ],
)
def test_what_cannot_keep_the_rules_of_a_model_refuses_it(call):
    with pytest.raises(ValueError, match="limits"):
        call(minimising_model())
