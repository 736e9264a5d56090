// Symmetric matrices are kept as their lower triangles, row after row.
#pragma once

#include "graph/types.hpp"

namespace repstab::theta {

// Also the size of a matrix of that order.
inline std::size_t row_start(Vertex row) { return static_cast<std::size_t>(row) * (row + 1) / 2; }

}  // namespace repstab::theta
