#include "lanes/spec.hpp"
#include "heuristic/walk_lane.hpp"
#include "lanes/improve/allowance.hpp"
#include "lanes/improve/improver.hpp"
#include "lanes/improve/population.hpp"

namespace repstab {

extern const LaneSpec kImproverSpec, kPopulationSpec;

namespace {

constexpr Work kStartOfImprover = 20, kStartOfEdgeWeights = 100;  // For each unit of size.

// A walk with edge weights reaches codes that no annealing does. Each move reads every vertex.
constexpr Vertex kMostForEdgeWeights = 4096;

// Each move of the population reads a few rows of the matrix, and a cooling has some moves for each
// vertex. On more vertices, a generation would take too long.
constexpr Vertex kMostForPopulation = 8192;

// The population's allowance begins with some hundreds of generations.
constexpr Work kFirstWorkOfPopulationPerPair = 1500;
constexpr double kPartOfPopulation = 0.1;

// On a fairly dense graph the improver finds no regions to keep, so the population gets most of
// its time.
constexpr Work kFirstWorkBesidePopulation = 100'000'000;
constexpr double kPartBesidePopulation = 0.04;

std::optional<Start> start_improver(const Instance& instance) {
  if (!instance.has_lists()) return {};
  return Start{.cost = instance.by_size(kStartOfImprover),
               .wait = instance.wait_if_dense(),
               .bytes = instance.bytes(kImproverBytesPerVertex, 0)};
}

// On a fairly dense graph, the bitset engine has enough time for its own walk. Lowered thresholds
// let this one in there too, for the fuzzer.
std::optional<Start> start_edge_weights(const Instance& instance) {
  const GraphForms& graph = instance.graph;
  if (graph.m() == 0 || graph.n() > kMostForEdgeWeights) return {};
  if (graph.density() * instance.context.threshold(1000) >= 1000 * kFairlyDense) return {};
  return Start{instance.by_size(kStartOfEdgeWeights)};
}

// With equal weights, a move that evicts several vertices seldom pays.
std::optional<Start> start_population(const Instance& instance) {
  const Work n = instance.graph.n();
  if (!instance.is_dense() || n > kMostForPopulation || is_unit(instance.graph.weights()))
    return {};
  return Start{.cost = n * n, .wait = instance.wait_if_dense(), .bytes = n * n / 4};
}

Demand demand_of_improver(const Instance& instance, const Lane*) {
  const bool yields = instance.graph.density() >= kFairlyDense &&
                      instance.scheduler.is_pending(kPopulationSpec.type);
  if (!yields) return Demand::kUsual;
  return within_allowance(instance, kImproverSpec.type, kFirstWorkBesidePopulation,
                          kPartBesidePopulation);
}

Demand demand_of_population(const Instance& instance, const Lane*) {
  const Work n = instance.graph.n();
  return within_allowance(instance, kPopulationSpec.type, kFirstWorkOfPopulationPerPair * n * n,
                          kPartOfPopulation);
}

}  // namespace

// These prove nothing. So they get little beside a proof, and most of the time when none is in
// sight.
extern const LaneSpec kImproverSpec{
    .type = {.name = "annealing",
             .reported_as = nullptr,
             .shares = {.plain = 0.2, .leading = 2, .distant = 5, .cap = 0.003},
             .runs_in_pieces = false},
    .supports = {.weights = true, .lending_set = true},
    .enters_early = always,
    .start = start_improver,
    .demand = demand_of_improver,
    .make = [](Instance& instance, Incumbent& finds) {
      return make_improver(instance.graph.lists(), instance.graph.weights(), instance.guide,
                           instance.make_piece_engine, instance.context, finds);
    }};

extern const LaneSpec kEdgeWeightsSpec{
    .type = {.name = "edge_weights",
             .shares = {.plain = 0.1, .leading = 1.5, .distant = 2, .cap = 0.002, .ramp = 4e8},
             .runs_in_pieces = false},
    .start = start_edge_weights,
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      auto walk = make_edge_weight_search(instance.graph.lists(), instance.context.settings.seed);
      return std::make_unique<WalkLane>(std::move(walk), instance.context.control, finds);
    }};

extern const LaneSpec kPopulationSpec{
    .type = {.name = "population",
             .shares = {.plain = 0.2, .leading = 2, .distant = 8, .cap = 0.003},
             .runs_in_pieces = false},
    .supports = {.weights = true},
    .start = start_population,
    .demand = demand_of_population,
    .make = [](Instance& instance, Incumbent& finds) {
      return make_population(instance.graph.matrix(), instance.graph.weights(), instance.context,
                             finds);
    }};

}  // namespace repstab
