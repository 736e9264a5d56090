"""The check that every reading passes, and the formats that are known but not read."""

import pickle
import re

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from formats.files import saved

QUBO = np.array([[-3, 9, 0], [0, -4, 9], [0, 0, -5]])
TRIPLES = "0 0 -3\n1 1 -4\n2 2 -5\n0 1 9\n1 2 9\n"
NAMED = {"columns": (0, 1), "format": "edgelist", "header": False}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("0 a 0 b\n0 c 0 d\n0 e 0 f\n", NAMED, "column 0 is read as vertices, but never varies"),
        ("u,v\nf,a\nf,b\nf,a\n", {}, "column 'u' is read as vertices, but never varies"),
        ("1 1 2 2 9\n1 1 3 3 9\n2 2 3 3 9\n", {"columns": (0, 1, 2), "above": 0}, "3 of 3 rows"),
        ("u,v\na,a\nb,b\n", {}, "2 of 2 rows name one vertex twice"),
        ("7\n1 2\n2 3\n", NAMED, "line 1 is skipped, but holds numbers"),
        ("w,4,5,6,7\n,a,b\na,0,1\nb,1,0\n", {"format": "matrix"}, "holds numbers"),
        ("9\n0 1 0\n1 0 1\n0 1 0\n", {"format": "matrix"}, "line 1 is skipped, but holds numbers"),
        (TRIPLES, {}, "the diagonal is ignored, but holds values such as -3 and -4"),
        (TRIPLES, NAMED, "the diagonal is ignored"),
        (saved(np.savetxt, QUBO), {"format": "matrix"}, "the diagonal is ignored"),
        (saved(np.save, QUBO), {}, "the diagonal is ignored"),
        (saved(scipy.io.mmwrite, QUBO), {}, "the diagonal is ignored"),
        (saved(scipy.sparse.save_npz, scipy.sparse.csr_array(QUBO)), {}, "the diagonal is ignored"),
        ("a .\n. b\n", NAMED, r"'\.' is read as one vertex"),
        ("a b NA\nb NA\n", {"format": "groups"}, "'NA' is read as one vertex"),
        ("a x NA\nb NA\nc x\n", {"format": "sets"}, "'NA' is read as one item"),
        ('{"nodes": [{"id": "nan"}], "edges": []}', {}, "'nan' is read as one vertex"),
    ],
    ids=lambda value: "",
)
def test_a_sign_of_another_graph_draws_a_warning(read, content, options, message):
    with pytest.warns(UserWarning) as caught:
        read(content, **options)
    assert any(re.search(message, str(warning.message)) for warning in caught)


@pytest.mark.parametrize(
    "text",
    [
        "u,v\nhub,a\nhub,b\nhub,c\n",
        "4\n1 2\n2 3\n3 4\n",
        "Spring 2024\n1 1 0 0\n1 1 1 0\n0 1 1 1\n0 0 1 1\n",
        "u v w\n1 1 5\n2 2 7\n1 2 3\n2 3 3\n3 4 3\n",
    ],
)
def test_a_star_a_count_and_mere_loops_draw_none(read, text):
    assert read(text).m == 3


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (saved(scipy.io.savemat, {"A": QUBO}), "a.mat", "a MATLAB file"),
        (pickle.dumps([1, 2]), "a", "a Python pickle"),
        ("c note\np qubo 0 3 3 2\n" + TRIPLES, "a", "a QUBO"),
        ("3 5\n" + TRIPLES, "a.qs", "a QUBO"),
        ("2 4\n1 2 3\n3 4\n", "a.hgr", "a hypergraph"),
        ("3 5\n" + TRIPLES, "a", "the format is unknown"),
    ],
    ids=lambda value: "",
)
def test_other_formats_are_named(read, content, name, message):
    with pytest.raises(ValueError, match=message):
        read(content, name)
