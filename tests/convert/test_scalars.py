"""Vertices that come out of tensors and data frames."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import repstab
from repstab import Graph

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


class Tensor:
    """Like PyTorch's, it iterates into tensors, which are hashed by their identity."""

    def __init__(self, values):
        self._array = np.asarray(values)
        self.shape, self.item, self.tolist = self._array.shape, self._array.item, self._array.tolist

    ndim = property(lambda self: self._array.ndim)

    def __array__(self, dtype=None, copy=None):
        return self._array

    def __iter__(self):
        return map(Tensor, self._array)


TRIANGLE = [[0, 1], [1, 2], [2, 0]]
COLUMNS = Tensor(np.transpose(TRIANGLE))


@pytest.mark.parametrize(
    "make",
    [
        lambda: Graph.from_groups(Tensor(TRIANGLE)),
        lambda: Graph.from_edges(zip(*COLUMNS, strict=True)),
        lambda: Graph.from_edges(zip(*COLUMNS, strict=True), labels=Tensor([0, 1, 2])),
        lambda: Graph.from_edges(zip(pa.array([0, 1, 2]), pa.array([1, 2, 0]), strict=True)),
        lambda: {u: Tensor([v]) for u, v in TRIANGLE},
        lambda: {u: [v] for u, v in zip(*COLUMNS, strict=True)},
        lambda: {Tensor(0): [1], Tensor(0): [2], Tensor(1): [2], 2: []},
    ],
)
def test_scalars_name_a_vertex_by_their_value(make):
    assert repstab.max_clique(make()).vertices == [0, 1, 2]
    assert repstab.solve(make(), include=Tensor([1])).vertices == [1]


@pytest.mark.parametrize(
    "columns", [{"u": [0, 1], "v": [1, None]}, {"u": ["a", "b"], "v": ["b", None]}]
)
@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame,
        lambda columns: pd.DataFrame(columns).convert_dtypes(),
        lambda columns: pd.DataFrame(columns).convert_dtypes(dtype_backend="pyarrow"),
        pl.DataFrame,
        pa.table,
    ],
)
def test_frames_of_every_library_are_treated_alike(frame, columns):
    with pytest.raises(ValueError, match=r"names vertex (nan|None|<NA>)"):
        Graph.from_edges(frame(columns))
    with pytest.raises(TypeError, match="groups is a DataFrame"):
        Graph.from_groups(frame(columns))
    assert Graph.from_edges(frame({key: cells[:1] for key, cells in columns.items()})).m == 1


def test_a_missing_member_or_neighbour():
    with pytest.raises(ValueError, match="group 1 names vertex None"):
        Graph.from_groups([["a", "b"], ["b", None]])
    with pytest.warns(UserWarning, match="leave out missing ones"):
        repstab.solve({"a": [pd.NA]})
    assert Graph.from_edges([("a", None)], labels=["a", None]).m == 1
