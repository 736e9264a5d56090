// One thread's depth-first search of a cell, which can pause between any two nodes.
#pragma once

#include "frontier/frontier.hpp"
#include "lanes/knapsack/node_bound.hpp"
#include "run/random.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::knapsack {

// Cells and sets are in the vertices of the given graph.
class DepthFirst {
 public:
  // Both must outlive it.
  DepthFirst(const Problem& problem, Incumbent& incumbent);

  bool is_busy() const { return depth_ >= 0; }
  Weight bound() const { return is_busy() ? bound_ : 0; }

  // Begins with a cell, whose branches are ignored. It must not be busy. Like `run`, it looks only
  // for sets heavier than both `floor` and the incumbent.
  void start(const Cell& cell, Weight floor, Meter& meter);

  // Until the cell is done or the meter is over, or for about `most` work.
  void run(Weight floor, Work most, Meter& meter);

  // Gives away the branches nearest to the root, if there is other work to keep.
  std::optional<Cell> split();

  void abandon() {
    while (is_busy()) ascend();
  }

  // Adds cells that hold all that is left to do.
  void describe(std::vector<Cell>& cells) const;

  // The work that the whole cell takes, estimated from one random path (Knuth, 1975). It must not
  // be busy.
  double probe(const Cell& cell, Weight floor, Random& random, Meter& meter);

  std::int64_t take_nodes() { return std::exchange(nodes_, 0); }

 private:
  Word* candidates(int depth) { return sets_.data() + 2 * depth * words_; }
  Word* branches(int depth) { return candidates(depth) + words_; }
  const Word* candidates(int depth) const { return sets_.data() + 2 * depth * words_; }
  const Word* branches(int depth) const { return candidates(depth) + words_; }

  Vertex take_last_branch();  // -1 if there is none.
  Work descend(Vertex v, Weight floor);
  void ascend();
  void choose(Vertex v);
  Work open_node(Weight floor);
  Cell cell_at(int depth) const;
  void audit_cover(Weight floor) const;

  const Problem& problem_;
  Incumbent& incumbent_;
  const int words_;
  NodeBound node_bound_;

  Vertices chosen_;  // The cell's own, and then one for each depth.
  Weight value_ = 0, room_, bound_ = 0;
  Rooms rooms_;
  Bits sets_;
  std::vector<int> prices_;  // By depth: the rung of the last node there.
  int depth_ = -1;
  std::int64_t nodes_ = 0;
};

}  // namespace repstab::knapsack
