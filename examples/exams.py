"""Puts exams in the fewest slots, so that no student has two at once: a colouring.

Usage: python exams.py [ENROLMENTS.csv]
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import repstab

path = sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("enrolments.csv")
exams_of = defaultdict(list)
with open(path, newline="", encoding="utf-8-sig") as file:
    for row in csv.DictReader(file):
        exams_of[row["student"]].append(row["exam"])

# The exams of one student are a group: a slot can hold one of them at most.
result = repstab.colour(repstab.Graph.from_groups(exams_of.values()), time_limit=60)

for slot, exams in enumerate(result.classes, 1):
    print(f"Slot {slot}:", ", ".join(exams))
print(f"{result.value} slots, and at least {result.bound} are needed")
