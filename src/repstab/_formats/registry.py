"""The formats. To add one, give it a row here and a function `(bytes, Request) -> Reading`."""

from typing import NamedTuple


class Format(NamedTuple):
    reader: str  # "module.function" in this package. It is imported when first needed.
    extensions: str = ""
    binary: bool = False  # The reader gets the file's bytes, not its text in UTF-8.
    has_values: bool = False  # `above` and `below` apply.
    has_columns: bool = False


FORMATS = {
    "dimacs": Format("native.read_dimacs", "clq col mis gph grf wclq wcol mwvc dimacs"),
    "dimacs-binary": Format("native.read_dimacs_binary", binary=True),
    "pace": Format("native.read_dimacs"),
    "metis": Format("native.read_metis", "graph metis"),
    "mtx": Format("native.read_matrix_market", "mtx mm", has_values=True),
    "edgelist": Format("edge_list.read_edge_list", has_values=True, has_columns=True),
    "matrix": Format("matrix.read_matrix", has_values=True),
    "triangle": Format("triangles.read_triangle", has_values=True),
    "strict-triangle": Format("triangles.read_triangle", has_values=True),
    "weighted-matrix": Format("weighted_matrix.read_weighted_matrix", has_values=True),
    "adjlist": Format("adjacency_lists.read_adjacency_lists", "adjlist"),
    "sif": Format("sif.read_sif", "sif"),
    "groups": Format("groups.read_groups", "groups"),
    "sets": Format("packing.read_sets", "sets"),
    "cats": Format("packing.read_cats"),
    "orlib": Format("orlib.read_orlib"),
    "lp": Format("models.read_lp", "lp"),
    "mps": Format("models.read_mps", "mps"),
    "graph6": Format("native.read_graph6", "g6 graph6"),
    "sparse6": Format("native.read_graph6", "s6 sparse6"),
    "graphml": Format("xml_graphs.read_graphml", "graphml"),
    "gexf": Format("xml_graphs.read_gexf", "gexf"),
    "gml": Format("networkx_graphs.read_gml", "gml"),
    "pajek": Format("pajek.read_pajek"),
    "json": Format("networkx_graphs.read_node_link"),
    "npy": Format("arrays.read_npy", binary=True, has_values=True, has_columns=True),
    "npz": Format("arrays.read_npz", binary=True, has_values=True, has_columns=True),
    "xlsx": Format("spreadsheet.read_xlsx", binary=True, has_values=True, has_columns=True),
    "parquet": Format("parquet.read_parquet", binary=True, has_values=True, has_columns=True),
}

# A file with one of these holds a table. Its content tells which format of a table.
TABLE_EXTENSIONS = ("csv", "tsv", "edges", "edgelist", "el")
MATRIX_FORMATS = ("matrix", "triangle", "strict-triangle", "weighted-matrix")
# What a spreadsheet, an array or a Parquet file may hold.
TABLE_FORMATS = ("edgelist", *MATRIX_FORMATS, "adjlist", "sif", "groups", "sets")
