#include "polytope/whole_graph.hpp"

#include <numeric>

namespace repstab::polytope {
namespace {

// A subgraph gets a matrix too if it is this small, or this dense: then that is no larger than four
// times its lists.
constexpr Vertex kLargestMatrix = 2048;
constexpr double kSparsestMatrix = 1.0 / 128;

Graph induced_lists(const Graph& graph, const Vertices& vertices) {
  const Vertex n = static_cast<Vertex>(vertices.size());
  Vertices position(graph.n(), -1);
  for (Vertex i = 0; i < n; ++i) position[vertices[i]] = i;
  std::vector<std::size_t> offsets(n + 1);
  for (Vertex i = 0; i < n; ++i) {
    for (Vertex u : graph.neighbours(vertices[i])) offsets[i] += position[u] >= 0;
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  // Filled from the back with descending vertices, every list comes out sorted.
  Vertices targets(offsets.back());
  for (Vertex i = n - 1; i >= 0; --i) {
    for (Vertex u : graph.neighbours(vertices[i])) {
      if (position[u] >= 0) targets[--offsets[position[u]]] = i;
    }
  }
  return {std::move(offsets), std::move(targets)};
}

}  // namespace

BitMatrix Subgraph::matrix_of(std::span<const Vertex> vertices) const {
  BitMatrix matrix(static_cast<Vertex>(vertices.size()));
  for (Vertex i = 0; i < matrix.n(); ++i) {
    for (Vertex j = 0; j < i; ++j) {
      if (adjacent(vertices[i], vertices[j])) matrix.add_edge(i, j);
    }
  }
  return matrix;
}

Node WholeGraph::root() const {
  const Weight total = std::accumulate(weights_.begin(), weights_.end(), Weight{0});
  return {warm_start ? std::min(total, warm_start->bound) : total,
          0,
          all_of(n()),
          Bits(words_for(n())),
          nullptr,
          0,
          false,
          all_room()};
}

Node WholeGraph::node_of(const Cell& cell) const {
  Node node{cell.bound, 0,         Bits(words_for(n())), Bits(words_for(n())), nullptr, 0,
            true,       all_room()};
  for (Vertex v : cell.free) set_bit(node.free.data(), v);
  for (Vertex v : cell.chosen) choose(node, v);
  return node;
}

void WholeGraph::choose(Node& node, Vertex v) const {
  node.exclude(v);
  set_bit(node.chosen.data(), v);
  node.weight += weights_[v];
  if (matrix_) {
    for (int i = 0; i < matrix_->words(); ++i) node.free[i] &= ~matrix_->row(v)[i];
  } else {
    for (Vertex u : lists_->neighbours(v)) node.exclude(u);
  }
  if (!limits) return;
  node.rooms.add(v);
  for (const auto& use : limits->uses[v]) {
    const Weight room = node.rooms[use.limit];
    const Limit& limit = limits->limits[use.limit];
    for (std::size_t i = 0; room < limits->largest[use.limit] && i < limit.sizes.size(); ++i) {
      if (limit.sizes[i] > room) node.exclude(limit.vertices[i]);
    }
  }
}

Subgraph WholeGraph::induced(Vertices vertices) const {
  Subgraph part{std::move(vertices), Graph(), BitMatrix()};
  if (matrix_) {
    part.bits = matrix_->induced(part.ids);
    part.lists = part.bits.to_graph();
  } else {
    part.lists = induced_lists(*lists_, part.ids);
    if (part.n() <= kLargestMatrix ||
        (part.n() <= BitMatrix::kMaxVertices && part.lists.density() > kSparsestMatrix))
      part.bits = BitMatrix(part.lists);
  }
  return part;
}

}  // namespace repstab::polytope
