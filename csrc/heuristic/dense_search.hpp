// Local search for good stable sets of a graph held as a bit matrix.
#pragma once

#include <memory>

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"
#include "run/incumbent.hpp"

namespace repstab {

class DenseSearch {
 public:
  virtual ~DenseSearch() = default;

  // Searches on from where it was, until the meter is over or the incumbent reaches `enough`.
  virtual void run(Meter& meter, Incumbent& incumbent, Weight enough) = 0;
};

// The graph and the weights must outlive the search. The graph has at least one vertex.
std::unique_ptr<DenseSearch> make_plateau_search(const BitMatrix& graph, std::uint64_t seed);
std::unique_ptr<DenseSearch> make_tabu_search(const BitMatrix& graph, const Weights& weights,
                                              std::uint64_t seed);

inline std::unique_ptr<DenseSearch> make_dense_search(const BitMatrix& graph,
                                                      const Weights& weights, std::uint64_t seed) {
  return is_unit(weights) ? make_plateau_search(graph, seed)
                          : make_tabu_search(graph, weights, seed);
}

}  // namespace repstab
