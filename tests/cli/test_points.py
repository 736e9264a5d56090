"""Tables of points."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

FRAME = pd.DataFrame({"name": list("abc"), "x": [0, 1, 2], "y": [0.5] * 3, "weight": [1, 3, 1]})


@pytest.mark.parametrize(
    ("text", "options", "vertices"),
    [
        ("0 0\n1 0\n2.25 0\n", "", [0, 2]),
        ("0\n1\n2\n", "", [0, 2]),
        ("a,0,5\nb,1,5\nc,2,5\n", "", ["a", "c"]),
        ("My sites\nid;x;y\n7;0,000;1\n8;1,25;1\n9;2,500;1\n", "", [7, 9]),
        (FRAME.to_csv(), "", ["b"]),
        (FRAME.to_csv(), "--unweighted", ["a", "c"]),
        (FRAME[["x", "y"]].set_axis([0, 1], axis=1).to_csv(), "", [0, 2]),
        ('"e1" "e2"\n"4" 0 0\n"5" 1 0\n"6" 2 0\n', "", [4, 6]),
        (
            "site,east,people,north\na,0,9,0\nb,1,90,0\nc,2,9,0\n",
            "--columns east,north",
            ["a", "c"],
        ),
        ("lon,lat,town\n120,0,a\n120.01,0,b\n120.02,0,c\n", "--metric haversine", ["a", "c"]),
        ("a 0011\nb 0001\nc 0000\n", "--metric hamming", ["a", "c"]),
        ("name,code\nann,ACGT\nbo,ACGA\ncy,ACTA\n", "--metric hamming", ["ann", "cy"]),
    ],
    ids=lambda value: "",
)
def test_the_columns_are_told_apart(run, text, options, vertices):
    Path("points").write_text(text)
    code, said, errors = run(f"solve points --distance 1.5 --json {options}")
    assert (code, errors) == (0, "") and json.loads(said)["vertices"] == vertices


def test_binary_tables(run):
    FRAME.to_parquet("p.parquet")
    FRAME.to_excel("p.xlsx", index=False)
    np.save("p.npy", np.array([[0, 0, 0], [1, 0, 0], [2, 0, 0]]))
    for name, answer in ("p.parquet", "b"), ("p.xlsx", "b"), ("p.npy", "0 2"):
        assert run(f"solve {name} --distance 1.5")[1].endswith(f"Vertices: {answer}\n")


@pytest.mark.parametrize(
    ("text", "options", "code", "message"),
    [
        ("1 5 5\n2 5 6\n3 5 7\n", "", 0, "columns 0, 1, 2 are read as coordinates"),
        ("east,north,people\n1,2,3\n", "", 0, "'people' are read as coordinates"),
        ("x,y,depth\n1,2,3\n", "", 0, "'depth' are ignored"),
        ("name,x\na,1\na,2\n", "", 0, "'name' repeats"),
        ("x,y\n1,NA\n2,3\n", "", 2, "line 2: expected in column 'y' a number"),
        ("x,y\n1,2\n3,4\n5\n6,7\n", "", 2, "line 4: expected 2 fields"),
        ("0,1\n5,5\n", "", 2, "may be a header or a point"),
        ("name,lat,lon\na,95,0\n", "--metric haversine", 2, "('a') of the points has a latitude"),
        ("x,y\n1,2\n", "--columns x,z", 2, "there is no column 'z'"),
        ("x,y\n", "--header", 2, "there is no point"),
        ("x,y\n1,2\n", "--below 3", 2, "takes no --above"),
    ],
)
def test_doubts_and_errors(run, text, options, code, message):
    Path("points").write_text(text)
    exit_code, _, errors = run(f"solve points --distance 1 {options}")
    assert exit_code == code and message in errors


def test_a_metric_needs_a_distance(run):
    assert "--metric needs --distance" in run("solve paw.clq --metric cosine")[2]
