#pragma once

#include <cmath>
#include <deque>

#include "lanes/bitset/sweep.hpp"

namespace repstab::bitset {

// Russian doll search: solves the graphs on 0..u exactly, for u = 0, 1, ..., and bounds each node
// by the doll that holds its candidates. It wins where clique covers are far from tight: on graphs
// made of loosely joined hard parts, and on some codes.
class Dolls final : public Sweep {
 public:
  // The plan's bounds become those of its prefixes.
  Dolls(Plan& plan, Tactics tactics, Incumbent& incumbent)
      : Sweep(
            plan, incumbent,
            {plan.graph, plan.weights, plan.unit, tactics, plan.witness.get(), plan.bounds.data()}),
        bounds_(plan.bounds) {}

  // Takes the work since the last call and guesses the work left, as if the cost kept growing with
  // the power of the doll's size that it has shown lately.
  double forecast(Work work) {
    const double spent =
        1.0 + static_cast<double>(work) + (history_.empty() ? 0 : history_.back().spent);
    history_.push_back({spent, solved_ + 1.0});
    if (8 * history_.front().spent > spent) return INFINITY;
    while (8 * history_[1].spent <= spent) history_.pop_front();
    const Mark &then = history_.front(), &now = history_.back();
    if (now.size == then.size) return INFINITY;
    const double power = std::log(now.spent / then.spent) / std::log(now.size / then.size);
    return spent * (std::pow(plan_.graph.n() / now.size, power) - 1);
  }

  // Takes the work since the last call. A doll that can only match the incumbent may hide such a
  // set very well. Once it has cost most of all the work, the incumbent's value serves as its
  // bound.
  void skip_if_stuck(Work work) {
    spent_ += work;
    if (std::exchange(last_seen_, solved_) != solved_) spent_before_ = spent_;
    if (spent_ <= 4 * spent_before_ || solved_ == plan_.graph.n()) return;
    if (best_ + plan_.weights[solved_] >= incumbent_.value()) on_found(incumbent_.value());
  }

  Vertex solved() const { return solved_; }
  Weight floor() const override { return best_.load(std::memory_order_relaxed); }

  // Goes on from dolls of the same plan, whose bounds the plan has taken.
  void resume(Vertex solved, Weight floor, const std::vector<Cell>& cells) {
    solved_ = solved;
    best_ = floor;
    const auto is_current = [&](const Cell& cell) { return cell.group == solved; };
    if (std::ranges::all_of(cells, is_current)) Sweep::resume(cells);
  }

 private:
  struct Mark {
    double spent, size;
  };

  Vertex next_subproblem(bool idle) override {
    return idle && solved_ < plan_.graph.n() ? solved_ : -1;
  }

  void on_found(Weight weight) override { best_ = std::max(best_.load(), weight); }
  void on_finished(Vertex) override { bounds_[solved_++] = best_; }

  Weights& bounds_;
  std::atomic<Weight> best_ = 0;
  Vertex solved_ = 0, last_seen_ = -1;
  Work spent_ = 0, spent_before_ = 0;  // In all, and before the current doll.
  std::deque<Mark> history_;
};

}  // namespace repstab::bitset
