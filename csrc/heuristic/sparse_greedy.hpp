// First sets and first bounds from adjacency lists, in about linear time.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// The statistics count a greedy set as the first step of annealing.
inline constexpr const char* kGreedyName = "annealing";

// The degrees by which a greedy set ranks vertices. Those in what remains of the graph take a few
// times longer, and on meshes do as well as the first dozens of sweeps of an annealer.
enum class Degrees { kInitial, kRemaining };

// Offers a maximal stable set, or what there is when the meter runs out. The next vertex has the
// most weight for each vertex that it rules out: the rule GWMIN of Sakai, Togasaki and Yamazaki.
void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter, Degrees degrees = Degrees::kInitial);

// A bound from a greedy partition into cliques. It holds even if the meter runs out.
Weight partition_bound(const Graph& graph, const Weights& weights, Meter& meter);

}  // namespace repstab
