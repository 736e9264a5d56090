"""GraphML, through NetworkX."""

import io
import re
import warnings
from typing import Any

from .._convert.libraries import from_networkx
from .._graph import Graph, assemble
from .table import to_number


def read_graphml(data: bytes) -> Graph:
    """A node attribute called `weight` gives the weights. The others can be asked for by name."""
    graph = _parse(data)
    if graph.is_directed():
        raise ValueError('the graph is directed; to ignore that, set edgedefault="undirected"')
    defaults = graph.graph.get("node_default", {})
    nodes = [defaults | node for node in graph.nodes.values()]
    attributes = {name: [_typed(node.get(name)) for node in nodes] for name in set().union(*nodes)}
    plain = from_networkx(graph, None)
    weights = attributes.get("weight")
    return assemble(plain._native, plain.labels, weights, attributes)


def _parse(data: bytes) -> Any:
    try:
        import networkx
    except ImportError:
        raise ImportError("reading GraphML needs NetworkX: pip install networkx") from None
    text = re.sub(rb"^\s*<\?xml[^>]*>", b"", data)  # It is UTF-8 by now, whatever this declares.
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About ports and untyped keys, which do not matter.
            return networkx.read_graphml(io.BytesIO(text))
    except (SyntaxError, LookupError, TypeError, AttributeError, networkx.NetworkXError) as error:
        raise ValueError(f"this is not valid GraphML: {error}") from None


def _typed(value: Any) -> Any:
    """Some writers declare every attribute a string."""
    number = to_number(value.strip()) if isinstance(value, str) else None
    return value if number is None else number
