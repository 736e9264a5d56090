// The separators. Each looks for inequalities of one family that all stable sets satisfy and a
// point violates. The cuts are in the point's own vertex numbers, which go by descending value.
#pragma once

#include <optional>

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

  // For odd_cycles, when no budget limits the meter: about this many starts get a full search, and
  // then only a sample of them. The others look for short cycles alone. Empty: all get one.
  std::optional<Vertex> full_cycle_searches{};
};

// Each of these is described in its file. The first finds a cut whenever an edge is violated.
Cuts greedy_cliques(const Scope& scope);
Cuts quick_cliques(const Scope& scope);  // So does this, but skips vertices that have a cut.
Cuts exact_cliques(const Scope& scope);
Cuts odd_cycles(const Scope& scope);
Cuts rank_cuts(const Scope& scope);
Cuts local_cuts(const Scope& scope);

// Derives cuts from `rows`, which must be valid inequalities. Ignores `first` and `last`.
Cuts zero_half_cuts(const Scope& scope, const Cuts& rows);

// Adds neighbours to a valid cut, each with the largest coefficient that keeps it valid.
void lift(const Scope& scope, Cut& cut);

// A heaviest stable set above `floor`, if `work` is enough to find it. The scope's meter pays.
inline SmallSolver::Answer solve_within(const Scope& scope, const BitMatrix& graph,
                                        const Weights& weights, Weight floor, Work work) {
  Budget budget(work);
  SmallSolver::Answer answer = scope.solver.solve(graph, weights, floor, budget);
  scope.meter.spend(2000 + budget.spent());
  return answer;
}

}  // namespace repstab::polytope
