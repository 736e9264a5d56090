#include "groups/relaxation.hpp"

#include <numeric>

namespace repstab::groups {
namespace {

// All lanes begin anew on the vertices that are kept, which pays only if they are this few.
constexpr double kMostKept = 0.5;

}  // namespace

LpRows at_most_one(const Groups& rows) {
  return {{rows.offsets().begin(), rows.offsets().end()},
          rows.members(),
          large_vector<double>(rows.members().size(), 1),
          std::vector<double>(rows.size(), 1)};
}

GroupRelaxation::GroupRelaxation(const Packing& packing, Control& control)
    : packing_(packing),
      control_(control),
      rows_(at_most_one(packing.rows())),
      columns_(packing.n()),
      no_edges_(Graph::from_edges(packing.n(), {})),
      whole_(no_edges_, packing.weights()),
      root_(whole_.root()) {
  std::iota(columns_.begin(), columns_.end(), 0);
  mean_weight_ = static_cast<double>(root_.bound) / packing.n();
}

std::vector<double> GroupRelaxation::reduced_costs(const std::vector<double>& prices,
                                                   Meter& meter) const {
  meter.spend(Work{10} * packing_.n() + 2 * packing_.entries());
  std::vector<double> costs(packing_.n());
  for (Vertex v = 0; v < packing_.n(); ++v) {
    costs[v] = static_cast<double>(packing_.weights()[v]);
    for (int row : packing_.rows_of(v)) costs[v] -= prices[row];
  }
  return costs;
}

// The bound pays for every positive reduced cost, of which a large row may have many. So one row
// after another gets a price that is best while the others stay: the nearest at which at most
// one cost is positive, and at least one is not negative unless the price is zero.
void GroupRelaxation::level(std::vector<double>& prices, std::vector<double>& costs) const {
  for (int row = 0; row < rows_.size(); ++row) {
    double first = -prices[row], second = first;
    for (Vertex v : packing_.rows()[row]) {
      if (costs[v] <= second) continue;
      second = std::min(first, costs[v]);
      first = std::max(first, costs[v]);
    }
    const double step = std::clamp(0.0, second, first);
    if (step == 0) continue;
    prices[row] += step;
    for (Vertex v : packing_.rows()[row]) costs[v] -= step;
  }
}

Weight GroupRelaxation::judge(std::vector<double> prices, Merits point, Incumbent& finds,
                              Meter& meter) {
  for (double& price : prices) price = price > 0 ? std::min<double>(price, kMaxTotalWeight) : 0;
  std::vector<double> costs = reduced_costs(prices, meter);
  auto advice = std::make_shared<Advice>(Advice{prices, std::move(point)});
  for (Vertex v = 0; v < packing_.n(); ++v) {
    float& merit = advice->merits[v];
    merit = (merit > 0 ? merit : 0) + static_cast<float>(std::min(costs[v], 0.0) / mean_weight_);
  }
  if (control_.poll()) return root_.bound;
  const Vertices set = greedy_set(packing_.graph(), advice->merits, {}, meter);
  finds.offer(weight_of(set, packing_.weights()), set);
  if (control_.poll()) return root_.bound;

  level(prices, costs);
  if (control_.poll()) return root_.bound;
  const polytope::PricedRows priced[] = {{rows_, prices}};
  const polytope::SafeBound safe(whole_, root_, columns_, 0, priced);
  const Weight bound = safe.tighten(root_.bound);
  std::optional<Vertices> kept = survivors(safe, finds);
  meter.spend(500 + Work{25} * packing_.n() + 9 * packing_.entries());

  const std::lock_guard lock(mutex_);
  if (kept) kept_ = std::move(kept);
  if (safe.excess(0) < lowest_) lowest_ = safe.excess(0), advice_ = std::move(advice);
  return bound;
}

std::optional<Vertices> GroupRelaxation::survivors(const polytope::SafeBound& safe,
                                                   const Incumbent& finds) const {
  const FlaggedSet best = FlaggedSet::of(finds.vertices(), packing_.weights());
  const FlaggedSet* witness = finds.witness();
  Vertices kept;
  for (Vertex v = 0; v < packing_.n(); ++v) {
    if (best.holds[v] || !safe.rules_out(v, best.weight + 1)) {
      kept.push_back(v);
    } else if (witness && witness->weight > best.weight) {
      audit::require(!witness->holds[v], "prices on groups rule out a vertex of a better set");
    }
  }
  if (static_cast<double>(kept.size()) > kMostKept * packing_.n()) return {};
  return kept;
}

}  // namespace repstab::groups
