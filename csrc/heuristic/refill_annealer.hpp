// Simulated annealing for dense graphs with uneven weights, such as auctions. A vertex enters the
// set and its neighbours leave, the room that they free is refilled with the heaviest set that
// fits, and only then is the move judged. So one large bid can give way to several small ones in
// one move, which single moves (annealer.hpp) could do only through far lighter sets.
//
// Most moves are refused. So a move is worked out on bit sets, and changes nothing until it is
// made.
#pragma once

#include <array>

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace repstab {

class RefillAnnealer {
 public:
  static constexpr int kMostEvicted = 7;

  // The weights must descend. They and the graph must outlive it. It starts from the empty set.
  RefillAnnealer(const BitMatrix& graph, const Weights& weights, std::uint64_t seed);

  void load(const Vertices& set, Meter& meter);

  // Tries a random vertex, unless it would evict more than `most_evicted` (up to kMostEvicted).
  // A move that loses `temperature` is made with a chance of 1/e. Returns the work.
  Work try_move(double temperature, int most_evicted);

  Weight value() const { return value_; }
  Vertices set() const { return members_of(members_.data(), graph_.words()); }

 private:
  static constexpr int kLowBits = 3;  // Enough to count to kMostEvicted.
  // The refill is among so many of the heaviest vertices that fit, and branches so often. More
  // would seldom change it.
  static constexpr int kMostFreed = 24, kMostBranches = 12;

  int blockers(Vertex v) const;
  void find_evicted(Vertex v);
  Weight find_freed(Vertex v);
  bool refill(Weight needed);
  void branch(Word open, Word taken, Weight weight);
  void flip(Vertex v);
  void update_barred();

  const BitMatrix& graph_;
  const Weights& weights_;
  Random random_;
  Bits members_;
  Weight value_ = 0;
  Work work_ = 0;

  // For each vertex, its neighbours in the set: bit i of that count is in counts_[i].
  std::vector<Bits> counts_;
  Bits barred_;  // The members, the vertices with over kMostEvicted of them, and the padding.
  Bits scratch_;

  // The move that is being tried. Sets of freed vertices are bits of their places in `freed_`.
  Vertices evicted_, freed_;
  std::array<Word, kMostFreed> conflicts_{};
  Word refill_ = 0;
  Weight refill_weight_ = 0;
  int branches_ = 0;
};

}  // namespace repstab
