// Many limits need no engine that knows of limits. Once they are gone, every lane can run.
#pragma once

#include <optional>

#include "graph/any_graph.hpp"
#include "limits/limits.hpp"

namespace repstab {

// Takes out the limits that no stable set or clique of the graph can exceed, and those that only
// forbid pairs. If there are such pairs, returns the graph that forbids them itself. Every size
// must be within its capacity.
std::optional<AnyGraph> simplify_limits(Limits& limits, const AnyGraph& graph, bool clique);

}  // namespace repstab
