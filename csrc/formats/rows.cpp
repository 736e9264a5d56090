#include "formats/rows.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

namespace repstab::formats {
namespace {

bool is_triangular(const Rows& rows) {
  bool lower = false, upper = false;
  for (Vertex v = 0; v < rows.size(); ++v) {
    if (rows.offsets[v] == rows.offsets[v + 1]) continue;
    lower |= rows.columns[rows.offsets[v]] < v;
    upper |= rows.columns[rows.offsets[v + 1] - 1] > v;
  }
  return !(lower && upper);
}

// In a triangle, a vertex's own row and the rows that name it lie on opposite sides of it. So going
// through the rows in order fills each list in order.
Graph mirrored(const Rows& rows) {
  std::vector<std::size_t> offsets(rows.offsets.size());
  for (Vertex u : rows.columns) ++offsets[u + 1];
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  std::ranges::transform(offsets, rows.offsets, offsets.begin(), std::plus());
  std::vector<std::size_t> next = offsets;
  Vertices targets = large_vector<Vertex>(offsets.back());
  for (Vertex v = 0; v < rows.size(); ++v) {
    for (std::size_t k = rows.offsets[v]; k < rows.offsets[v + 1]; ++k) {
      const Vertex u = rows.columns[k];
      targets[next[v]++] = u;
      targets[next[u]++] = v;
    }
  }
  return {std::move(offsets), std::move(targets)};
}

}  // namespace

void Rows::close_row() {
  const auto first = columns.begin() + offsets.back();
  if (!std::is_sorted(first, columns.end())) std::sort(first, columns.end());
  columns.erase(std::remove(first, std::unique(first, columns.end()), size()), columns.end());
  offsets.push_back(columns.size());
}

std::optional<std::pair<Vertex, Vertex>> unmatched_entry(const Rows& rows) {
  // Going through the rows in order meets the mirror images of each row's entries in order too.
  std::vector<std::size_t> next(rows.offsets.begin(), rows.offsets.end() - 1);
  for (Vertex i = 0; i < rows.size(); ++i) {
    for (std::size_t k = next[i]; k < rows.offsets[i + 1]; ++k) {
      const Vertex j = rows.columns[k];
      if (j < i || next[j] == rows.offsets[j + 1]) return std::pair(i, j);
      const Vertex mirror = rows.columns[next[j]++];
      if (mirror != i) return mirror < i ? std::pair(j, mirror) : std::pair(i, j);
    }
  }
  return std::nullopt;
}

Graph undirected(Rows rows, int base, bool transposed) {
  const auto entry = unmatched_entry(rows);
  if (!entry) return {std::move(rows.offsets), std::move(rows.columns)};
  if (is_triangular(rows)) return mirrored(rows);
  std::string i = std::to_string(entry->first + base), j = std::to_string(entry->second + base);
  if (transposed) i.swap(j);
  throw std::invalid_argument("the matrix is not symmetric: entry (" + i + ", " + j +
                              ") is non-zero but (" + j + ", " + i +
                              ") is zero; to count either as an edge, use abs(A) + abs(A).T");
}

Graph from_csr(std::span<const std::int64_t> offsets, std::span<const Vertex> columns,
               std::span<const bool> nonzero) {
  if (offsets.empty() || offsets.front() < 0 || !std::is_sorted(offsets.begin(), offsets.end()) ||
      offsets.back() > std::ssize(columns) || nonzero.size() != columns.size()) {
    throw std::invalid_argument("the sparse matrix is corrupt: its row pointers do not fit");
  }
  const auto n = std::ssize(offsets) - 1;
  Rows rows;
  rows.offsets.reserve(n + 1);
  rows.columns.reserve(columns.size());
  for (Vertex v = 0; v < n; ++v) {
    for (auto k = offsets[v]; k < offsets[v + 1]; ++k) {
      if (columns[k] < 0 || columns[k] >= n) {
        throw std::invalid_argument("the sparse matrix is corrupt: a column is out of range");
      }
      if (nonzero[k]) rows.columns.push_back(columns[k]);
    }
    rows.close_row();
  }
  return undirected(std::move(rows));
}

}  // namespace repstab::formats
