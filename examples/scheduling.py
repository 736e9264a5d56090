"""Picks the best-voted talks that one person can attend: a maximum weight stable set.

Usage: python scheduling.py [TALKS.csv]
"""

import csv
import sys
from datetime import datetime, timedelta
from itertools import permutations
from pathlib import Path

import repstab

WALK = timedelta(minutes=10)  # From one room to another.


def clash(first: dict[str, str], second: dict[str, str]) -> bool:
    """Whether `second` starts after `first` does, but before a listener could get there."""
    start, end, later = (
        datetime.strptime(time, "%H:%M") for time in (first["start"], first["end"], second["start"])
    )
    return start <= later < (end if first["room"] == second["room"] else end + WALK)


path = sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("talks.csv")
with open(path, newline="", encoding="utf-8-sig") as file:
    talks = {row["talk"]: row for row in csv.DictReader(file)}

conflicts = [(a, b) for a, b in permutations(talks, 2) if clash(talks[a], talks[b])]
graph = repstab.Graph.from_edges(conflicts, labels=talks)
result = repstab.solve(graph, weights={name: int(row["votes"]) for name, row in talks.items()})

for name in sorted(result.vertices, key=lambda name: talks[name]["start"]):
    print("{start}-{end}  {room:8} {talk}".format(**talks[name]))
print(f"{result.value} votes, {result.status}")
