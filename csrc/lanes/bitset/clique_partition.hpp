#pragma once

#include <utility>

#include "lanes/bitset/small_solver.hpp"

namespace repstab::bitset {

// An ordering that lists large cliques one after another, so that a greedy cover finds them again.
// Each is a largest clique of what is left, as far as a short exact search can tell.
class CliquePartition {
 public:
  // Vertices keep their places in `start` relative to the others of their clique.
  CliquePartition(const BitMatrix& graph, Vertices start, Context& context)
      : graph_(graph),
        inverse_(graph),
        left_(std::move(start)),
        solver_(context),
        control_(context.control) {
    inverse_.invert();
  }

  void advance(Budget& budget) {
    while (!done() && !budget.exhausted() && !control_.poll()) {
      Vertices clique = greedy_clique(budget);
      if (std::ssize(clique) < largest_) clique = searched_clique(budget);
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

  Work work_to_copy() const { return 800 * words_for(std::ssize(left_)) * graph_.words(); }

  // These two give places in `left_`.

  // A clique as large as the last one spares the search, and its copy of the matrix. This one grows
  // from the first vertex that is left, by the candidate that keeps the most candidates.
  Vertices greedy_clique(Budget& budget) const {
    const int words = graph_.words();
    Bits candidates(words);
    Vertices place(graph_.n()), clique;
    for (Vertex i = 0; Vertex v : left_) set_bit(candidates.data(), v), place[v] = i++;
    Work work = Work{2} * graph_.n();
    for (Vertex next = left_[0]; next >= 0 && work < work_to_copy();) {
      clique.push_back(place[next]);
      for (int i = 0; i < words; ++i) candidates[i] &= graph_.row(next)[i];
      if (std::ssize(clique) + count_bits(candidates.data(), words) < largest_) break;
      next = -1;
      int most = -1;
      for_each_bit(candidates.data(), words, [&](Vertex v) {
        const int kept = count_common(graph_.row(v), candidates.data(), words);
        if (kept > most || (kept == most && place[v] < place[next])) next = v, most = kept;
        work += 10 + 4 * words;
      });
    }
    budget.spend(work);
    return clique;
  }

  Vertices searched_clique(Budget& budget) {
    const BitMatrix rest = inverse_.induced(left_);
    budget.spend(work_to_copy());
    Budget effort(budget, std::min(kEffortPerPair * inverse_.n() * rest.n(), kMostEffort));
    return solver_.solve(rest, Weights(rest.n(), 1), 0, effort, largest_).vertices;
  }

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

  const BitMatrix& graph_;
  BitMatrix inverse_;
  Vertices left_;
  std::vector<Vertices> cliques_;
  Weight largest_ = kMaxTotalWeight;  // The size of the last clique, which the next cannot beat.
  SmallSolver solver_;
  Control& control_;
};

}  // namespace repstab::bitset
