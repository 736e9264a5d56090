#include "lanes/spec.hpp"
#include "lanes/treewidth/treewidth_engine.hpp"

namespace repstab {
namespace {

constexpr std::int64_t kMostForTreewidth = 4'000'000;  // Size.
constexpr Work kStartOfTreewidth = 300;                // For each unit of size.

}  // namespace

// Its forecasts are nearly exact. So it gets little without one, and nearly all with a near one.
extern const LaneSpec kTreewidthSpec{
    .type = {.name = "treewidth",
             .shares = {.plain = 0.1,
                        .leading = 1,
                        .promising = 16,
                        .cap = 0.002,
                        .beyond_cap = 1'500'000}},
    .supports = {.weights = true, .proving = true},
    .start = [](const Instance& instance) -> std::optional<Start> {
      if (instance.graph.size() > kMostForTreewidth) return {};
      return Start{.cost = instance.by_size(kStartOfTreewidth),
                   .bytes = instance.bytes(treewidth::kBytesPerVertex, treewidth::kBytesPerEdge)};
    },
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      const GraphForms& graph = instance.graph;
      return std::make_unique<treewidth::TreewidthEngine>(graph.lists(), graph.weights(),
                                                          instance.context, finds);
    }};

}  // namespace repstab
