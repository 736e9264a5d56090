#include "portfolio/start_costs.hpp"

#include "lanes/theta/theta_lane.hpp"
#include "run/policy.hpp"

namespace repstab {

using namespace policy;

bool StartCosts::is_dense() const {
  return graph_.density() >= kMatrixDensity && graph_.n() <= BitMatrix::kMaxVertices;
}

bool StartCosts::has_lists() const {
  return graph_.came_as_lists() || graph_.size() <= kMostForLists;
}

bool StartCosts::is_packing() const {
  const Groups* groups = graph_.groups();
  return groups && kEdgesPerGroupMember * std::ssize(groups->members()) <= graph_.m();
}

Work StartCosts::by_size(Work per_size) const {
  return (per_size + (graph_.came_as_lists() ? 0 : kStartOfLists)) * graph_.size();
}

Work StartCosts::wait_for_bitset() const { return is_dense() ? kWaitForBitset : 0; }

Work StartCosts::work_of_solve() const {
  Work work = 0;
  for (std::size_t kind = 0; kind < kLaneKinds; ++kind) {
    if (row(static_cast<LaneKind>(kind)).name) work += context_.stats.lanes[kind].work;
  }
  return work;
}

StartCosts::Cost StartCosts::bitset() const {
  const Work wait = is_packing() ? by_size(kWaitForPackingLp) : 0;
  if (is_for_bitset()) return wait;
  if (graph_.n() > kMostForSparseMatrix) return {};
  return wait + Work{graph_.n()} * graph_.n();
}

StartCosts::Cost StartCosts::improver() const {
  if (!has_lists()) return {};
  return wait_for_bitset() + by_size(kStartOfImprover);
}

StartCosts::Cost StartCosts::edge_weights() const {
  if (graph_.m() == 0 || graph_.n() > kMostForEdgeWeights || !is_unit(graph_.weights())) return {};
  // Lowered thresholds let the lane in on denser graphs too, for the fuzzer.
  if (graph_.density() * context_.threshold(1000) >= 1000 * kFairlyDense) return {};
  return by_size(kStartOfEdgeWeights);
}

StartCosts::Cost StartCosts::cores() const {
  if (!has_lists()) return {};
  const Work degree = 2 * graph_.m() / std::max(graph_.n(), 1);
  return by_size(kStartOfCores + kStartOfCoverPerDegree * degree);
}

StartCosts::Cost StartCosts::treewidth() const {
  if (graph_.size() > kMostForProofs) return {};
  return by_size(kStartOfTreewidth);
}

StartCosts::Cost StartCosts::dual() const {
  if (is_packing() && !cut()) return 0;
  if (graph_.size() > kMostForDual) return {};
  return (is_packing() ? 0 : wait_for_bitset()) + dual_without_wait();
}

Work StartCosts::dual_without_wait() const { return by_size(kStartOfDual); }

StartCosts::Cost StartCosts::theta() const {
  if (!context_.settings.lapack || graph_.n() > kMostForTheta) return {};
  return kStartOfLapack + kStepsToStartTheta * theta_step_work(graph_.n());
}

StartCosts::Cost StartCosts::cut() const {
  const bool small = graph_.size() <= kMostForProofs;
  if (!context_.settings.lp || !has_lists()) return {};
  if (!small && (is_packing() || !is_dense())) return {};
  if (is_packing()) {
    // The simplex makes about a pivot for each row, and each reads all entries.
    const Groups& groups = *graph_.groups();
    return kStartOfPackingLp +
           std::min(groups.size() * std::ssize(groups.members()) * 2, by_size(2 * kStartOfCut));
  }
  const Work loading = context_.stats.lp_solves > 0 ? 0 : kStartOfLpSolver - work_of_solve();
  return std::max(loading, kStartOfLp) + by_size(kStartOfCut);
}

}  // namespace repstab
