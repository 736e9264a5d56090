"""The ways in which pandas, NetworkX, igraph, NumPy and SciPy commonly write a graph.

Each writer takes a NetworkX graph whose edges have a `weight`, a path and a random generator.
"""

import csv
import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "ids": lambda v: 1000 + 37 * v,
    "words": lambda v: f"{'abcdefgh'[v % 8]}{'xyz'[v % 3]}{v}",
    "blanks": lambda v: f"{['Ann', 'Bob', 'Cy'][v % 3]} {'KLMNOPQRST'[v // 3]}",
}
WEIGHTS = [lambda rng: 1, lambda rng: rng.randint(1, 9), lambda rng: round(rng.uniform(0.1, 5), 3)]


def random_graph(rng, naming, least=6):
    """It has no isolated vertex, which a list of edges could not hold."""
    n = rng.randint(least, 25)
    graph = nx.gnm_random_graph(n, rng.randint(n, min(3 * n, n * (n - 1) // 2)), rng)
    graph.remove_nodes_from(list(nx.isolates(graph)))
    graph = nx.relabel_nodes(nx.convert_node_labels_to_integers(graph), NAMINGS[naming])
    weight = rng.choice(WEIGHTS)
    nx.set_edge_attributes(graph, {edge: weight(rng) for edge in graph.edges}, "weight")
    return graph


def _save(frame, path, rng, separators=",,\t; ", **options):
    options = {"index": rng.random() < 0.5, "header": rng.random() < 0.75} | options
    if path.suffix == ".xlsx":
        return frame.to_excel(path, **options)
    separator = rng.choice(separators)
    return frame.to_csv(
        path,
        sep=separator,
        decimal=rng.choice(".,") if separator == ";" else ".",
        quoting=rng.choice([csv.QUOTE_MINIMAL] * 2 + [csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
        index_label=rng.choice([None, None, False, "id"]),
        encoding=rng.choice(["utf-8", "utf-8-sig", "utf-16"]),
        **options,
    )


def pandas_edges(graph, path, rng):
    frame = nx.to_pandas_edgelist(graph)
    frame = frame.sample(frac=1, random_state=0) if rng.random() < 0.3 else frame
    names = rng.choice(
        [
            ("source", "target"),
            ("u", "v"),
            ("node1", "node2"),
            ("gene_a", "gene_b"),
            ("who", "with"),
        ]
    )
    frame.columns = [*names, "weight"]
    _save(frame if rng.random() < 0.5 else frame.iloc[:, :2], path, rng)


def pandas_unnamed_edges(graph, path, rng):
    frame = pd.DataFrame(list(graph.edges(data="weight")))
    frame = frame if rng.random() < 0.5 else frame.iloc[:, :2]
    # Above numbers and without an index, the headers `0,1` and `0 1 2` are spelled like an edge.
    two_numbers = frame.shape[1] == 2 and not isinstance(frame.iloc[0, 0], str)
    _save(frame, path, rng, ",\t;", **({"index": True} if two_numbers else {}))


def pandas_adjacency(graph, path, rng):
    frame = nx.to_pandas_adjacency(graph, weight=rng.choice(["weight", None]))
    _save(rng.choice([frame, frame != 0, (frame != 0) * 1]), path, rng)


def pandas_stacked(graph, path, rng):
    _save(nx.to_pandas_adjacency(graph).stack().to_frame(), path, rng, index=True)


def pandas_crosstab(graph, path, rng):
    edges = nx.to_pandas_edgelist(graph)
    _save(pd.crosstab(edges.source, edges.target), path, rng, index=True, header=True)


def pandas_lists(graph, path, rng):
    frame = pd.DataFrame.from_dict(nx.to_dict_of_lists(graph), orient="index")
    _save(frame, path, rng, index=True)


def pandas_text(graph, path, rng):
    frame = rng.choice([nx.to_pandas_edgelist, nx.to_pandas_adjacency])(graph)
    path.write_text(frame.to_string(index=rng.random() < 0.5) + "\n")


def networkx_edges(graph, path, rng):
    if rng.random() < 0.3:
        nx.set_edge_attributes(graph, "red", "colour")
    data = rng.choice([True, False, ["weight"]])
    nx.write_edgelist(graph, path, delimiter=rng.choice("  ,\t;|"), data=data)


def networkx_lists(graph, path, rng):
    write = rng.choice([nx.write_adjlist] * 3 + [nx.write_multiline_adjlist])
    delimiter = rng.choice("  ,\t")
    if rng.random() < 0.3:
        path.write_text("\n".join(nx.generate_adjlist(graph, delimiter)) + "\n")
    else:
        write(graph, path, delimiter=delimiter)


def networkx_formats(graph, path, rng):
    writers = [nx.write_gml, nx.write_graphml_xml, nx.write_gexf, nx.write_pajek]
    rng.choice([*writers, nx.write_graph6, nx.write_sparse6])(graph, path)


def networkx_json(graph, path, rng):
    form = rng.choice([nx.node_link_data] * 3 + [nx.adjacency_data, nx.to_dict_of_lists])
    path.write_text(json.dumps(form(graph), indent=rng.choice([None, 1])))


def printed(graph, path, rng):
    edges = list(graph.edges(data=rng.choice([False, False, True, "weight"])))
    lines = "\n".join(map(str, edges))
    lists = nx.to_dict_of_lists(graph)
    colons = "\n".join(f"{v}: {others}" for v, others in lists.items())
    path.write_text(rng.choice([str(edges), lines, json.dumps(edges), str(lists), colons]))


def igraph_formats(graph, path, rng):
    copy = igraph.Graph.from_networkx(graph)
    del copy.vs["_nx_name"]
    copy.vs["name"] = [str(v).replace(" ", "_") for v in graph]
    form = rng.choice(
        [
            "edgelist",
            "ncol",
            "lgl",
            "gml",
            "graphml",
            "graphmlz",
            "pajek",
            "adjacency",
            "dot",
            "leda",
        ]
    )
    copy.write(str(path), form)


def _array(graph, rng):
    matrix = nx.to_numpy_array(graph)
    edges = np.argwhere(np.triu(matrix))
    weighted = np.column_stack([edges, matrix[tuple(edges.T)]])
    return rng.choice([matrix, np.triu(matrix), matrix != 0, edges, edges.T, weighted])


def numpy_text(graph, path, rng):
    array = _array(graph, rng)
    form = rng.choice(["%.18e", "%g", "%.2f" if array.dtype.kind == "f" else "%d"])
    np.savetxt(path, array, form, rng.choice(" ,\t"), header=rng.choice(["", "my graph"]))


def numpy_binary(graph, path, rng):
    array = _array(graph, rng)
    with path.open("wb") as file:
        save = rng.choice([np.save, np.savez, np.savez_compressed])
        save(file, np.asfortranarray(array) if rng.random() < 0.3 else array)


def scipy_formats(graph, path, rng):
    matrix = nx.to_scipy_sparse_array(graph)
    matrix = rng.choice([matrix, scipy.sparse.triu(matrix)])
    matrix = matrix.asformat(rng.choice(["csr", "csc", "coo", "bsr", "dia"]))
    with path.open("wb") as file:
        rng.choice([scipy.sparse.save_npz, scipy.io.mmwrite])(file, matrix)


TABLES = [pandas_edges, pandas_unnamed_edges, pandas_adjacency]
WRITERS = [
    *TABLES,
    *(pandas_stacked, pandas_crosstab, pandas_lists, pandas_text),
    *(networkx_edges, networkx_lists, networkx_formats, networkx_json, printed),
    *(igraph_formats, numpy_text, numpy_binary, scipy_formats),
]
