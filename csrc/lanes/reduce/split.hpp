// A graph falls into the components of itself or of its complement. A best stable set is the union
// of those of the former, and the best one of those of the latter.
#pragma once

#include <optional>

#include "frontier/kernel.hpp"
#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab {

// The components of the graph, or with `joined` those of its complement. Nothing if there is only
// one, or if the meter runs out.
std::optional<Kernel> split(const Graph& graph, const Weights& weights, bool joined, Meter& meter);
std::optional<Kernel> split(const BitMatrix& graph, const Weights& weights, bool joined,
                            Meter& meter);

}  // namespace repstab
