#include "lanes/spec.hpp"
#include "lanes/knapsack/knapsack_engine.hpp"

namespace repstab {
namespace {

// To order the vertices and to price the limits: for each vertex, and for each pair of them.
constexpr Work kStartPerVertex = 3000, kStartPerPair = 2;

std::optional<Start> start_knapsack(const Instance& instance) {
  const Work n = instance.graph.n();
  const bool has_matrix = instance.is_dense() || !instance.graph.came_as_lists();
  if (instance.limits.empty() || (!has_matrix && n > kMostForSparseMatrix)) return {};
  return Start{.cost = n * (kStartPerVertex + kStartPerPair * n), .bytes = n * n / 2};
}

std::unique_ptr<Lane> make_knapsack(Instance& instance, Incumbent& finds) {
  auto engine = make_knapsack_engine(instance.graph.matrix(), instance.graph.weights(),
                                     instance.limits, instance.context, finds);
  engine->resume({kMaxTotalWeight, {}, instance.take_saved({Tree::Kind::kKnapsack})});
  return engine;
}

}  // namespace

extern const LaneSpec kKnapsackSpec{
    .type = {.name = "knapsack",
             .shares = {.plain = 0.1, .leading = 3, .promising = 8, .cap = 0.1}},
    .supports = {.weights = true, .proving = true, .saving = true, .limits = true},
    .start = start_knapsack,
    .make = make_knapsack};

}  // namespace repstab
