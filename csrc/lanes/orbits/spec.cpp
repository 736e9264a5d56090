#include "lanes/spec.hpp"
#include "lanes/orbits/orbit_lane.hpp"

namespace repstab {
namespace {

// The way to a first quotient, for each unit of size. Without symmetry the lane ends much sooner.
constexpr Work kStartOfOrbits = 30;
// A proof that takes less than this has found its set without help.
constexpr Work kWaitOfOrbits = 15'000'000;
// On a larger graph, the first quotients are no easier than the graph itself.
constexpr Vertex kMostForOrbits = 1 << 17;

std::optional<Start> start_orbits(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  if (graph.m() == 0 || graph.n() > kMostForOrbits || !instance.has_lists()) return {};
  return Start{.cost = instance.by_size(kStartOfOrbits),
               .wait = kWaitOfOrbits,
               .bytes = instance.bytes(kOrbitBytesPerVertex, 0)};
}

}  // namespace

// It proves nothing. Its finds come early or not at all, so it gets little once they have stopped.
extern const LaneSpec kOrbitsSpec{
    .type = {.name = "orbits",
             .shares = {.plain = 0.1, .leading = 4, .distant = 4, .cap = 0.002},
             .runs_in_pieces = false},
    .supports = {.weights = true},
    .start = start_orbits,
    .make = [](Instance& instance, Incumbent& finds) {
      return make_orbit_lane(instance.graph.lists(), instance.graph.weights(), instance.context,
                             finds);
    }};

}  // namespace repstab
