#pragma once

#include <utility>

#include "engines/bitset/bitset_engine.hpp"

namespace repstab::bitset {

// An ordering that lists large cliques one after another, so that a greedy cover finds them again.
// Each is a largest clique of what is left, as far as a short exact search can tell.
class CliquePartition {
 public:
  // Vertices keep their places in `start` relative to the others of their clique.
  CliquePartition(const BitMatrix& graph, Vertices start, Context& context)
      : inverse_(graph), left_(std::move(start)), solver_(context), control_(context.control) {
    inverse_.invert();
  }

  void advance(Budget& budget) {
    while (!done() && !budget.exhausted() && !control_.poll()) {
      const BitMatrix rest = inverse_.induced(left_);
      Budget effort(kEffortPerPair * inverse_.n() * rest.n());
      Vertices clique = solver_.solve(rest, Weights(rest.n(), 1), 0, effort, largest_).vertices;
      budget.spend(effort.spent() + 400 * rest.words() * inverse_.words());
      std::sort(clique.begin(), clique.end());
      for (Vertex i : clique) order_.push_back(std::exchange(left_[i], -1));
      std::erase(left_, -1);
      largest_ = std::ssize(clique);
    }
  }

  bool done() const { return left_.empty(); }
  const Vertices& order() const { return order_; }

 private:
  static constexpr Work kEffortPerPair = 10;

  BitMatrix inverse_;
  Vertices left_, order_;
  Weight largest_ = kMaxTotalWeight;  // The size of the last clique, which the next cannot beat.
  SmallSolver solver_;
  Control& control_;
};

}  // namespace repstab::bitset
