// The numberings that the search can start from. Each lists the vertices from the one that covers
// take first to the one that is branched on first, which is the paper's order read backwards.
#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab::bitset {

// All of these return early, with a poorer order, once the meter is over.

// The vertex that weighs most with its neighbours goes last, then the same among the others.
Vertices degeneracy_order(const BitMatrix& graph, const Weights& weights, Meter& meter);

// Light vertices first, and among equals the one most tied to those already placed.
Vertices lightest_order(const BitMatrix& graph, const Weights& weights, Meter& meter);

// Tightly knit groups one after another, so that a prefix of the order holds whole groups.
Vertices cluster_order(const BitMatrix& graph, const Weights& weights, Meter& meter);

}  // namespace repstab::bitset
