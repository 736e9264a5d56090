#include "lanes/spec.hpp"
#include "lanes/improve/allowance.hpp"
#include "lanes/orbits/orbit_lane.hpp"

namespace repstab {

extern const LaneSpec kOrbitsSpec;

namespace {

// The way to a first quotient, for each unit of size. Without symmetry the lane ends much sooner.
constexpr Work kStartOfOrbits = 30;
// A proof that takes less than this has found its set without help.
constexpr Work kWaitOfOrbits = 15'000'000;
// On a larger graph, the first quotients are no easier than the graph itself.
constexpr Vertex kMostForOrbits = 1 << 17;

// Its allowance is enough for some hundreds of quotients. Few finds come later.
constexpr Work kFirstWorkOfOrbits = 100'000'000, kFirstWorkOfOrbitsPerSize = 600;
constexpr double kPartOfOrbits = 0.02;

std::optional<Start> start_orbits(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  if (graph.m() == 0 || graph.n() > kMostForOrbits || !instance.has_lists()) return {};
  return Start{.cost = instance.by_size(kStartOfOrbits),
               .wait = kWaitOfOrbits,
               .bytes = instance.bytes(kOrbitBytesPerVertex, 0)};
}

Demand demand_of_orbits(const Instance& instance, const Lane*) {
  const Work first = kFirstWorkOfOrbits + instance.by_size(kFirstWorkOfOrbitsPerSize);
  return within_allowance(instance, kOrbitsSpec.type, first, kPartOfOrbits);
}

}  // namespace

// It proves nothing, so it gets little beside a proof.
extern const LaneSpec kOrbitsSpec{
    .type = {.name = "orbits",
             .shares = {.plain = 0.1, .leading = 4, .distant = 4, .cap = 0.002},
             .runs_in_pieces = false},
    .supports = {.weights = true},
    .start = start_orbits,
    .demand = demand_of_orbits,
    .make = [](Instance& instance, Incumbent& finds) {
      return make_orbit_lane(instance.graph.lists(), instance.graph.weights(), instance.context,
                             finds);
    }};

}  // namespace repstab
