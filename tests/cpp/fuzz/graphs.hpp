#pragma once

#include "fuzz/case.hpp"
#include "run/random.hpp"

namespace fuzz {

using repstab::Random;

inline int between(Random& random, int low, int high) { return low + random.below(high - low + 1); }
inline bool one_in(Random& random, int count) { return random.below(count) == 0; }

// A graph of one of many families, whose stable sets the oracle can mostly manage. The size, which
// is at least 1, is a measure of difficulty: the easier families have several times more vertices.
Shape random_shape(Random& random, int size);

// Gives a case a graph of up to some thousands of vertices, weights, and a best stable set.
void plant_optimum(Random& random, Case& c);

Shape uniform_shape(Random& random, int n, int per_mille);
Shape complement(const Shape& shape);

}  // namespace fuzz
