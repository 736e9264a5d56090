#pragma once

#include "graph/flagged_set.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

// Makes `set` a heaviest stable set within itself and `other`, changing as little as possible.
// Where two stable sets differ, the graph is bipartite, so a flow finds it. If the meter or the
// memory runs out, the set stays as it is.
void mix_into(FlaggedSet& set, const FlaggedSet& other, const Graph& graph, const Weights& weights,
              Meter& meter);

}  // namespace repstab
