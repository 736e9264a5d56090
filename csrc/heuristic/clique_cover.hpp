// A greedy cover of a graph's weights by priced cliques, from adjacency lists.
#pragma once

#include "graph/bucket_queue.hpp"
#include "graph/graph.hpp"
#include "graph/marks.hpp"
#include "run/budget.hpp"

namespace repstab {

// Cliques with prices, such that the prices at each vertex add up to its weight.
struct PricedCliques {
  std::vector<Vertices> cliques;
  Weights prices;
  Weight bound = 0;  // The sum of the prices.
};

// The vertex with the fewest uncovered neighbours starts the next clique. The clique grows by the
// candidate that keeps the most candidates, and is priced at what its lightest member still needs.
// Small cliques spoil large ones, and the other way round. So one cover takes cliques as they come,
// a second takes those of three vertices or more first, and the cheaper is the result.
// That second cover takes the graph's own groups, if it has any.
class CliqueCoverer {
 public:
  // The graph and the weights must outlive it.
  CliqueCoverer(const Graph& graph, const Weights& weights) : graph_(graph), weights_(weights) {}

  // Works until the meter is over. True once there is a result.
  bool advance(Meter& meter);
  PricedCliques take_result() { return std::move(covers_[covers_[1].bound < covers_[0].bound]); }

 private:
  enum Pass { kNone, kAsTheyCome, kLargeFirst, kLargeFirstRest, kDone };

  Work begin_pass();
  Work add_clique(Vertex start);
  Work take_group(Vertices& clique) const;
  Work join_best_candidate(Vertices& clique);

  const Graph& graph_;
  const Weights& weights_;
  int pass_ = kNone;
  PricedCliques covers_[2];
  Weights needed_;
  Vertices degree_, candidates_;  // The degree counts neighbours that still need a price.
  BucketQueue queue_;             // By that degree.
  std::vector<bool> passed_;
  Marks marks_;
  Groups homes_;  // Of each vertex, if there are groups.
};

}  // namespace repstab
