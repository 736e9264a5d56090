#pragma once

#include <optional>

#include "frontier/kernel.hpp"
#include "graph/graph_forms.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// From this density on, reductions seldom fit and the bitset engine goes first.
inline constexpr double kFairlyDense = 0.05;

// From this size on, the reductions may take long, and begin with a greedy set and bound.
inline constexpr std::int64_t kLeastForGreedy = 500'000;

// A kernel, and the sets that were carried into it. They have a flag for each of its names.
struct Simplified {
  std::shared_ptr<const Kernel> kernel;
  std::optional<FlaggedSet> start{};  // As good as the incumbent was, with the kernel's offset.
  std::optional<FlaggedSet> witness{};
  std::optional<FlaggedSet> latest{};  // What is left of a better set that was found meanwhile.
};

// The subgraph on some ascending vertices. If any set is heavier than the incumbent, then a best
// one consists of some of these and all of `taken`, which see none of them.
inline Simplified restricted_to(const Vertices& kept, const GraphForms& graph,
                                const Incumbent& incumbent, const Vertices& taken = {}) {
  Kernel kernel;
  kernel.first_order = kernel.name_limit = graph.n();
  kernel.offset = weight_of(taken, graph.weights());
  for (Vertex v : taken) kernel.lifting.unless(v, {});
  kernel.parts.push_back({graph.lists().induced(kept), gather(graph.weights(), kept), kept});
  Simplified result{std::make_shared<Kernel>(std::move(kernel)),
                    FlaggedSet::of(incumbent.vertices(), graph.weights())};
  if (incumbent.witness()) result.witness = *incumbent.witness();
  return result;
}

}  // namespace repstab
