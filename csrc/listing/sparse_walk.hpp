// The walk of maximal_walk.hpp for the stable sets of a large sparse graph. It reads adjacency
// lists and undoes its steps, so it needs linear memory, and the first maximal set linear time.
//
// Each step takes one open vertex into the set. When the walk comes back, it passes that vertex
// over, and goes on to the sets without it.
#pragma once

#include "graph/bits.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

class SparseWalk {
 public:
  // Lists the sets that weigh at least `least`. Weights may be negative. The graph and the weights
  // must outlive the walk. It must not be used if the meter runs out here.
  SparseWalk(const Graph& graph, const Weights& weights, Weight least, Meter& meter);

  // True at the next set. False at the end, or once the meter is over.
  bool advance(Meter& meter);

  bool done() const { return done_; }
  const Vertices& set() const { return chosen_; }

 private:
  enum class State : char {
    kOpen,     // It may join the set.
    kPassed,   // It may not, so the set is maximal only once a neighbour has joined.
    kSettled,  // It is in the set, or a neighbour is.
  };
  struct Change {
    Vertex vertex;
    State before;
  };
  struct Uncovered {
    Vertex count = 0, heaviest = -1;
  };
  static constexpr Vertex kNone = -1;

  Vertex find_pivot();
  Vertex choose_branch(Vertex pivot);
  Uncovered cover(Weight need);
  void take(Vertex v);
  void backtrack();
  void change(Vertex v, State state);
  void set_state(Vertex v, State state);
  void add_options(Vertex v, int difference);
  void link(Vertex v);
  void unlink(Vertex v);

  const Graph& graph_;
  const Weights& weights_;
  Weight need_;  // The threshold, less the weight of the set.
  bool done_ = false, at_dead_end_ = false;
  bool fell_short_ = false;  // Some maximal set was too light. Until then, covers would not pay.
  Work work_ = 0;            // Not yet given to the meter.

  Vertices chosen_;
  std::vector<State> state_;
  std::vector<Change> trail_;
  std::vector<std::size_t> marks_;  // The length of the trail before each chosen vertex.

  // The options of a vertex are the open ones among itself and its neighbours: a maximal set needs
  // one of them. The unsettled vertices are in doubly linked lists, by their number of options.
  Vertices options_, first_, next_, previous_;
  Vertex unsettled_ = 0, fewest_ = 0;  // No list below `fewest_` has a vertex.

  // For covers, which take the heaviest vertices first.
  Vertices by_rank_, rank_, clique_of_;
  Bits open_ranks_;
  Vertex open_ = 0;
};

}  // namespace repstab
