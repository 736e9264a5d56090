"""Tightens an LP of one's own with repstab's cuts.

Projects are chosen for their profit within a budget, and some pairs exclude each other. The budget
makes this more than a stable set problem, but cuts from the conflicts still hold.
"""

import numpy as np
from cylp.cy import CyClpSimplex

import repstab

rng = np.random.default_rng(0)
count = 80
profits, costs = rng.integers(10, 30, (2, count)).astype(float)
conflicts = repstab.Graph.from_edges(np.argwhere(np.triu(rng.random((count, count)) < 0.15, 1)))

model = CyClpSimplex()
model.logLevel = 0
chosen = model.addVariable("chosen", count)
model += 0 <= chosen <= 1
model.objective = -profits


def add_row(columns: list[int], coefficients: list[float], most: float) -> None:
    """Requires that these columns, times their coefficients, add up to at most `most`."""
    indices, values = np.array(columns, np.int32), np.array(coefficients, float)
    model.CLP_addConstraint(len(indices), indices, values, -np.inf, most)


add_row(list(range(count)), costs.tolist(), 600)
for edge in conflicts.edges().tolist():
    add_row(edge, [1, 1], 1)

bounds = []
for _ in range(10):
    model.dual()
    bounds.append(-model.objectiveValue)
    cuts = repstab.separate(conflicts, model.primalVariableSolution["chosen"], limit=50)
    print(f"bound {bounds[-1]:.1f}, {len(cuts)} cuts")
    if not cuts:
        break
    for cut in cuts:
        add_row(cut.vertices, cut.coefficients, cut.rhs)
