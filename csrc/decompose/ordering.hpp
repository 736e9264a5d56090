// The paper's ordering (section 4.1). The next vertex is one with the most neighbours among those
// that remain, so its subproblem is as small as can be. Among equals, the one whose remaining
// anti-neighbours induce the denser subgraph comes later. The last vertices form a stable set.
#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab {

class Ordering {
 public:
  explicit Ordering(const BitMatrix& graph);

  // Orders on until the meter is over. True once all vertices are ordered.
  bool advance(Meter& meter);

  const Vertices& order() const { return order_; }

 private:
  // Counts or discounts the edges from u into the anti-neighbourhood of each of its
  // anti-neighbours.
  void tally_edges(Vertex u, int sign, Meter& meter);

  const BitMatrix& graph_;
  Bits present_;
  Vertex entered_ = 0;
  std::vector<int> degree_, edges_apart_;
  Vertices order_;
};

}  // namespace repstab
