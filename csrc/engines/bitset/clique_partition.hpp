#pragma once

#include <utility>

#include "engines/bitset/small_solver.hpp"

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
      Budget effort(budget, std::min(kEffortPerPair * inverse_.n() * rest.n(), kMostEffort));
      Vertices clique = solver_.solve(rest, Weights(rest.n(), 1), 0, effort, largest_).vertices;
      budget.spend(400 * rest.words() * inverse_.words());
      std::sort(clique.begin(), clique.end());
      for (Vertex& i : clique) i = std::exchange(left_[i], -1);
      std::erase(left_, -1);
      largest_ = std::ssize(clique);
      cliques_.push_back(std::move(clique));
      if (done()) dissolve_leftovers(budget);
    }
  }

  bool done() const { return left_.empty(); }

  Vertices order() const {
    Vertices order;
    for (const Vertices& clique : cliques_) order.insert(order.end(), clique.begin(), clique.end());
    return order;
  }

 private:
  static constexpr Work kEffortPerPair = 10, kMostEffort = 10'000'000;
  static constexpr int kMostLeftovers = 8;  // Vertices.

  // A greedy choice can leave a few vertices over, as tiny last cliques. They are moved into the
  // earlier cliques where that is possible.
  void dissolve_leftovers(Budget& budget) {
    for (auto spare = kMostLeftovers - std::ssize(cliques_.back()); spare >= 0;
         spare -= std::ssize(cliques_.back())) {
      std::vector<Vertices> others(cliques_.begin(), cliques_.end() - 1);
      for (Vertex v : cliques_.back()) {
        if (!insert(v, others, true, budget)) return;
      }
      cliques_ = std::move(others);
    }
  }

  // Puts v into a clique whose vertices are all its neighbours. With `may_push`, it may also take
  // the place of the only non-neighbour in a clique, if that vertex fits into another clique.
  bool insert(Vertex v, std::vector<Vertices>& cliques, bool may_push, Budget& budget) const {
    budget.spend(inverse_.n());
    const auto is_outsider = [&](Vertex u) { return u == v || test_bit(inverse_.row(v), u); };
    for (Vertices& clique : cliques) {
      const auto outsiders = std::ranges::count_if(clique, is_outsider);
      if (outsiders == 0) {
        clique.push_back(v);
        return true;
      }
      if (outsiders > 1 || !may_push || clique.size() == 1) continue;
      Vertex& outsider = *std::ranges::find_if(clique, is_outsider);
      if (insert(outsider, cliques, false, budget)) {
        outsider = v;
        return true;
      }
    }
    return false;
  }

  BitMatrix inverse_;
  Vertices left_;
  std::vector<Vertices> cliques_;
  Weight largest_ = kMaxTotalWeight;  // The size of the last clique, which the next cannot beat.
  SmallSolver solver_;
  Control& control_;
};

}  // namespace repstab::bitset
