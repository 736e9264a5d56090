// The graph that reductions work on. Removed vertices linger in the lists of their neighbours until
// those are next read. Edges are only ever added together with a new vertex, whose number is the
// highest so far, so the lists stay sorted.
#pragma once

#include <array>
#include <deque>
#include <memory>
#include <optional>

#include "frontier/lifting.hpp"
#include "graph/flagged_set.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

class ShrinkingGraph {
 public:
  // Each tier of rules has its own queue of the vertices whose surroundings changed.
  static constexpr int kTiers = 3;

  // If the meter runs out, the graph is of no use.
  ShrinkingGraph(const Graph& graph, const Weights& weights, Meter& meter);

  // Vertices are numbered below this, removed ones included.
  Vertex limit() const { return static_cast<Vertex>(nodes_.size()); }
  Vertex order() const { return order_; }
  std::int64_t edges() const;  // It counts them.
  bool has(Vertex v) const { return flags_[v] & kAlive; }
  Vertex degree(Vertex v) const { return nodes_[v].degree; }
  Weight weight(Vertex v) const { return nodes_[v].weight; }

  // The optimum of the first graph is the offset plus the optimum of this one. The offset and the
  // total weight add up to at most kMaxTotalWeight.
  Weight offset() const { return offset_; }
  Weight total_weight() const { return total_; }
  void gain(Weight weight) { offset_ += weight; }

  // Valid until a neighbour is removed and the list is read again.
  std::span<const Vertex> neighbours(Vertex v) {
    if (nodes_[v].size != nodes_[v].degree) tidy(v);
    work += nodes_[v].size;
    return {nodes_[v].list, static_cast<std::size_t>(nodes_[v].size)};
  }

  // The neighbours among as many removed vertices at most: for scans that may end early.
  std::span<const Vertex> rough_neighbours(Vertex v) {
    if (nodes_[v].size / 2 > nodes_[v].degree) tidy(v);
    return {nodes_[v].list, static_cast<std::size_t>(nodes_[v].size)};
  }

  bool adjacent(Vertex u, Vertex v) {
    if (nodes_[u].size > nodes_[v].size) std::swap(u, v);
    work += 3;
    return std::binary_search(nodes_[u].list, nodes_[u].list + nodes_[u].size, v);
  }

  void remove(Vertex v);
  void take(Vertex v);  // Puts v in the solution.
  void set_weight(Vertex v, Weight weight);
  Vertex add(Weight weight, std::span<const Vertex> ascending_neighbours);

  // The next vertex that waits for a tier, or -1.
  Vertex next(int tier);
  void revisit_all(int tier) { sweep_[tier] = 0; }

  // Stable sets that go along: a first solution, and the witness of an audit. Each rule keeps them
  // stable, and keeps their weight plus the offset from falling.
  std::optional<FlaggedSet> start, witness;

  template <class Visit>
  void for_each_carried(Visit visit) {
    if (start) visit(*start);
    if (witness) visit(*witness);
  }

  // Puts v into a carried set, in place of its neighbours.
  void swap_in(FlaggedSet& set, Vertex v);

  Lifting lifting;
  Work work = 0;  // List entries read, roughly.

 private:
  struct Node {
    Vertex* list;
    Weight weight;
    Vertex size, capacity, degree;
  };
  static constexpr unsigned char kAlive = 1 << kTiers;
  static constexpr int kLookAhead = 26;
  static constexpr Vertex kLargeOrder = 100'000;  // Smaller graphs stay in the cache.

  void add_block(std::size_t least);
  Vertex* allocate(std::size_t size);
  void fetch(Vertex v) const {
    prefetch(&nodes_[v]);
    prefetch(&flags_[v]);
  }
  template <class Coming>
  void fetch_ahead(Coming coming) const;
  void tidy(Vertex v);
  void touch(Vertex v);

  std::vector<Node> nodes_;
  std::vector<unsigned char> flags_;  // kAlive, and a bit for each queue that holds the vertex.
  std::vector<std::unique_ptr<Vertex[]>> blocks_;
  std::span<Vertex> spare_;
  std::array<std::deque<Vertex>, kTiers> queues_;
  std::array<Vertex, kTiers> sweep_{};  // Vertices from here on wait too, outside the queue.
  Vertex order_ = 0;
  Weight offset_ = 0, total_ = 0;
};

}  // namespace repstab
