#pragma once

#include <cmath>

#include "graph/bit_matrix.hpp"
#include "limits/limits.hpp"

namespace repstab::best {

// The score of a set that does not exist. It is below that of any set.
inline constexpr Weight kNoSet = -kMaxTotalWeight - 1;

// No set scores outside this range, so an upper bound may be cut to it.
inline Weight as_bound(WideSum bound) {
  return static_cast<Weight>(std::clamp<WideSum>(bound, -kMaxTotalWeight, kMaxTotalWeight));
}

inline Weight plus(Weight score, Weight bound) {
  return bound == kNoSet ? kNoSet : as_bound(WideSum{score} + bound);
}

// Zeros do not count. It is 1 if all are zero.
template <class Number>
double median_magnitude(std::vector<Number> values) {
  std::erase(values, 0);
  if (values.empty()) return 1;
  for (Number& value : values) value = std::abs(value);
  std::ranges::nth_element(values, values.begin() + values.size() / 2);
  return static_cast<double>(values[values.size() / 2]);
}

// What is left to choose once some vertices are settled, as a small problem of its own.
struct Remainder {
  BitMatrix conflicts;
  Weights scores;  // Of any sign.
  Bits candidates;

  // Only maximal sets count. Then the vertices that are no candidates are those that were left out,
  // and the set must still come to block each of them.
  bool maximal = false;

  Limits limits{};                      // Each vertex fits them by itself.
  std::vector<Vertices> exactly_one{};  // Cliques of candidates.
  std::vector<Vertices> cliques{};      // Any others that are known, for the bound.
};

}  // namespace repstab::best
