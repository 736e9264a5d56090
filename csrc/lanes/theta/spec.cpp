#include "lanes/spec.hpp"
#include "lanes/theta/spectrum.hpp"
#include "lanes/theta/theta_lane.hpp"

namespace repstab {
namespace {

// Each step takes the cube of the graph's order.
constexpr Vertex kMostForTheta = 2048;

// The first use of LAPACK waits for an import, and the first steps give no useful bound.
constexpr Work kStartOfLapack = 100'000'000, kStepsBeforeBound = 4;

// Theta is for the wide gaps that LPs leave in graphs with no large cliques: those of more than
// this part of the bound.
constexpr double kLeastGapForTheta = 0.08;

std::optional<Start> start_theta(const Instance& instance) {
  const Vertex n = instance.graph.n();
  if (!instance.context.settings.lapack || n > kMostForTheta) return {};
  return Start{kStartOfLapack + kStepsBeforeBound * theta::Spectrum::work_for(n)};
}

// It goes on in a smaller gap only if the bound is its own.
Demand demand_of_theta(const Instance& instance, const Lane* lane) {
  const Weight bound = instance.scheduler.bound();
  const auto gap = static_cast<double>(bound - instance.incumbent.value());
  const bool wide = gap >= kLeastGapForTheta * static_cast<double>(bound);
  return wide || (lane && lane->bound() == bound) ? Demand::kUsual : Demand::kNone;
}

}  // namespace

extern const LaneSpec kThetaSpec{
    .type = {.name = "theta", .shares = {.plain = 0.2, .leading = 4, .promising = 8, .cap = 0.002}},
    .supports = {.weights = true},
    .start = start_theta,
    .demand = demand_of_theta,
    .make = [](Instance& instance, Incumbent& finds) {
      const GraphForms& graph = instance.graph;
      return make_theta_lane(graph.matrix(), graph.weights(), instance.context, finds);
    }};

}  // namespace repstab
