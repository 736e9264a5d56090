// The non-zero entries of a square matrix, row by row, and the graph that they stand for.
#pragma once

#include <optional>
#include <utility>

#include "graph/graph.hpp"

namespace repstab::formats {

// Row v holds columns[offsets[v] .. offsets[v + 1]): ascending, in range, and without v itself.
struct Rows {
  std::vector<std::size_t> offsets{0};
  Vertices columns;

  Vertex size() const { return static_cast<Vertex>(offsets.size() - 1); }

  // Ends the row whose columns were just appended, in any order and with repeats.
  void close_row();
};

// An entry (i, j) for which there is no entry (j, i).
std::optional<std::pair<Vertex, Vertex>> unmatched_entry(const Rows& rows);

// The graph of a symmetric or triangular matrix. For any other, throws std::invalid_argument and
// names an entry, counting from `base`, and swapped if the rows are the caller's columns.
Graph undirected(Rows rows, int base = 0, bool transposed = false);

// From compressed sparse rows, of which only the entries flagged in `nonzero` count.
Graph from_csr(std::span<const std::int64_t> offsets, std::span<const Vertex> columns,
               std::span<const bool> nonzero);

}  // namespace repstab::formats
