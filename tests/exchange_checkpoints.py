"""Passes checkpoints between the languages: `python tests/exchange_checkpoints.py AUCTION`.

AUCTION is the program of examples/cpp/auction.cpp.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from stored import forms_in

import repstab


def write_graph(path, prices):
    edges = np.argwhere(np.triu(np.random.default_rng(0).random((len(prices),) * 2) < 0.3, 1)) + 1
    lines = [f"p edge {len(prices)} {len(edges)}"]
    lines += [f"n {v} {price!r}" for v, price in enumerate(prices.tolist(), 1)]
    path.write_text("\n".join(lines + [f"e {u} {v}" for u, v in edges]) + "\n")


def check(program, folder, prices):
    source, saved = folder / "bids.dimacs", folder / "search"
    write_graph(source, prices)

    def in_python(**options):
        return repstab.solve(repstab.read(source), include=[1], exclude=[2], **options)

    def in_cpp(*seconds):
        line = subprocess.check_output([program, source, saved, *seconds], text=True)
        value, bound = map(float, re.findall(r"\d[\d.]*", line))
        return value, bound, "not proven" not in line

    optimum = in_python().value

    # From Python, with open work, to C++, whose proof then answers Python with no search.
    begun = in_python(checkpoint=saved, threads=1, callback=lambda now: now.stats.nodes > 20_000)
    assert not begun.is_optimal and "bitset" in forms_in(saved)
    value, bound, proven = in_cpp("0")
    assert value >= begun.value - 1e-9 and bound <= begun.bound + 1e-9 and not proven
    value, bound, proven = in_cpp()
    assert proven and abs(value - optimum) < 1e-9
    again = in_python(checkpoint=saved)
    assert again.is_optimal and again.stats.nodes == 0

    # From C++, with open work, to Python.
    saved.unlink()
    while not saved.exists() or "bitset" not in forms_in(saved):
        value, bound, proven = in_cpp("0.02")
        assert not proven
    assert in_python(checkpoint=saved, time_limit=0).bound <= bound + 1e-9
    finished = in_python(checkpoint=saved)
    assert finished.is_optimal and abs(finished.value - optimum) < 1e-9
    assert in_cpp("0")[2]


if __name__ == "__main__":
    fractions = np.random.default_rng(1).uniform(2, 10, 420)
    for weights in fractions, fractions.round(2):
        with tempfile.TemporaryDirectory() as name:
            check(sys.argv[1], Path(name), weights)
    print("Checkpoints pass both ways")
