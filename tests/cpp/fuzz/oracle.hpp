#pragma once

#include <bitset>

#include "fuzz/case.hpp"

namespace fuzz {

inline constexpr int kMaxVertices = 448;
using Set = std::bitset<kMaxVertices>;

// For each vertex, the others that cannot be in a set with it.
std::vector<Set> conflicts(const Shape& graph, bool clique);

// A heaviest set without conflicts, or nothing if that takes too many steps to tell.
std::optional<Vertices> heaviest(const std::vector<Set>& conflicts, const Weights& weights);

}  // namespace fuzz
