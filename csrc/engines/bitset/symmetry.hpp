#pragma once

#include "engines/bitset/explorer.hpp"

namespace repstab::bitset {

// Labels the vertices by their orbits under a group of automorphisms that keep the weights. Each
// label is a vertex of its orbit. Every automorphism is verified, so running out of meter or of
// luck only leaves the orbits smaller than they could be.
Vertices find_orbits(const BitMatrix& graph, const Weights& weights, Meter& meter);

// Whether the labels show any symmetry, and orbits of at least this size on average.
bool has_orbits(const Vertices& labels, int mean_size = 1);

// Orbital branching: replaces a task's branches by one child per orbit of its candidates. Once the
// sets with one vertex are searched, its whole orbit can go. `labels` has the orbit of each
// candidate, in ascending order of candidates. The child to search first comes last.
std::vector<Task> branch_on_orbits(const Layout& layout, Task task, const Vertices& labels);

}  // namespace repstab::bitset
