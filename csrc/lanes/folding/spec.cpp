#include "lanes/spec.hpp"
#include "lanes/folding/folding_engine.hpp"

namespace repstab {
namespace {

// From about this mean degree on, the bitset search alone is as fast.
constexpr double kMostDegreeForFolding = 7.5;

// What other lanes prove in a few milliseconds, this one would only delay.
constexpr Work kWaitOfFolding = 3'000'000;

constexpr std::int64_t kBytesOfFolding = 8 << 20;  // Two stacks of a hundred nodes.

std::optional<Start> start_folding(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  const Context& context = instance.context;
  if (graph.n() <= context.threshold(folding::kOrderOfRest)) return {};
  if (graph.n() > folding::kMostVertices) return {};
  if (2.0 * graph.m() > kMostDegreeForFolding * graph.n()) return {};
  return Start{.wait = context.threshold(kWaitOfFolding), .bytes = kBytesOfFolding};
}

}  // namespace

extern const LaneSpec kFoldingSpec{
    .type = {.name = "folding",
             .shares = {.plain = 0.2, .leading = 1.5, .promising = 16, .cap = 0.01},
             .runs_in_pieces = false},
    .supports = {.weights = true, .proving = true},
    .start = start_folding,
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      const GraphForms& graph = instance.graph;
      return folding::make_folding_engine(graph.lists(), graph.weights(), instance.context, finds);
    }};

}  // namespace repstab
