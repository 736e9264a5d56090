// An ordered partition of the vertices, refined until all vertices of a cell have equally many
// neighbours in every cell (McKay's equitable partition). No step depends on how the vertices are
// numbered, so an automorphism maps the outcome of marking some vertices onto that of marking their
// images.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab::orbits {

class Partition {
 public:
  // A hash of each round of a refinement. No automorphism joins two with different traces.
  using Trace = std::vector<std::uint64_t>;

  // Starts from the weights. The graph must outlive it. Here and below, a meter that runs out
  // leaves the refinement unfinished.
  Partition(const Graph& graph, const Weights& weights, Meter& meter);

  // Gives v a cell of its own, and refines. It ends at the first round that differs from
  // `expected`, if there is one.
  Trace mark(Vertex v, const Trace* expected, Meter& meter);

  Vertex cells() const { return cells_; }
  bool is_discrete() const { return cells_ == graph_->n(); }
  std::span<const Vertex> largest_cell() const;
  const Vertices& order() const { return order_; }  // Cell after cell.

 private:
  using Key = std::uint64_t;
  using Keyed = std::pair<Key, Vertex>;

  Trace refine(std::vector<Keyed> keyed, const Trace* expected, Meter& meter);
  std::uint64_t split_cells(std::vector<Keyed>& keyed, Vertices& splitters);
  std::uint64_t split(Vertex cell, std::span<const Keyed> keyed, Vertices& splitters);
  std::vector<Keyed> neighbours_of(const Vertices& splitters, Meter& meter);

  // A cell is named by the place in `order_` at which it begins.
  const Graph* graph_;
  Vertices order_, place_, cell_of_, end_of_;
  Vertex cells_ = 1;
  std::vector<Key> keys_;  // All zero between calls.
};

}  // namespace repstab::orbits
