// One limit that follows from many: their sum, with a multiplier on each (Glover, 1965).
#pragma once

#include "graph/bit_matrix.hpp"
#include "limits/limits.hpp"
#include "run/budget.hpp"

namespace repstab::knapsack {

struct Surrogate {
  Weights sizes;  // By vertex.
  Weight capacity = 0;
  double price = 0;  // Of a unit of size: the best one for the whole graph, roughly.
};

// The multipliers are the prices that give the best bound over a partition into cliques, as far as
// some subgradient steps find them. The capacity is about 2^40, or zero if there is no limit.
Surrogate surrogate_of(const BitMatrix& graph, const Weights& weights, const Limits& limits,
                       Meter& meter);

}  // namespace repstab::knapsack
