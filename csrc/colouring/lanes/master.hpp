// The LP of the fractional chromatic number, in its dual form: the largest total of prices on the
// vertices such that no stable set costs more than 1. It holds a row for some of those sets.
// Nothing that it gives is trusted.
#pragma once

#include <unordered_set>

#include "graph/bits.hpp"
#include "lp/model.hpp"
#include "run/budget.hpp"

namespace repstab::colouring {

using Prices = std::vector<double>;

inline double price_of(const Vertices& set, const Prices& prices) {
  double sum = 0;
  for (Vertex v : set) sum += prices[v];
  return sum;
}

class Master {
 public:
  explicit Master(LpSource& source) : model_(source) {}

  // Starts over. Only the vertices of `alive` get a price. Each set ascends.
  void load(Vertex n, const Bits& alive, std::vector<Vertices> sets);

  // Drops the sets that have long been slack, and adds those of the given ones that are new. False
  // if none is.
  bool add(std::vector<Vertices> sets);

  // False if the meter ran out first. The rest describe the last solve that ended.
  bool solve(Meter& meter);

  double value() const { return value_; }
  const Prices& prices() const { return prices_; }
  const std::vector<Vertices>& sets() const { return sets_; }
  // How much of a colour each set has in the fractional colouring.
  const std::vector<double>& amounts() const { return amounts_; }

 private:
  LpRows take_new(std::vector<Vertices> sets);

  LpModel model_;
  std::vector<Vertices> sets_;
  std::vector<int> idle_;  // For how many solves each has been slack.
  std::unordered_set<std::uint64_t> hashes_;
  Prices prices_;
  std::vector<double> amounts_;
  double value_ = 0;
};

}  // namespace repstab::colouring
