// The worker's side of a cluster.
#pragma once

#include <mutex>

#include "frontier/frontier.hpp"
#include "graph/bit_matrix.hpp"
#include "lanes/improve/pieces.hpp"
#include "run/budget.hpp"
#include "run/context.hpp"

namespace repstab {

// What comes back from a slice of work.
struct Yield {
  Frontier rest;  // The cells that are left, if any were given, and a set if one was found.
  Work work = 0;
};

// The graph that the tasks of one ledger refer to. Any number of threads may work on it at once.
class SharedGraph {
 public:
  SharedGraph(Graph lists, bool for_cliques, Weights vertex_weights)
      : graph(std::move(lists)), clique(for_cliques), weights(std::move(vertex_weights)) {}

  // Works on a task of a ledger for about `seconds`.
  Yield work_on(Frontier task, Weight lambda, double seconds, const EngineMaker& make,
                Context& context) const;

  const Graph graph;
  const bool clique;
  const Weights weights;

 private:
  // A local search, which keeps what it has learnt from one task to the next.
  struct Searcher;

  // Pushes the cells below lambda, until the time is up or it finds a better set. It goes on beyond
  // that until it has made some progress, unless the context is stopped.
  Yield search(Tree task, Weight lambda, double seconds, Context& context) const;

  Yield improve(const Vertices& set, double seconds, const EngineMaker& make,
                Context& context) const;

  // Of a stable set query, and empty where it would be far larger than the lists.
  const BitMatrix& matrix() const;

  mutable std::once_flag made_;
  mutable BitMatrix matrix_;
  mutable std::mutex mutex_;
  mutable std::vector<std::shared_ptr<Searcher>> idle_searchers_;
};

}  // namespace repstab
