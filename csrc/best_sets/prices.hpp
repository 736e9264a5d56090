// Prices on the cliques and limits of a remainder, from the dual of its LP relaxation.
//
// A vertex pays the prices of its cliques, and for each limit in proportion to its size. What is
// left of its score is its gain. A set meets each clique at most once, so it scores at most the sum
// of all prices and of its vertices' gains. That holds for any prices: floating point only proposes
// them, and the bound is computed in integers.
#pragma once

#include "best_sets/remainder.hpp"
#include "run/budget.hpp"

namespace repstab::best {

// In the units of prices, the largest score has this many bits. No price or loss counts for more
// than kMostUnits, so that no sum over the cliques and vertices overflows.
inline constexpr int kScoreBits = 30;
inline constexpr Weight kMostUnits = Weight{1} << 38;

struct Prices {
  struct Clique {
    Bits members;
    Weight price;
    bool required;  // The set must meet it, so its price may be negative.
  };

  Prices(const Remainder& remainder, Meter& meter);

  // The bound on a score that follows from one in the units of the prices, which are finer.
  Weight to_score(Weight units) const {
    return as_bound(shift >= 0 ? WideSum{units} >> shift : WideSum{units} * (WideSum{1} << -shift));
  }

  int shift = 0;                // One of score is 2^shift units.
  std::vector<Clique> cliques;  // The required ones first.
  Weights of_limits;            // For the whole capacity of each.
  Weights gains;                // Of each vertex, with only the limits paid.
};

}  // namespace repstab::best
