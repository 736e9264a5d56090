#include "lanes/spec.hpp"
#include "lanes/dual/dual_lane.hpp"
#include "polytope/whole_graph.hpp"

namespace repstab {
namespace {

constexpr std::int64_t kMostForDual = 40'000'000;  // Size.
constexpr Work kStartOfDual = 60;                  // For each unit of size.

// Its prices, its point and a bound. Rows and windows are claimed as they come.
constexpr std::int64_t kBytesPerVertex = 70;

// Reductions that take longer than this get the dual lane beside them.
constexpr Work kLongReductions = 60'000'000, kLongReductionsPerSize = 150;

// Prices may close a narrow gap at once. So the wait then ends when all lanes together have done
// this much work. Beside a forecast proof, it would otherwise keep the lane out for good.
constexpr Work kLongestWaitAtNarrowGap = 100'000'000;

bool are_reductions_overdue(const Instance& instance) {
  if (!instance.work_ahead) return false;
  const Work usual = kLongReductions + instance.by_size(kLongReductionsPerSize);
  return instance.context.is_late() || *instance.work_ahead > instance.context.threshold(usual);
}

std::optional<Start> start_dual(const Instance& instance) {
  if (!polytope::LimitRows::can_hold(instance.limits)) return {};
  const std::int64_t size = instance.graph.size();
  const bool simplex = instance.context.settings.lp && size <= polytope::kMostForSimplex;
  const std::int64_t bytes = instance.bytes(kBytesPerVertex, 0);
  if (instance.is_packing() && !simplex)
    return Start{.bytes = bytes};  // Nothing else prices its rows.
  if (size > kMostForDual) return {};
  // Without a wait, it would first catch up on all the work that the reductions have had.
  const Work behind = instance.context.is_late() ? 0 : instance.work_ahead.value_or(0) / 2;
  return Start{.cost = instance.by_size(kStartOfDual),
               .wait = behind + (instance.is_packing() ? 0 : instance.wait_if_dense()),
               .bytes = bytes};
}

Demand demand_of_dual(const Instance& instance, const Lane*) {
  const Scheduler& scheduler = instance.scheduler;
  const bool due = is_narrow_gap(instance.incumbent.value(), scheduler.bound()) &&
                   scheduler.total() >= instance.context.threshold(kLongestWaitAtNarrowGap);
  return due ? Demand::kWithoutWait : Demand::kUsual;
}

}  // namespace

extern const LaneSpec kDualSpec{
    .type = {.name = "dual",
             .shares = {.plain = 0.2,
                        .leading = 3,
                        .promising = 8,
                        .cap = 0.002,
                        .beyond_cap = 20'000'000}},
    .supports = {.weights = true, .limits = true},
    .enters_early = are_reductions_overdue,
    .start = start_dual,
    .demand = demand_of_dual,
    .make = [](Instance& instance, Incumbent& finds) {
      return make_dual_lane(instance.graph.lists(), instance.graph.weights(), instance.context,
                            finds, instance.guide, instance.may_simplify ? &instance.kept : nullptr,
                            &instance.limits);
    }};

}  // namespace repstab
