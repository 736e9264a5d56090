"""LP and MPS models, against the enumeration of their variables."""

import pickle
import random
from fractions import Fraction
from itertools import combinations

import highspy
import pytest

import repstab

LP = """\\ A remark
Maximize
 obj: 3 a + 2 b + 2 c + 1.5
Subject To
 ab: a + b <= 1
 {}
Binary
 a b c
End
"""
MPS = """{}NAME pair
ROWS
 N cost
 L one
COLUMNS
    a cost 1 one 1
    b cost 2 {} 1
RHS
    rhs one 1
BOUNDS
 BV bound a
 BV bound b
ENDATA
"""


def random_row(rng, n):
    members = rng.sample(range(n), rng.randint(1, min(n, 4)))
    tenths = [Fraction(rng.randint(1, 9), 10) for _ in members]
    sizes, relation, side = rng.choice(
        [
            ([1] * len(members), "<=", rng.randint(0, 2)),
            ([2] * len(members), "=", rng.choice([0, 2, 2, 2])),
            ([rng.randint(2, 3) for _ in members], "=", 3),
            (tenths, "<=", sum(tenths[:2])),
            ([-size for size in tenths], ">=", -1),
        ]
    )
    return dict(zip(members, sizes, strict=True)), relation, side


def spelled(terms):
    return " ".join(f"{float(size):+} x{v}" for v, size in terms.items())


def holds(row, chosen):
    terms, relation, side = row
    load = sum(terms.get(v, 0) for v in chosen)
    return {"<=": load <= side, "=": load == side, ">=": load >= side}[relation]


def test_the_sets_are_the_solutions_of_the_model(read, tmp_path):
    rng = random.Random(0)
    for round in range(80):
        n, sense, offset = rng.randint(2, 6), rng.choice(["max", "min"]), rng.randint(-3, 3)
        costs = {v: rng.randint(-8, 8) / rng.choice([1, 1, 4]) for v in range(n)}
        rows = [random_row(rng, n) for _ in range(rng.randint(1, 4))]
        lines = [f" {spelled(terms)} {relation} {float(side)}" for terms, relation, side in rows]
        fixed = {0: rng.randint(0, 1)} if rng.random() < 0.2 else {}
        text = "\n".join(
            [sense, f" obj: {spelled(costs)} {offset:+}", "st", *lines, "bounds"]
            + [f" x{v} = {fixed[v]}" if v in fixed else f" x{v} <= 1" for v in range(n)]
            + ["general", *(f" x{v}" for v in range(n)), "end"]
        )
        model = read(text, "model.lp")
        if round % 2:
            highs = highspy.Highs()
            highs.silent()
            highs.readModel(str(tmp_path / "model.lp"))
            highs.writeModel(str(tmp_path / "model.mps"))
            model = read("*SENSE:Min\n" + (tmp_path / "model.mps").read_text())
        rows += [({v: 1}, "=", value) for v, value in fixed.items()]
        expected = {
            tuple(f"x{v}" for v in chosen): offset + sum(costs[v] for v in chosen)
            for size in range(n + 1)
            for chosen in combinations(range(n), size)
            if all(holds(row, chosen) for row in rows)
        }
        listed = list(repstab.best_sets(model))
        assert {tuple(each.vertices): each.value for each in listed} == expected, text
        in_order = sorted(expected.values(), reverse=sense == "max")
        assert [each.value for each in listed] == in_order
        result = repstab.solve(pickle.loads(pickle.dumps(model)))
        assert result.value == in_order[0] if expected else result.status == "infeasible"


def test_a_model_is_told_by_its_content(read):
    assert read("max\n obj: a + b\nst\n a + b <= 1\nbin\n a b\nend\n").m == 1
    assert read("max\nmax ann bob\n", "names.groups").n == 3
    result = repstab.solve(read(LP.format("")))
    assert (result.vertices, result.value) == (["a", "c"], 6.5)


@pytest.mark.parametrize("sense", ["*SENSE:Maximize\n", "OBJSENSE\n    MAX\n", "OBJSENSE MAX\n"])
def test_each_way_to_state_the_sense_of_an_mps_file(read, sense):
    assert repstab.solve(read(MPS.format(sense, "one"))).vertices == ["b"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LP.format("cover: b + c >= 1"), "row 'cover' has a lower bound of 1"),
        (LP.format("two: a + b + c = 2"), "row 'two' has a lower bound of 2"),
        (LP.format("needs: b - c <= 0"), "row 'needs' adds 'b' and subtracts 'c'"),
        (LP.format("r: a + y <= 1"), "variable 'y' is continuous, from 0 to inf"),
        (LP.format("r: a + y <= 1\nBounds\n y <= 3\nGeneral\n y"), "'y' is integer, from 0 to 3"),
        (LP.format("r: b + c + 1 <= 2"), "line 6 .* constant"),
        (LP.format("r: a = 1 -> c <= 0"), "line 6"),
        (LP.format("r: a + 1e-13 c <= 1"), "does not read all of this"),
        (LP.format("").replace("1.5", "[ 2 a * c ] / 2"), "quadratic"),
        (LP.format("").replace("End", ""), "cannot read"),
        (MPS.format("", "typo"), "typo.* not defined"),
        (MPS.format("", "one").replace("ENDATA", "SOS\n S1 SOS s 1\n a 1\n b 2\nENDATA"), "SOS"),
        (MPS.format("", "one").replace("ENDATA", "INDICATORS\n IF one a 1\nENDATA"), "HiGHS"),
        (MPS.format("", "one").replace("ENDATA", ""), "cannot read"),
    ],
    ids=lambda value: value[:12] if len(value) < 50 else "",
)
def test_anything_else_is_refused_by_name(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_what_cannot_keep_the_rules_refuses_them(read):
    model = read(LP.format("r: b + c = 1"))
    assert list(repstab.optima(model)) == [["a", "c"]]
    for call in repstab.maximal_sets, lambda model: repstab.best_sets(model, problem="clique"):
        with pytest.raises(ValueError, match="carries the limits"):
            call(model)
