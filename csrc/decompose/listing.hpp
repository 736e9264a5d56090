// The whole decomposition, for callers who solve the subproblems themselves.
//
// Together the subproblems hold each pair of vertices that is no edge. For a sparse graph that is
// far more than the graph itself, so there each is made only when it is asked for, from adjacency
// lists. A dense graph has them all made at once, in parallel, from a matrix. Both ways give the
// same result.
#pragma once

#include "graph/graph.hpp"
#include "run/context.hpp"

namespace repstab {

class Listing {
 public:
  struct Entry {
    Vertices vertices() const;  // Ascending.

    Vertex representative;
    Weight bound;  // Its weight and the prices.
    // Clique i of the cover is members[ends[i - 1] .. ends[i]).
    Vertices members;
    std::vector<int> ends;
    Weights prices;
  };

  // No weight may be negative. After a stop the listing must not be used. Throws
  // std::invalid_argument if memory is too small.
  Listing(const Graph& graph, const Weights& weights, Context& context);

  const Vertices& order() const { return order_; }
  const Vertices& dominated() const { return dominated_; }

  // The subproblems, in the order of their representatives. Any thread may ask.
  std::size_t size() const { return representatives_.size(); }
  Entry entry(std::size_t index) const;

  // As `entry`, but frees what is stored of it, so it must not be asked for again.
  Entry take_entry(std::size_t index);

  // The work of making the listing, apart from the covers and the set T of a dense graph.
  Work work() const { return work_; }

 private:
  void build_from_matrix(const Graph& graph, const Weights& weights, Context& context,
                         Meter& meter);
  void build_from_lists(const Graph& graph, const Weights& weights, Meter& meter);
  void renumber(const Weights& weights);
  void record(Vertex v, bool dominated);
  Entry cover_by_lists(Vertex u) const;
  void add_clique(Entry& entry, const Vertices& clique, Weight price) const;

  Vertices order_, dominated_;
  Work work_ = 0;

  // From here on, vertices are numbered by the ordering read backwards.
  Vertices names_, representatives_;
  Weights weights_;
  Graph lists_;                 // Of a sparse graph.
  std::vector<Entry> entries_;  // Of a dense one, by representative.
};

// Throws std::invalid_argument unless all the subproblems fit into memory at once.
void require_memory_for_subproblems(const Graph& graph);

}  // namespace repstab
