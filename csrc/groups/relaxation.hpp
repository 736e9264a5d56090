// The LP over the rows of a packing, as its lanes share it. Whoever has prices hands them in, and
// gets a safe bound. The best prices so far guide the search for sets, and rule out vertices.
#pragma once

#include <cmath>
#include <mutex>

#include "groups/greedy.hpp"
#include "groups/packing.hpp"
#include "polytope/safe_bound.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::groups {

struct Advice {
  std::vector<double> prices;  // For each row, in units of weight.
  Merits merits;
};

LpRows at_most_one(const Groups& rows);

class GroupRelaxation {
 public:
  // Both must outlive it. Any thread may use it.
  GroupRelaxation(const Packing& packing, Control& control);

  // Takes prices that may be anything, and the point that goes with them, which is rounded to a
  // set. Returns the bound, which after a stop may be the trivial one.
  Weight judge(std::vector<double> prices, Merits point, Incumbent& finds, Meter& meter);

  // Null until there are prices.
  std::shared_ptr<const Advice> advice() const {
    const std::lock_guard lock(mutex_);
    return advice_;
  }

  // Once the prices have ruled out most vertices: the others, ascending. They hold every set that
  // is heavier than the incumbent.
  std::optional<Vertices> kept() const {
    const std::lock_guard lock(mutex_);
    return kept_;
  }

  // The weight of each vertex, less the prices of its rows.
  std::vector<double> reduced_costs(const std::vector<double>& prices, Meter& meter) const;

  double mean_weight() const { return mean_weight_; }

 private:
  void level(std::vector<double>& prices, std::vector<double>& costs) const;
  std::optional<Vertices> survivors(const polytope::SafeBound& safe, const Incumbent& finds) const;

  const Packing& packing_;
  Control& control_;
  const LpRows rows_;
  Vertices columns_;  // All vertices.
  double mean_weight_;
  // The safe bound reads only the weights of this graph, and takes all conflicts from the rows.
  const Graph no_edges_;
  const polytope::WholeGraph whole_;
  const polytope::Node root_;

  mutable std::mutex mutex_;  // For all below.
  double lowest_ = INFINITY;
  std::shared_ptr<const Advice> advice_;
  std::optional<Vertices> kept_;
};

}  // namespace repstab::groups
