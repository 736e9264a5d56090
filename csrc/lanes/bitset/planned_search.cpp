#include "lanes/bitset/planned_search.hpp"

#include "lanes/bitset/lanes/dense_search_lane.hpp"
#include "lanes/bitset/lanes/sampling_lane.hpp"
#include "run/policy.hpp"

namespace repstab::bitset {

PlannedSearch::PlannedSearch(const BitMatrix& graph, const Weights& weights, Weight bound,
                             Context& context, Incumbent& incumbent, Budget& budget)
    : scheduler_(Scheduler::Mode::kInTurn, bound, context, incumbent),
      planner_(graph, weights, scheduler_, context, incumbent, budget) {
  scheduler_.tighten(planner_.root_bound());
  const Work pairs = Work{graph.n()} * graph.n();
  const Work ordering = policy::kStartOfOrdering + pairs;
  const Work triangles = planner_.first_plan().unit ? planner_.degrees * graph.words() : 0;
  const Work head_start = std::min(pairs, policy::kLongestFirstWalk);

  const auto& transversal =
      scheduler_.emplace<TransversalLane>(LaneKind::kTransversal, 0, planner_);
  scheduler_.emplace<DenseSearchLane>(LaneKind::kDenseSearch, -head_start, planner_, transversal);
  proof_ = &scheduler_.emplace<ProofLane>(LaneKind::kProof, 0, planner_);
  partition_ = &scheduler_.emplace<PartitionLane>(LaneKind::kPartition, ordering, planner_);
  symmetry_ = &scheduler_.emplace<SymmetryLane>(LaneKind::kSymmetry, ordering, planner_);
  const auto& descent = scheduler_.emplace<DescentLane>(LaneKind::kDescent, ordering, planner_);
  scheduler_.emplace<SamplingLane>(LaneKind::kSampling, 0, planner_, descent);
  const bool large = graph.n() > policy::kMostForSecondOrdering;
  dolls_ = &scheduler_.emplace<DollsLane>(LaneKind::kDolls,
                                          large ? kUnlimitedWork : ordering + triangles, planner_);
  if (large) partition_->finish(), symmetry_->finish();
}

void PlannedSearch::advance(Weight lambda, Budget& budget) {
  do {
    scheduler_.advance(lambda, budget);
  } while (scheduler_.is_open(lambda) && !budget.exhausted());
}

// The second ordering can change everything, so the engine has not shown itself without it. A
// cluster is idle until the engine has a tree to share.
Outlook PlannedSearch::outlook() const {
  Outlook outlook = scheduler_.outlook();
  const bool early = scheduler_.total() < policy::kBitsetStartPerDegree * planner_.degrees;
  const bool awaited = planner_.context.settings.exchange && !is_worth_sharing();
  if (outlook.state == Outlook::kRunning && (awaited || (early && !partition_->done()))) {
    outlook.state = Outlook::kStarting;
  }
  return outlook;
}

bool PlannedSearch::is_worth_sharing() const {
  const Context& context = planner_.context;
  const double shortest = context.threshold(policy::kShortestStart);
  const bool planned = partition_->done() && symmetry_->done();
  const double start =
      std::clamp(policy::kPartBeforeHandover * planner_.proof_left, shortest,
                 context.threshold(planned ? policy::kLongStart : policy::kLongestStart));
  return planner_.next_sampling > 0 && static_cast<double>(scheduler_.total()) >= start &&
         planner_.proof_left >= shortest;
}

// The other lanes may win outright, as dolls do on some graphs whose proof is hopeless.
bool PlannedSearch::deserves_thread() const {
  const double proof = planner_.proof_left;
  return dolls_->outlook().work_left < proof ||
         static_cast<double>(scheduler_.total()) < policy::kPartBeforeHandover * proof;
}

}  // namespace repstab::bitset
