"""The core's graph of a matrix, for the tests that call private hooks."""

import numpy as np

from repstab import _core


def native(matrix):
    return _core.Graph.from_edges(len(matrix), np.argwhere(np.triu(matrix)).astype(np.int32))
