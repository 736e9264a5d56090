// Local search for good stable sets of a graph that is small enough for a bit matrix.
#pragma once

#include <memory>

#include "graph/bit_matrix.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

class DenseSearch {
 public:
  virtual ~DenseSearch() = default;

  // Searches on from where it was, until the meter is over or the incumbent reaches `enough`.
  virtual void run(Meter& meter, Incumbent& incumbent, Weight enough) = 0;
};

// The graph and the weights must outlive the search. The graph has at least one vertex.
std::unique_ptr<DenseSearch> make_plateau_search(const BitMatrix& graph, std::uint64_t seed);
// Takes 2 n^2 bytes.
std::unique_ptr<DenseSearch> make_edge_weight_search(const BitMatrix& graph, std::uint64_t seed);
// The same for a sparse graph. Each move still reads a number for every vertex.
std::unique_ptr<DenseSearch> make_edge_weight_search(const Graph& graph, std::uint64_t seed);
std::unique_ptr<DenseSearch> make_tabu_search(const BitMatrix& graph, const Weights& weights,
                                              std::uint64_t seed);

// For unit weights and an order that lists cliques one after another: it looks for a set that meets
// them all. Null if they are more than `most_cliques`, or too large for its tables.
std::unique_ptr<DenseSearch> make_transversal_search(const BitMatrix& graph, const Vertices& order,
                                                     Weight most_cliques, std::uint64_t seed);

// The best mix of the first three for the graph. It changes between them from one `run` to the
// next.
std::unique_ptr<DenseSearch> make_dense_search(const BitMatrix& graph, const Weights& weights,
                                               std::uint64_t seed);

}  // namespace repstab
