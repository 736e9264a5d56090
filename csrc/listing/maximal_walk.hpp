// The walk of Bron and Kerbosch (1973) over the maximal sets of a graph, on bit sets. It pauses
// after each set. Two vertices "fit" if they can be in one set, and else they "conflict", so the
// same code lists stable sets and cliques.
//
// A node of the walk has the vertices chosen so far, and those that fit them all. Of these, the
// open ones may still join. The passed ones have had their own branch: they may not join, and a set
// that one of them still fits is not maximal. The node branches on one of two groups of open
// vertices, as a rule the smaller:
//
//  - A pivot and those that conflict with it, since a maximal set holds one of them. The pivot with
//    the fewest is that of Tomita, Tanaka and Takahashi (2006).
//  - Those that are left when the others have been covered by cliques of conflicts. A set has at
//    most one vertex of each clique, and the cliques are kept too light to reach the threshold.
//    This is the colouring bound of searches for a maximum clique.
#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab {

// Whether even `count` vertices of this weight stay below `need`. A branch on such a vertex leaves
// the threshold as hard to reach or refute as it was, and so multiplies that work. The walks put
// those branches off until the threshold is reached.
inline bool is_slight(Weight weight, Vertex count, Weight need) {
  return static_cast<double>(weight) * count < static_cast<double>(need);
}

class MaximalWalk {
 public:
  // Begins on the sets that weigh at least `least`. The first `candidates` vertices are open, and
  // the rest passed. `fits` has an edge where two vertices fit. Weights may be negative. With a
  // threshold, the candidates should come heaviest first.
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
  bool fresh_ = false;         // The node at this depth has yet to choose its branches.
  int nodes_until_pivot_ = 0;  // Of those that are far from the threshold.
  Bits frames_;  // For each depth: the open vertices, the passed ones, and the branches left.
  Bits scratch_;
  Vertices chosen_;
  Weights sums_;  // The weight of the first 0, 1, 2, ... chosen vertices.
};

}  // namespace repstab
