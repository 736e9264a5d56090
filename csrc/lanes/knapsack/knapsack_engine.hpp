#pragma once

#include "lanes/engine.hpp"
#include "limits/limits.hpp"

namespace repstab {

// A bitset search for the heaviest stable set within limits. No vertex may exceed one by itself.
// All must outlive it.
std::unique_ptr<Engine> make_knapsack_engine(const BitMatrix& graph, const Weights& weights,
                                             const Limits& limits, Context& context,
                                             Incumbent& incumbent);

// The same search on the calling thread, for sets heavier than both `floor` and the incumbent. True
// if it got through before the meter was over.
bool solve_knapsack(const BitMatrix& graph, const Weights& weights, const Limits& limits,
                    Weight floor, Incumbent& incumbent, Meter& meter);

}  // namespace repstab
