#include "lanes/spec.hpp"
#include "lanes/cores/core_engine.hpp"

namespace repstab {
namespace {

// For each unit of size. The cover by cliques costs the second for each unit of mean degree.
constexpr Work kStartOfCores = 150, kStartOfCoverPerDegree = 8, kStartBesideParts = 25;

// Two covers, and the variables and clauses. Learnt clauses are claimed as they come.
constexpr std::int64_t kBytesPerVertex = 500, kBytesPerEdge = 16;

// The size of the graph, and the vertices left in its kernel: a small kernel is soon solved.
constexpr std::int64_t kMostBesideParts = 2'000'000;
constexpr Vertex kLeastKernel = 256;

std::optional<Start> start_cores(const Instance& instance) {
  if (!instance.has_lists()) return {};
  const Work degree = 2 * instance.graph.m() / std::max(instance.graph.n(), 1);
  return Start{.cost = instance.by_size(kStartOfCores + kStartOfCoverPerDegree * degree),
               .bytes = instance.bytes(kBytesPerVertex, kBytesPerEdge)};
}

std::optional<Start> start_beside_parts(const Instance& instance) {
  const Kernel& kernel = *instance.simplified->kernel;
  if (!kernel.reduced || instance.graph.size() > kMostBesideParts) return {};
  if (kernel.order() <= instance.context.threshold(kLeastKernel)) return {};
  return Start{.cost = kStartBesideParts * instance.graph.size(),
               .bytes = instance.bytes(kBytesPerVertex, kBytesPerEdge)};
}

std::unique_ptr<Lane> make_cores(Instance& instance, Incumbent& finds) {
  const GraphForms& graph = instance.graph;
  return std::make_unique<cores::CoreEngine>(graph.lists(), graph.weights(), instance.context,
                                             finds);
}

}  // namespace

extern const LaneSpec kCoresSpec{
    .type = {.name = "cores",
             .shares = {.plain = 0.15, .leading = 2, .promising = 6, .cap = 0.002}},
    .supports = {.weights = true, .proving = true},
    .start = start_cores,
    .make = make_cores};

// Reductions can break the cliques that cover a graph best. So clause learning also runs on the
// graph as it came.
extern const LaneSpec kCoresBesidePartsSpec{
    .type = {.name = "cores_beside_parts",
             .reported_as = "cores",
             .shares = {.plain = 0.1, .leading = 1, .promising = 10, .cap = 0.01}},
    .supports = {.weights = true, .proving = true},
    .place = Place::kBesideParts,
    .start = start_beside_parts,
    .make = make_cores};

}  // namespace repstab
