// The separators by themselves, for a point of somebody else's LP.
#pragma once

#include "graph/graph.hpp"
#include "polytope/cut.hpp"
#include "run/context.hpp"

namespace repstab::polytope {

// The public interfaces rely on this order.
enum class Family { kClique, kOddCycle, kRank };

struct FoundCut {
  Cut cut;  // Its vertices ascend.
  Family family;
  double violation;
};

struct Separation {
  std::vector<FoundCut> cuts;  // Distinct, the most violated first.
  Work work;
};

// The result does not depend on the threads. Throws std::invalid_argument unless x has a value from
// 0 to 1 for each vertex.
Separation find_cuts(const Graph& graph, const std::vector<double>& x,
                     std::span<const Family> families, Context& context);

}  // namespace repstab::polytope
