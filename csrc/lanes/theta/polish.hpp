// The splitting's dual often has one eigenvalue far above the rest, which then decides the bound.
// A few projected subgradient steps bring it down, for much less than a step of the splitting.
#pragma once

#include <vector>

#include "graph/bit_matrix.hpp"
#include "lanes/theta/lapack.hpp"
#include "run/budget.hpp"

namespace repstab::theta {

// Lowers the largest eigenvalue of `dual` towards `level`. The diagonal stays, and the entry of two
// vertices that are not adjacent stays at or above the product of their roots.
void polish(std::vector<float>& dual, float level, const BitMatrix& graph,
            const std::vector<float>& roots, const Lapack& lapack, Meter& meter);

}  // namespace repstab::theta
