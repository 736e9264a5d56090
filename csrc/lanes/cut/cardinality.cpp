#include "lanes/cut/cardinality.hpp"

#include <cmath>

namespace repstab::cut {
namespace {

constexpr int kMostRounds = 8;

}  // namespace

std::optional<Cut> cardinality_cut(const WholeGraph& whole, const std::vector<SharedCut>& rows,
                                   double count, Separator& separator, Context& context,
                                   Meter& meter) {
  const auto too_many = static_cast<Weight>(std::ceil(count - kMinViolation));
  if (too_many - count < kMinViolation || too_many > Cut::kMaxRhs) return {};
  const Weights ones(whole.n(), 1);
  const WholeGraph counted(whole, ones);
  const Node root = counted.root();
  Cuts start;
  for (const SharedCut& row : rows) start.push_back(*row);
  Relaxation lp(counted, context);
  lp.load(root, std::move(start), meter);
  double last = INFINITY;
  for (int round = 0; round < kMostRounds && !meter.over(); ++round) {
    lp.solve(root, too_many, kUnlimitedWork, meter);
    const double excess = lp.bound().excess(too_many);
    if (excess < 0) {
      return Cut::of(root.free_vertices(), static_cast<int>(lp.bound().tighten(too_many)));
    }
    // At the pace of the last round, it must get there within the rounds that are left.
    if ((last - excess) * (kMostRounds - round) < 4 * excess) break;
    last = excess;
    const Point point(counted, root.free_vertices(), lp.x(), round);
    meter.spend(Work{250} * point.n() + 12 * point.lists.m());
    lp.renew_rows(separator.cheap(root, point, meter), meter);
  }
  return {};
}

}  // namespace repstab::cut
