#include "lanes/spec.hpp"
#include "lanes/polynomial/near_chordal_lane.hpp"
#include "lanes/polynomial/polynomial_lane.hpp"

namespace repstab {
namespace {

// Below this mean degree, a graph is mostly trees and paths. The reductions are as quick on those,
// and a flow is at its slowest. Their kernel then comes here again.
constexpr double kLeastMeanDegree = 2.5;

// To make lists from a dense matrix takes time, so its first vertex must be in no triangle.
bool is_worth_lists(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  if (graph.came_as_lists() || graph.density() < kFairlyDense) return true;
  const BitMatrix& matrix = graph.matrix();
  const auto is_in_triangle = [&](Vertex u) {
    return count_common(matrix.row(0), matrix.row(u), matrix.words()) > 0;
  };
  return std::ranges::none_of(members_of(matrix.row(0), matrix.words()), is_in_triangle);
}

std::optional<Start> start_polynomial(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  const bool thin = 2.0 * graph.m() < instance.context.threshold(kLeastMeanDegree) * graph.n();
  if ((thin && !instance.origin.reduced) || !instance.has_lists()) return {};
  if (!is_worth_lists(instance)) return {};
  return Start{.state = Outlook::kUrgent};
}

// Thinner schedules fall to the reductions, and small graphs to a search.
constexpr double kLeastDegreeNearChordal = 6;
constexpr Vertex kLeastOrderNearChordal = 512;

std::optional<Start> start_near_chordal(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  const Context& context = instance.context;
  if (!graph.came_as_lists() || graph.n() <= context.threshold(kLeastOrderNearChordal)) return {};
  if (2.0 * graph.m() < context.threshold(kLeastDegreeNearChordal) * graph.n()) return {};
  // Each flaw costs the square of a degree, so on a dense packing the LP is done sooner.
  if (instance.is_packing() && instance.is_dense()) return {};
  return Start{.state = Outlook::kUrgent, .bytes = instance.bytes(100, 8)};
}

}  // namespace

extern const LaneSpec kPolynomialSpec{
    .type = {.name = "polynomial", .shares = {.plain = 4}},
    .supports = {.weights = true, .proving = true},
    .place = Place::kAhead,
    .start = start_polynomial,
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      return std::make_unique<polynomial::PolynomialLane>(instance, finds);
    }};

extern const LaneSpec kNearChordalSpec{
    .type = {.name = "near_chordal", .reported_as = "polynomial"},
    .supports = {.weights = true},
    .place = Place::kAhead,
    .start = start_near_chordal,
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      return std::make_unique<polynomial::NearChordalLane>(instance, finds);
    }};

}  // namespace repstab
