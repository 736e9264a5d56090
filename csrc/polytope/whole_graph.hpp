#pragma once

#include "frontier/frontier.hpp"
#include "graph/bit_matrix.hpp"
#include "polytope/guide.hpp"
#include "polytope/limit_rows.hpp"
#include "polytope/node.hpp"

namespace repstab::polytope {

// An induced subgraph whose vertex i is the whole graph's ids[i].
struct Subgraph {
  Vertices ids;
  Graph lists;
  BitMatrix bits;  // Empty if the subgraph is large.

  Vertex n() const { return lists.n(); }
  Vertex degree(Vertex v) const { return lists.degree(v); }
  std::span<const Vertex> neighbours(Vertex v) const { return lists.neighbours(v); }
  bool adjacent(Vertex u, Vertex v) const {
    return bits.n() ? bits.adjacent(u, v) : lists.adjacent(u, v);
  }

  // The subgraph on a few vertices, in the order given.
  BitMatrix matrix_of(std::span<const Vertex> vertices) const;
};

// Beyond this density, subgraphs are cut out of a matrix faster than out of lists.
inline constexpr double kDensityForBitRows = 0.02;

// The vertices and edges of the largest graph whose rows a simplex can take.
inline constexpr std::int64_t kMostForSimplex = 4'000'000;

// The weighted graph that all nodes are parts of, held as lists or as a matrix by someone else.
class WholeGraph {
 public:
  WholeGraph(const Graph& lists, const Weights& weights) : lists_(&lists), weights_(weights) {}
  WholeGraph(const BitMatrix& matrix, const Weights& weights)
      : matrix_(&matrix), weights_(weights) {}

  // The same graph and limits with other weights.
  WholeGraph(const WholeGraph& other, const Weights& weights)
      : limits(other.limits), lists_(other.lists_), matrix_(other.matrix_), weights_(weights) {}

  Vertex n() const { return static_cast<Vertex>(weights_.size()); }
  const Weights& weights() const { return weights_; }

  // Rows to start the root's LP from, if someone has priced it roughly.
  std::shared_ptr<const WarmStart> warm_start;
  const Groups* groups = nullptr;  // Otherwise these.

  // Null if there are none. They must outlive it, and be set before any node is made.
  std::shared_ptr<const LimitRows> limits;
  WholeGraph& within(const Limits& given) {
    if (!given.empty()) limits = std::make_shared<LimitRows>(given, n());
    return *this;
  }

  // The node of all stable sets.
  Node root() const;

  // A cell's branches are ignored, which can only add to its sets.
  Node node_of(const Cell& cell) const;

  Graph to_graph() const { return matrix_ ? matrix_->to_graph() : *lists_; }

  // Moves a free vertex to the chosen ones.
  void choose(Node& node, Vertex v) const;

  // The vertices may come in any order.
  Subgraph induced(Vertices vertices) const;

  // These must ascend.
  BitMatrix matrix_of(const Vertices& vertices) const {
    return matrix_ ? matrix_->induced(vertices) : BitMatrix(lists_->induced(vertices));
  }

 private:
  Rooms all_room() const { return limits ? Rooms(limits->limits, limits->uses) : Rooms(); }

  const Graph* lists_ = nullptr;
  const BitMatrix* matrix_ = nullptr;
  const Weights& weights_;
};

}  // namespace repstab::polytope
