"""Checks an installed repstab: every method, on two threads, and the command.

With --self-contained it also checks, on Linux, that CLP and OpenMP came from the environment.
"""

import json
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import numpy as np

import repstab


def check_methods() -> None:
    rank, file = np.divmod(np.arange(49), 7)
    ranks, files = abs(rank[:, None] - rank), abs(file[:, None] - file)
    queens = (ranks == 0) | (files == 0) | (ranks == files)
    for method in ("auto", "lagrangian", "stab"):
        result = repstab.solve(queens, method=method, threads=2)
        assert result.is_optimal and result.value == 7, result

    jumps = abs(np.arange(61)[:, None] - np.arange(61))
    paley = np.isin(jumps, np.arange(1, 61) ** 2 % 61)
    for method in ("lagrangian", "stab"):
        result = repstab.solve(paley, method=method, threads=2)
        assert result.is_optimal and result.value == 5 and result.stats.lp_solves > 0, result


def check_command() -> None:
    path = "p edge 3 2\ne 1 2\ne 2 3\n"
    output = subprocess.check_output(["repstab", "solve", "-", "--json"], input=path, text=True)
    assert json.loads(output)["vertices"] == [1, 3], output


def check_libraries() -> None:
    maps = Path("/proc/self/maps").read_text()
    loaded = set(re.findall(r"/\S*/lib(?:Clp|CoinUtils|gomp)\S*", maps))
    assert any("gomp" in path for path in loaded), loaded
    assert all(Path(path).is_relative_to(Path(sys.prefix).resolve()) for path in loaded), loaded


if __name__ == "__main__":
    check_methods()
    check_command()
    if "--self-contained" in sys.argv:
        check_libraries()
    versions = ", ".join(f"{name} {version(name)}" for name in ("repstab", "numpy", "cylp"))
    print(f"works: Python {sys.version.split()[0]}, {versions}")
