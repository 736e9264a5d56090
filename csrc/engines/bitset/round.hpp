#pragma once

#include "engines/bitset/sweep.hpp"

namespace repstab::bitset {

// A round of Algorithm 1: pushes every subproblem whose bound reaches lambda below it, from the
// largest bound down.
class Round final : public Sweep {
 public:
  Round(Plan& plan, Tactics tactics, Weight lambda, Incumbent& incumbent)
      : Sweep(plan, incumbent, plan.layout(tactics)),
        bounds_(plan.bounds),
        lambda_(lambda),
        next_(plan.graph.n()) {}

  Weight floor() const override { return std::max(lambda_ - 1, incumbent_.value()); }

  // What was pruned stays pruned, so lambda can rise but not fall.
  void raise(Weight lambda) { lambda_ = std::max(lambda_, lambda); }

 private:
  Vertex next_subproblem(bool) override {
    while (next_ > 0) {
      if (bounds_[--next_] > floor()) return next_;
    }
    return -1;
  }

  void on_finished(Vertex u) override { bounds_[u] = std::min(bounds_[u], floor()); }

  Weights& bounds_;
  Weight lambda_;
  Vertex next_;
};

}  // namespace repstab::bitset
