// A chordal graph has no cycle of four vertices or more without a chord. Interval graphs are
// chordal, so schedules of jobs at fixed times are.
#pragma once

#include "graph/bucket_queue.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab::polynomial {

// A chordal subgraph, grown component by component. Its vertices are named by their places in an
// order in which the earlier neighbours of each are a clique. The graph must outlive it.
class ChordalSubgraph {
 public:
  enum class Edges { kAll, kNearlyAll };

  // For each place: how much lighter than the best set is the best one with it, and without it.
  struct Losses {
    Weights with, without;
  };

  explicit ChordalSubgraph(const Graph& graph) : graph_(graph) {}

  // Adds the component of `start`, if so many of its edges make a chordal graph. It gives up as
  // soon as that looks unlikely, or when the meter runs out. Each component may be tried once.
  bool try_add(Vertex start, Edges wanted, Meter& meter);

  bool has_tried(Vertex v) const { return !state_.empty() && state_[v] < 0; }
  Vertex place(Vertex v) const { return ~state_[v]; }
  const Vertices& order() const { return order_; }
  const std::vector<std::pair<Vertex, Vertex>>& left_out() const { return left_out_; }  // Edges.

  // A heaviest stable set, for weights of any sign. Weights and flags are by place.
  std::vector<char> best_set(Weights weights, Losses* losses = nullptr) const;
  Work work_of_best_set() const { return 20 * std::ssize(order_) + 2 * std::ssize(earlier_); }

 private:
  std::span<const Vertex> earlier(Vertex place) const {
    return {earlier_.data() + starts_[place], earlier_.data() + starts_[place + 1]};
  }
  void mark_clique_of(Vertex place);
  std::ptrdiff_t partition_clique(Vertices& places, Work& work);
  Losses find_losses(const Weights& unpaid) const;

  const Graph& graph_;
  Vertices order_;
  Vertices earlier_;  // The lists of all places, end to end.
  std::vector<std::size_t> starts_{0};
  std::vector<std::pair<Vertex, Vertex>> left_out_;

  Vertices state_;  // Of a vertex: how many neighbours have a place, or once it has one, ~place.
  Vertices marks_;  // Of a place: the last one whose clique it was seen to be in.
  BucketQueue queue_;
  std::int64_t flaws_ = 0;  // The vertices that have lost an edge.
};

}  // namespace repstab::polynomial
