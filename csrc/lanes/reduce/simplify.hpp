// The lanes that replace a graph by the parts of a kernel: splitting, and the reductions.
#pragma once

#include <optional>

#include "graph/graph_forms.hpp"
#include "lanes/reduce/reducer.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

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

// The subgraph on some ascending vertices that hold every set heavier than the incumbent.
Simplified restricted_to(const Vertices& kept, const GraphForms& graph, const Incumbent& incumbent);

// Both lanes leave their result, if they have one, in `result`. All must outlive them.

// `connected` says that the graph is known to be, or that the reductions will split it anyway.
std::unique_ptr<Lane> make_split_lane(const GraphForms& graph, bool connected, Context& context,
                                      Incumbent& incumbent, std::optional<Simplified>& result);

// Once it has begun, an `urgent` lane goes before all others for a while.
std::unique_ptr<Lane> make_reduction_lane(const GraphForms& graph, bool urgent, Context& context,
                                          Incumbent& incumbent, std::optional<Simplified>& result);

}  // namespace repstab
