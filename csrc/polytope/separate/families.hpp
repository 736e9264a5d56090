// The separators. Each gives cuts on the point's own vertex numbers that the point violates.
#pragma once

#include "lanes/bitset/small_solver.hpp"
#include "polytope/point.hpp"

namespace repstab::polytope {

// What a separator works with. It starts its searches from the vertices first..last-1 only, so
// that threads can share a large point.
struct Scope {
  const Point& point;
  Vertex first, last;
  SmallSolver& solver;
  Meter& meter;  // When it is over, the cuts so far are returned.
  std::uint64_t seed;
  int subgraph_size = 24;  // For local_cuts: 64 at most.
};

// Finds a cut whenever an edge is violated.
Cuts greedy_cliques(const Scope& scope);
Cuts quick_cliques(const Scope& scope);  // The same, with few cuts at each vertex.
Cuts exact_cliques(const Scope& scope);
Cuts odd_cycles(const Scope& scope);
Cuts rank_cuts(const Scope& scope);
Cuts local_cuts(const Scope& scope);

// Combines valid inequalities on the point's vertices. Ignores the scope's range.
Cuts zero_half_cuts(const Scope& scope, const Cuts& rows);

// Adds neighbours to a valid cut, each with the largest coefficient that keeps it valid.
void lift(const Scope& scope, Cut& cut);

// SmallSolver::solve, allowed only so much work.
inline SmallSolver::Answer solve_within(const Scope& scope, const BitMatrix& graph,
                                        const Weights& weights, Weight floor, Work work) {
  Budget budget(work);
  SmallSolver::Answer answer = scope.solver.solve(graph, weights, floor, budget);
  scope.meter.spend(2000 + budget.spent());
  return answer;
}

}  // namespace repstab::polytope
