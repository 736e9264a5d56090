"""The input files of the peers that are programs. Each writer returns the path to pass on."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from bench.instance import Instance


def _write_text(path: Path, header: str, instance: Instance, weight: str, edge: str) -> Path:
    with path.open("w") as file:
        file.write(f"p {header} {instance.n} {instance.m}\n")
        if weight:
            weights = [1] * instance.n if instance.weights is None else instance.weights.tolist()
            file.writelines(f"{weight} {v} {int(w)}\n" for v, w in enumerate(weights, 1))
        file.writelines(f"{edge}{u} {v}\n" for u, v in (instance.edges + 1).tolist())
    return path


def write_dimacs(instance: Instance, folder: Path) -> Path:
    """DIMACS text, with `n` lines if there are weights."""
    weight = "" if instance.weights is None else "n"
    return _write_text(folder / "graph.clq", "edge", instance, weight, "e ")


def write_wclq(instance: Instance, folder: Path) -> Path:
    """DIMACS text with a `v` line for every vertex, as TSM-MWC reads it."""
    return _write_text(folder / "graph.wclq", "edge", instance, "v", "e ")


def write_pace(instance: Instance, folder: Path) -> Path:
    """The format of the PACE 2019 vertex cover track."""
    return _write_text(folder / "graph.gr", "td", instance, "", "")


def write_knapsack(instance: Instance, folder: Path) -> Path:
    """The AMPL data of a knapsack problem with conflicts, as CFS reads it."""
    ((vertices, sizes, capacity),) = instance.limits
    size_of = dict(zip(vertices, sizes, strict=True))
    with (folder / "knapsack.txt").open("w") as file:
        file.write(f"param n := {instance.n};\nparam c := {capacity}\nparam : V : p w :=\n")
        for v, weight in enumerate(instance.full_weights().tolist()):
            file.write(f"{v}\t{weight}\t{size_of.get(v, 0)}\n")
        file.write(";\n\nset E :=\n")
        file.writelines(f"{u}\t{v}\n" for u, v in instance.edges.tolist())
        file.write(";\n")
    return folder / "knapsack.txt"


def write_metis(instance: Instance, folder: Path) -> Path:
    """METIS text with a weight for every vertex, in thousandths if they are fractional."""
    degrees, neighbours = instance.adjacency()
    lists = np.split(neighbours + 1, degrees.cumsum()[:-1])
    with (folder / "graph.metis").open("w") as file:
        file.write(f"{instance.n} {instance.m} 10\n")
        for weight, around in zip(instance.integer_weights().tolist(), lists, strict=True):
            print(weight, *around.tolist(), file=file)
    return folder / "graph.metis"


def write_degrees_and_lists(instance: Instance, folder: Path) -> Path:
    """The folder of two binary files that MC-BRB reads."""
    degrees, neighbours = instance.adjacency()
    header = [np.dtype(np.int32).itemsize, instance.n, len(neighbours)]
    np.append(header, degrees).astype(np.int32).tofile(folder / "b_degree.bin")
    neighbours.astype(np.int32).tofile(folder / "b_adj.bin")
    return folder
