// Simulated annealing with one move: a vertex enters the set and its neighbours leave. Each vertex
// knows what its move would lose, and a sweep looks at the losses of a block of vertices at once.
#pragma once

#include "graph/flagged_set.hpp"
#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace repstab {

class Annealer {
 public:
  // The graph and the weights must outlive it. It starts from the empty set.
  Annealer(const Graph& graph, const Weights& weights, std::uint64_t seed);

  void load(const std::vector<char>& holds, Meter& meter);

  // Goes on with a sweep over all vertices, until the meter is over. True if it has ended. A move
  // that loses `temperature` is made with a chance of 1/e, and at zero only gains are taken.
  bool sweep(double temperature, Meter& meter);

  Weight value() const { return value_; }
  bool holds(Vertex v) const { return loss_[v] >= kMember; }
  FlaggedSet set() const;

 private:
  using Loss = std::int32_t;
  static constexpr Loss kMember = 1 << 29;  // And twice this is added to the loss of a member.
  static constexpr int kBlock = 32;

  std::uint32_t candidates(Loss most) const;
  Work enter(Vertex v);
  Work leave(Vertex v);

  const Graph& graph_;
  const Weights& weights_;
  Random random_;
  double scale_ = 1;
  std::vector<Loss> scaled_;  // Weights, small enough for their sums to fit.
  std::vector<Loss> loss_;    // Of each vertex: its neighbours in the set, less itself.
  Vertices evicted_;
  Weight value_ = 0;
  Vertex cursor_ = 0;
};

}  // namespace repstab
