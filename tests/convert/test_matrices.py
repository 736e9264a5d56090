import random
import re

import numpy as np
import pandas as pd
import pytest
from exhaustive import P3
from oracle import random_matrix
from scipy import sparse

import repstab
from repstab._convert import as_graph

MATRIX = random_matrix(random.Random(0), 70, 0.3)
TYPES = "? i1 u1 i2 >i2 i4 u8 >i8 f2 f4 >f4 f8 >f8 g c8 c16 O"


def assert_reads_as(adj, matrix):
    graph = as_graph(adj)
    assert graph.n == len(matrix)
    assert np.array_equal(graph.edges(), np.argwhere(np.triu(matrix, 1)))


@pytest.mark.parametrize("dtype", TYPES.split())
def test_any_type_order_and_stride(dtype):
    typed = MATRIX.astype(dtype)
    unaligned = np.zeros(typed.shape, [("pad", "i1"), ("entry", dtype)])["entry"]
    unaligned[:] = typed
    spread = np.repeat(np.repeat(typed, 2, 0), 3, 1)[::2, ::3]
    for view in typed, typed.T, spread, unaligned, np.triu(typed), np.tril(typed):
        assert_reads_as(view, MATRIX)
    assert_reads_as(typed[::-1, ::-1], MATRIX[::-1, ::-1])


@pytest.mark.parametrize("n", [2, 63, 64, 65, 128, 200, 400])
def test_a_triangle_becomes_the_same_lists_as_the_whole(n):
    matrix = random_matrix(random.Random(n), n, 0.5)
    for triangle in np.triu(matrix), np.tril(matrix):
        for form in triangle, sparse.csr_array(triangle):
            assert_reads_as(form, matrix)
            assert_reads_as(as_graph(form).complement(), ~matrix)  # It reads all of each list.
    matrix = np.zeros((n + 1, n + 1))
    matrix[0, n] = matrix[n, n - 1] = 1
    with pytest.raises(ValueError, match="not symmetric"):
        as_graph(matrix)


@pytest.mark.parametrize("entry", [256, -1, 2**40, 5e-324, np.inf, np.float32(1e-45), 1j])
def test_anything_but_zero_is_an_edge(entry):
    assert_reads_as(np.where(MATRIX, entry, -0 * type(entry)(1)), MATRIX)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "bsr", "lil", "dok", "dia"])
@pytest.mark.parametrize("family", [sparse.csr_array, sparse.csr_matrix])
def test_every_sparse_format(family, form):
    small = MATRIX[:30, :30]
    for matrix in small, np.triu(small) * 0.5:
        assert_reads_as(family(matrix).asformat(form), small)


def test_stored_zeros_and_cancelling_repeats_are_no_edges_and_stay_stored():
    matrix = sparse.csr_array(([0, 1, 1, -1], [2, 1, 2, 2], [0, 2, 4, 4]), shape=(3, 3))
    assert as_graph(matrix).edges().tolist() == [[0, 1]]
    assert (matrix.data.tolist(), matrix.indices.tolist()) == ([0, 1, 1, -1], [2, 1, 2, 2])


@pytest.mark.parametrize("form", [np.array, np.asfortranarray, sparse.csr_array, sparse.csc_array])
def test_an_asymmetric_matrix_names_a_truly_unmatched_entry(form):
    rng = random.Random(0)
    for _ in range(50):
        matrix = MATRIX.copy()
        for _ in range(rng.choice([1, 3])):
            matrix[tuple(rng.sample(range(70), 2))] ^= True
        with pytest.raises(ValueError, match="not symmetric") as caught:
            as_graph(form(matrix))
        i, j = map(int, re.search(r"entry \((\d+), (\d+)\)", str(caught.value)).groups())
        assert matrix[i, j] and not matrix[j, i]


@pytest.mark.parametrize("dtype", ["f2", "f4", "f8", "c16"])
def test_a_nan_is_named(dtype):
    matrix = MATRIX.astype(dtype)
    matrix[3, 66] = np.nan
    for form in matrix, np.asfortranarray(matrix), sparse.coo_array(matrix.astype(complex)):
        with pytest.raises(ValueError, match=r"entry \(3, 66\) of the matrix is NaN"):
            as_graph(form)


def test_a_data_frame_is_aligned_and_answered_by_its_labels():
    frame = pd.DataFrame(P3, index=list("abc"), columns=list("abc"))
    assert repstab.solve(frame[["b", "c", "a"]]).vertices == ["a", "c"]


@pytest.mark.parametrize(
    ("adj", "message"),
    [
        ([(0, 1), (1, 2), (2, 3)], r"must be square.*Graph\.from_edges"),
        (np.zeros((2, 2, 2)), "must be square"),
        (sparse.csr_array((2, 3)), "must be square"),
        ([[1], [0, 2], [1]], "differ in length"),
        ([["a", "b"], ["b", "c"]], "holds numbers"),
        ([[0, None], [None, 0]], r"entry \(0, 1\) of the matrix is None"),
        (np.broadcast_to(True, (10**7, 10**7)), "a dense matrix of 10000000 rows needs"),
        (np.broadcast_to(1j, (10**7, 10**7)), "a dense matrix of 10000000 rows needs"),
        (sparse.coo_array((10**12, 10**12)), "past the limit"),
        ("graph.clq", r"repstab\.read"),
        (None, "not NoneType"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_things_are_refused(adj, message):
    with pytest.raises((ValueError, TypeError), match=message):
        as_graph(adj)
