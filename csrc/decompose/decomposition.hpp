// Lines 1 to 8 of Algorithm 1. Every stable set has a first vertex u in the ordering, its
// representative, and lies otherwise in G+(u): the later vertices not adjacent to u. Each G+(u)
// gets a greedy stable set and a clique cover, and stays open if its bound beats the incumbent and
// u is not in the set T of representatives that a neighbour can stand in for.
#pragma once

#include "decompose/ordering.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

struct Subproblem {
  Vertex representative;
  Weight bound;  // With the representative's own weight.
};

class Decomposition {
 public:
  // The graph and the weights must outlive it.
  Decomposition(const BitMatrix& graph, const Weights& weights)
      : graph_(graph), weights_(weights), ordering_(graph) {}

  // Works until the budget is spent or the solve is stopped. True once the rest may be called.
  bool advance(Context& context, Incumbent& incumbent, Budget& budget);

  const Vertices& order() const { return ordering_.order(); }

  // The open subproblems, in the order of their representatives.
  const std::vector<Subproblem>& subproblems() const { return subproblems_; }

  // The vertices of G+(u).
  Bits vertices_of(Vertex u) const;

 private:
  // From here on, vertices are numbered by the ordering read backwards.
  void renumber();
  void bound_subproblem(Vertex u, Incumbent& incumbent);

  const BitMatrix& graph_;
  const Weights& weights_;
  Ordering ordering_;

  BitMatrix ordered_;
  Weights ordered_weights_, bounds_;
  Vertices names_, position_;
  std::vector<std::pair<Vertices, Weight>> cover_;  // Cliques and their prices.
  std::vector<char> in_t_;
  Vertex bounded_ = 0, decided_ = 0;
  std::vector<Subproblem> subproblems_;
};

}  // namespace repstab
