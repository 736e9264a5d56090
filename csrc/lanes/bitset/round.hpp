#pragma once

#include <numeric>

#include "lanes/bitset/sweep.hpp"

namespace repstab::bitset {

// A round of Algorithm 1: pushes every subproblem whose bound reaches lambda below it, from the
// largest bound down.
class Round final : public Sweep {
 public:
  Round(Plan& plan, Tactics tactics, Weight lambda, Incumbent& incumbent)
      : Sweep(plan, incumbent, plan.layout(tactics)),
        bounds_(plan.bounds),
        lambda_(lambda),
        queue_(plan.graph.n()) {
    std::iota(queue_.begin(), queue_.end(), 0);
    // In a partition, equal bounds mark one clique, whose first vertices are the most promising.
    if (!tactics.reorder) std::ranges::reverse(queue_);
    std::ranges::stable_sort(queue_, {}, [&](Vertex u) { return bounds_[u]; });
  }

  Weight floor() const override { return incumbent_.floor(lambda_); }

  // What was pruned stays pruned, so lambda can rise but not fall.
  void raise(Weight lambda) { lambda_ = std::max(lambda_, lambda); }

 private:
  Vertex next_subproblem(bool) override {
    while (!queue_.empty()) {
      const Vertex u = queue_.back();
      queue_.pop_back();
      if (bounds_[u] > floor() && !is_under_way(u)) return u;
    }
    return -1;
  }

  void on_finished(Vertex u) override {
    bounds_[u] = std::min(bounds_[u], floor());
    plan_.audit_subproblem(u);
  }

  Weights& bounds_;
  Weight lambda_;
  Vertices queue_;  // The last comes first.
};

}  // namespace repstab::bitset
