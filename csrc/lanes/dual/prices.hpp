// Prices for the rows of a stable set LP, without a simplex: Rockafellar's proximal point method,
// with each of its steps solved roughly by coordinate ascent on the prices. A vertex's pull is its
// place in the last point, plus its reduced cost times a stride, and its value is its pull cut off
// at 0 and
// 1. One row at a time gets the price at which those values just fill it. A sweep reads each entry
// twice, and nothing that it computes is trusted: see polytope/safe_bound.hpp.
#pragma once

#include <unordered_set>

#include "lanes/dual/layout.hpp"
#include "polytope/safe_bound.hpp"
#include "run/pool.hpp"

namespace repstab::dual {

// Its columns are the vertices in the layout's order.
class Prices {
 public:
  // The layout must outlive it.
  Prices(const Weights& weights, const Layout& layout);

  // Cuts that are there already, or that span over two bands, are passed over. Returns the number
  // of new ones.
  int add(const polytope::Cuts& cuts);

  // Rows that may span any bands, and are never dropped. They are not among the priced cuts.
  void add_for_good(const polytope::Cuts& cuts);

  // These two return their work. The first drops the rows that have had no price for a while.
  Work drop_idle(Pool& pool);
  // Prices every row once, and moves the point. The result does not depend on the threads.
  Work sweep(Pool& pool);

  polytope::Cuts priced_cuts() const;
  std::vector<polytope::PricedRows> rows() const;
  Work entries() const;
  double pull(Vertex v) const { return pulls_[layout_.position(v)]; }

 private:
  struct Band {
    LpRows rows;
    std::vector<double> prices;
    std::vector<int> idle;
    std::vector<std::uint64_t> hashes;
    std::unordered_set<std::uint64_t> known;
  };

  template <class Job>
  Work for_bands(Pool& pool, std::size_t first, std::size_t step, Job job);
  void append(Band& band, const polytope::Cut& cut) const;
  static Work drop_idle(Band& band);
  Work sweep(Band& band);
  void recentre();

  const Layout& layout_;
  double stride_;
  std::vector<Band> bands_;
  Band wide_;
  std::vector<double> pulls_, centre_;
};

}  // namespace repstab::dual
