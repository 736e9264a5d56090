// The worker's side of a cluster.
#pragma once

#include <mutex>

#include "frontier/frontier.hpp"
#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"
#include "run/context.hpp"

namespace repstab {

// What comes back from a slice of work.
struct Yield {
  Frontier rest;  // One tree of the cells that are left, and a set if one beat the floor.
  Work work = 0;
};

// The graph that the tasks of one ledger refer to. Any number of threads may work on it at once.
class SharedGraph {
 public:
  SharedGraph(Graph lists, bool for_cliques, Weights vertex_weights)
      : graph(std::move(lists)), clique(for_cliques), weights(std::move(vertex_weights)) {}

  // Pushes the cells of `task` below lambda, for about `seconds` or until it finds a better set. It
  // goes on beyond that until it has made some progress, unless the context is stopped.
  Yield work_on(Tree task, Weight lambda, double seconds, Context& context) const;

  const Graph graph;
  const bool clique;
  const Weights weights;

 private:
  // Of a stable set query, and empty where it would be far larger than the lists.
  const BitMatrix& matrix() const;

  mutable std::once_flag made_;
  mutable BitMatrix matrix_;
};

}  // namespace repstab
