// Lists the maximal stable sets or cliques that reach a weight.
//
// The vertices are put in an order, and each represents the sets that begin with it, as in the
// paper's decomposition. Those sets are found by a MaximalWalk over the vertices that fit it. In a
// degeneracy order few of them come later, which keeps each walk small (Eppstein, Löffler and
// Strash, 2010). That fails for the stable sets of a large sparse graph, where nearly all vertices
// fit each other, so those get one SparseWalk instead.
#pragma once

#include <optional>

#include "listing/maximal_walk.hpp"
#include "listing/sparse_walk.hpp"

namespace repstab {

class MaximalSets {
 public:
  // Weights may be negative. The object must not be used if the meter runs out here. This and
  // `advance` throw std::invalid_argument if a walk would be too large.
  MaximalSets(Graph graph, bool clique, Weights weights, Weight least, Meter& meter);
  MaximalSets(const MaximalSets&) = delete;

  // True once `set` holds the next one, unsorted. False at the end, or once the meter is over.
  bool advance(Vertices& set, Meter& meter);

  bool done() const { return sparse_ ? sparse_->done() : next_ > graph_.n() && walk_.done(); }

 private:
  void order(Meter& meter);
  void fetch_ahead() const;
  void represent(Vertex v, Meter& meter);
  bool is_overshadowed(Vertex candidates, Meter& meter) const;
  BitMatrix fits_among(Vertex candidates, Meter& meter);

  const Graph graph_;
  const bool clique_;
  const Weights weights_;
  const Weight least_;
  std::optional<SparseWalk> sparse_;  // If there is one, the members below are unused.

  BitMatrix fits_;          // An edge where two vertices fit. Empty for cliques of a sparse graph.
  Vertices order_, place_;  // Those that fit few others come first; and each vertex's place there.
  Vertex next_ = 0;         // The place of the next representative.
  Vertex representative_ = -1;
  Vertices members_;  // The vertices of its walk: the later ones, or candidates, and then the rest.
  Vertices index_;    // Scratch: by vertex, its place among the members, or -1.
  MaximalWalk walk_;
};

}  // namespace repstab
