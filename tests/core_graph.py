"""The core's graph of a matrix, for the tests that call private hooks."""

import numpy as np

from repstab import _core
from repstab._convert import as_graph
from repstab._options import Settings
from repstab._problem import Problem


def native(matrix):
    return _core.Graph.from_edges(len(matrix), np.argwhere(np.triu(matrix)).astype(np.int32))


def core_search(graph, weights=None, **settings):
    """For a stable set, on one thread."""
    question = Problem(as_graph(graph, weights), "stable").question
    return _core.Search(question, Settings(threads=1, **settings))
