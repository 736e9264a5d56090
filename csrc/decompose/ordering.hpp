// The paper's ordering (section 4.1). The next vertex is one with the most neighbours among those
// that remain, so its subproblem is as small as can be. Among equals, the one whose remaining
// anti-neighbours induce the denser subgraph comes later. The last vertices form a stable set.
#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"
#include "run/pool.hpp"

namespace repstab {

class Ordering {
 public:
  explicit Ordering(const BitMatrix& graph);

  // Orders on until the meter is over. True once all vertices are ordered.
  bool advance(Pool& pool, Meter& meter);

  const Vertices& order() const { return order_; }

 private:
  static constexpr Vertex kNever = -1;

  Work take_next(int team);
  Work recount(int team);
  int count_afresh(const Word* apart, int part, int parts) const;
  int count_lost(Vertex v, Word* apart) const;

  const BitMatrix& graph_;
  Bits present_;
  Vertices degree_;  // Negative once the vertex is ordered.
  Vertices order_, tied_;
  Vertices stale_;  // The tied vertices that are being recounted.

  // The edges among a vertex's anti-neighbours are counted only when it is in a tie. `counted_at_`
  // is the length that the order had then.
  std::vector<int> edges_apart_;
  Vertices counted_at_;
  Bits scratch_;
};

}  // namespace repstab
