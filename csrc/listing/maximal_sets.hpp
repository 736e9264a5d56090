// Lists the maximal stable sets or cliques that reach a weight. Each vertex represents those that
// begin with it, as in the paper's decomposition, and gets a walk over the vertices that fit it.
#pragma once

#include "listing/maximal_walk.hpp"

namespace repstab {

class MaximalSets {
 public:
  // Weights may be negative. If the meter runs out, it is of no use. This and `advance` throw
  // std::invalid_argument if a walk would be too large.
  MaximalSets(Graph graph, bool clique, Weights weights, Weight least, Meter& meter);

  // True once `set` is the next one, in any order. False at the end, or once the meter is over.
  bool advance(Vertices& set, Meter& meter);

  bool done() const { return next_ > graph_.n() && walk_.done(); }

 private:
  void order(Meter& meter);
  void represent(Vertex v, Meter& meter);
  BitMatrix fits_among(Vertex candidates, Meter& meter);

  const Graph graph_;
  const bool clique_;
  const Weights weights_;
  const Weight least_;
  BitMatrix fits_;          // Of the whole graph, unless it is large and sparse.
  Vertices order_, place_;  // Those that fit few others come first.
  Vertex next_ = 0;         // In the order.
  Vertex representative_ = -1;
  Vertices members_, index_;
  MaximalWalk walk_;
};

}  // namespace repstab
