// Prices for the rows of a stable set LP, without a simplex: the proximal point method, with each
// of its steps solved roughly by coordinate ascent on the prices. A vertex's pull is its place in
// the last point, plus its reduced cost times a stride, and its value is its pull cut off at 0 and
// 1. One row at a time gets the price at which those values just fill it. A sweep reads each entry
// twice, and nothing that it computes is trusted: see engines/cut/safe_bound.hpp.
#pragma once

#include <unordered_set>

#include "engines/cut/cut.hpp"
#include "lp/model.hpp"
#include "run/budget.hpp"

namespace repstab::dual {

class Prices {
 public:
  explicit Prices(const Weights& weights);

  // Rows that are there already are passed over. Returns the number of new ones.
  int add(const cut::Cuts& cuts);

  // Drops the rows that have had no price for a while.
  void drop_idle();

  // Prices every row once, and moves the point. Returns its work.
  Work sweep();

  cut::Cuts priced_rows() const;
  const LpRows& rows() const { return rows_; }
  const std::vector<double>& prices() const { return prices_; }
  const std::vector<double>& pulls() const { return pulls_; }

 private:
  void recentre();

  double stride_;
  LpRows rows_;
  std::vector<double> prices_, pulls_, centre_;
  std::vector<int> idle_;
  std::vector<std::uint64_t> hashes_;
  std::unordered_set<std::uint64_t> known_;
};

}  // namespace repstab::dual
