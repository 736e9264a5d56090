// Bron and Kerbosch's walk over the maximal sets of a small graph, which pauses after each. A node
// branches on the fewer of two sets of candidates: those that conflict with a pivot, and those that
// are left when the others have been covered by cliques too light to reach the threshold.
#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab {

class MaximalWalk {
 public:
  // Begins on the sets among the first `candidates` vertices that weigh at least `least`, and that
  // no vertex at all can join. `fits` has an edge where two vertices can share a set. Weights may
  // be negative.
  void start(BitMatrix fits, Weights weights, Vertex candidates, Weight least);

  // True at the next set. False at the end, or once the meter is over.
  bool advance(Meter& meter);

  bool done() const { return depth_ < 0; }
  std::span<const Vertex> set() const { return std::span(chosen_).first(size_); }

 private:
  template <int kWords>
  class Walker;

  BitMatrix fits_;
  Weights weights_;
  bool unit_ = true;
  Weight least_ = 0;
  int depth_ = -1, size_ = 0;
  bool fresh_ = false;  // The node at this depth has not been looked at.
  Bits frames_;         // For each depth: the candidates, those that are passed, and the branches.
  Bits scratch_;
  Vertices chosen_;
  Weights sums_;  // Of the chosen vertices above each depth.
};

}  // namespace repstab
