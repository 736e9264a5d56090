// Turns floats into the integers that the engines search with. Checkpoints hold a digest of those,
// so the same floats must always give the same integers.
#pragma once

#include <optional>

#include "question/numbers.hpp"

namespace repstab {

inline constexpr double kTolerance = 1e-9;

// One unit of score stands for a weight of 10^-digits 2^-bits.
struct Scale {
  long double to_units(long double weight) const;
  double to_weight(long double units) const;

  int digits = 0, bits = 0;

  // No set's weight is further than this many units from its score, apart from the last bit of each
  // float.
  Weight error = 0;
};

struct Scaled {
  Weights scores;
  Scale scale;
};

// Any `largest_set` of the weights stay within the tolerance. Decimals such as prices become exact
// integers, which the search divides by their common factor. Other floats keep only the bits that
// matter beside `least_optimum`: small integers let the LP engine round its bounds down. The
// total leaves `spare_bits` of a score unused.
Scaled scaled(const Reals& weights, double least_optimum, Vertex largest_set,
              double spare_bits = 0);

// The same only if all are decimals that keep a number as large as `largest` within 15 digits.
std::optional<Scaled> as_short_decimals(const Reals& values, long double largest);

}  // namespace repstab
