// Lists the sets of a small problem, best first, from a decision diagram that grows as needed.
//
// A node stands for what is left to choose: the candidates, and the room in each limit. Its arcs
// take one vertex of a clique, or none. So the sets are the paths from the root, and choices that
// leave the same meet in one node. Each node has an upper bound on the rest of a path. It starts as
// the `Brancher`'s, and falls to the best of its arcs as those are explored (as in AO*; Martelli
// and Montanari, 1973). What one answer has learnt in this way serves all later ones.
//
// The paths that are not yet listed each leave a listed one at some node, by an arc not used there.
// A queue holds those places, by their bounds (Yen, 1971; Lawler, 1972).
#pragma once

#include <optional>
#include <queue>
#include <unordered_set>

#include "best_sets/brancher.hpp"

namespace repstab::best {

class Diagram {
 public:
  // A stop of the meter leaves weaker bounds.
  Diagram(Remainder remainder, Meter& meter);
  Diagram(const Diagram&) = delete;

  // On the sets that have not come yet.
  Weight bound() const { return queue_.empty() ? kNoSet : queue_.top().first; }

  // Another set that scores `least` or more. Nothing if there is none, or once the meter is over.
  std::optional<Vertices> next(Weight least, Meter& meter);

  std::size_t bytes() const;

 private:
  using Index = std::int32_t;
  static constexpr Index kNone = -1;

  struct Arc {
    Weight bound;  // With the score of its vertex.
    Vertex taken;  // Or kNone, for the last arc of a node, which leaves out those of the others.
    Index head = kNone;
  };

  struct Node {
    Weight bound;
    Index first_arc, arcs;  // The end of a path has none.
    Index first_price, prices;
  };

  // A path from the root, and the arcs by which listed paths go on from its end.
  struct Prefix {
    Weight score;
    Word used;
    Index node, parent;
    Vertex taken;
  };

  // Compares and hashes nodes by their states.
  struct ByState {
    std::size_t operator()(Index node) const;
    bool operator()(Index a, Index b) const;

    const Diagram* diagram;
  };

  // The candidates; for maximal sets, those left out and not yet blocked; the room in each limit.
  std::span<const Word> state_of(Index node) const {
    return {states_.data() + node * width_, width_};
  }

  Weight score_of(const Arc& arc) const {
    return arc.taken == kNone ? 0 : remainder_.scores[arc.taken];
  }

  std::pair<int, Weight> best_arc(Index node, Word used);
  Vertices list(Index start);
  void enqueue(Index prefix);
  Index follow(Index node, const Arc& arc, Meter& meter);
  void apply_limits(Vertex taken, Meter& meter);
  bool can_block_all() const;
  Index node_of_state(const Node& above, Meter& meter);

  const Remainder remainder_;
  const Prices prices_;
  Brancher brancher_{remainder_, prices_};
  const int words_;
  const std::size_t rooms_, width_;  // Where the rooms begin in a state, and its length.
  Bits limited_;                     // The vertices that have a size in some limit.

  Bits states_;
  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<Price> node_prices_;
  std::unordered_set<Index, ByState, ByState> known_{0, ByState{this}, ByState{this}};
  std::vector<Prefix> prefixes_;
  std::priority_queue<std::pair<Weight, Index>> queue_;

  // Scratch.
  Bits state_;
  std::vector<Prefix> trail_;
};

}  // namespace repstab::best
