#include "lanes/bitset/planned_search.hpp"

namespace repstab::bitset {
namespace {

constexpr Vertex kMostForSecondOrdering = 8192;  // Each takes a copy of the matrix.
constexpr Work kStartOfOrdering = 100'000;       // And a unit for each pair of vertices.
constexpr Work kLongestFirstWalk = 1'000'000;    // Of the local search, before the proof begins.
constexpr Work kLongestStartPerDegree = 1000;    // The longest that the engine counts as starting.

}  // namespace

PlannedSearch::PlannedSearch(const BitMatrix& graph, const Weights& weights, Weight bound,
                             Context& context, Incumbent& incumbent, Budget& budget)
    : scheduler_(Scheduler::Mode::kInTurn, bound, context, incumbent),
      planner_(graph, weights, scheduler_, context, incumbent, budget) {
  scheduler_.tighten(planner_.root_bound());
  const Work pairs = Work{graph.n()} * graph.n();
  const Work ordering = kStartOfOrdering + pairs;
  const Work triangles = planner_.first_plan().unit ? planner_.degrees * graph.words() : 0;
  const Work head_start = std::min(pairs, kLongestFirstWalk);

  const auto& transversal = scheduler_.emplace<TransversalLane>(0, planner_);
  scheduler_.emplace<DenseSearchLane>(-head_start, planner_, transversal);
  proof_ = &scheduler_.emplace<ProofLane>(0, planner_);
  partition_ = &scheduler_.emplace<PartitionLane>(ordering, planner_);
  symmetry_ = &scheduler_.emplace<SymmetryLane>(ordering, planner_);
  const auto& descent = scheduler_.emplace<DescentLane>(ordering, planner_);
  scheduler_.emplace<SamplingLane>(0, planner_, descent);
  const bool large = graph.n() > kMostForSecondOrdering;
  dolls_ = &scheduler_.emplace<DollsLane>(large ? kUnlimitedWork : ordering + triangles, planner_);
  if (large) partition_->finish(), symmetry_->finish();
}

void PlannedSearch::advance(Weight lambda, Budget& budget) {
  do {
    scheduler_.advance(lambda, budget);
  } while (scheduler_.is_open(lambda) && !budget.exhausted());
}

// The second ordering can change everything, so the engine has not shown itself without it.
Outlook PlannedSearch::outlook() const {
  Outlook outlook = scheduler_.outlook();
  const bool early = scheduler_.total() < kLongestStartPerDegree * planner_.degrees;
  if (outlook.state == Outlook::kRunning && early && !partition_->done()) {
    outlook.state = Outlook::kStarting;
  }
  return outlook;
}

std::optional<Progress> PlannedSearch::progress() const {
  if (planner_.next_sampling == 0) return {};  // A new plan waits to be compared with this one.
  return Progress{.done = scheduler_.total(),
                  .left = planner_.proof_left,
                  .settled = partition_->done() && symmetry_->done(),
                  .has_rival = dolls_->outlook().work_left < planner_.proof_left};
}

}  // namespace repstab::bitset
