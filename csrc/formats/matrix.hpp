#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "graph/graph.hpp"

namespace repstab::formats {

// A square matrix in someone else's memory, in the machine's byte order. It need not be aligned.
struct MatrixView {
  const char* data;
  std::ptrdiff_t n;
  std::ptrdiff_t row_stride, column_stride;  // In bytes, of any sign.
  std::ptrdiff_t item_size;
  bool floating;
};

// The graph with an edge for each non-zero entry off the diagonal, or nothing if the item type is
// not one read here. Throws std::invalid_argument for a NaN, and as `undirected` does.
// `poll` is called after every 64 rows of each pass, and may throw to end the work.
using Poll = std::function<void()>;
std::optional<Graph> from_matrix(MatrixView matrix, const Poll& poll);

// Whether, in a sample of the edges of the matrix's graph, some entries are so much smaller than
// others that they look like rounding errors.
bool has_rounding_noise(const MatrixView& matrix, const Graph& graph);

}  // namespace repstab::formats
