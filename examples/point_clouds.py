"""Aligns two point clouds although 95% of the proposed matches are wrong: a maximum clique.

A rigid motion keeps distances. So the right matches agree with each other in pairs, and form a
clique in the graph of agreements.
"""

import numpy as np

import repstab

MATCHES, RIGHT, NOISE = 1000, 50, 0.002

rng = np.random.default_rng(0)
angle = np.radians(40)
cos, sin = np.cos(angle), np.sin(angle)
rotation = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
source = rng.random((MATCHES, 3))
target = rng.random((MATCHES, 3))
target[:RIGHT] = source[:RIGHT] + rng.uniform(-NOISE, NOISE, (RIGHT, 3))
target = target @ rotation.T + [2, 0, 1]

before, after = (np.linalg.norm(cloud[:, None] - cloud, axis=2) for cloud in (source, target))
result = repstab.max_clique(np.abs(before - after) <= 4 * NOISE)
kept = result.vertices

# The least-squares rotation of the matches kept.
p, q = (cloud[kept] - cloud[kept].mean(axis=0) for cloud in (source, target))
u, _, vt = np.linalg.svd(q.T @ p)
estimate = u @ vt
print(f"kept {len(kept)} of {MATCHES} matches, {sum(v < RIGHT for v in kept)} of them right")
print(f"rotation {np.degrees(np.arctan2(estimate[1, 0], estimate[0, 0])):.0f} degrees")
