"""Labels the largest towns on a map without overlaps: a maximum weight stable set.

Each town has four candidate boxes, one per corner. Boxes conflict if they overlap or touch, as
those of one town do. Usage: python map_labels.py [PICTURE.png]
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

import repstab

TOWNS = 150
SIZE = np.array([90, 30])

rng = np.random.default_rng(0)
towns = rng.integers(0, [1000, 600], (TOWNS, 2))
population = rng.lognormal(9, 1, TOWNS).astype(int)

corners = (towns[:, None] - SIZE * [[0, 0], [0, 1], [1, 0], [1, 1]]).reshape(-1, 2)
overlap = (np.abs(corners[:, None] - corners) <= SIZE).all(axis=2)
result = repstab.solve(overlap, weights=np.repeat(population, 4), time_limit=60)

figure = Figure(figsize=(11, 6.5), layout="constrained")
axes = figure.add_subplot(aspect="equal")
axes.scatter(*towns.T, s=np.sqrt(population) / 6, color="black", zorder=3)
for box in result.vertices:
    axes.add_patch(Rectangle(corners[box], *SIZE, facecolor="wheat", edgecolor="peru"))
    axes.text(*corners[box] + SIZE / 2, f"{population[box // 4]:,}", ha="center", va="center")
axes.set_axis_off()
picture = sys.argv[1] if len(sys.argv) > 1 else "map_labels.png"
figure.savefig(picture)

share = result.value / population.sum()
print(f"labelled {len(result.vertices)} of {TOWNS} towns, {share:.0%} of the people")
print(f"{result.status}; the map is in {picture}")
