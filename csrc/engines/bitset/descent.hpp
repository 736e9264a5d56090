#pragma once

#include <optional>
#include <utility>

#include "engines/bitset/chooser.hpp"
#include "engines/bitset/round.hpp"

namespace repstab::bitset {

// Algorithm 1's descending rounds. Each lowers the proven bound by a stride that is adjusted so
// that a round costs a few times as much as the one before. The first asks for a set that meets the
// bound, which is the quickest way to a planted optimum.
class Descent {
 public:
  explicit Descent(Incumbent& incumbent) : incumbent_(incumbent) {}

  // Works on the current round, or on a new one below `bound`. Returns a proven bound.
  Weight advance(const Chooser& chooser, Weight bound, Weight floor, Crew& crew, int workers,
                 Budget& budget) {
    const bool same_plan = plan_ == &chooser.plan();
    if (!round_ || !same_plan || round_->floor() >= bound || round_->done()) {
      const Weight gap = bound - floor;
      if (!same_plan) {
        stride_ = 1;
      } else if (cost_ < 2 * previous_cost_) {
        stride_ += stride_ / 2 + 1 + gap / 64;
      } else if (cost_ > 4 * previous_cost_) {
        stride_ /= 2;
      }
      stride_ = std::clamp<Weight>(stride_, 1, std::max<Weight>(gap / 4, 1));
      previous_cost_ = std::exchange(cost_, 0);
      plan_ = &chooser.plan();
      round_.emplace(*plan_, chooser.tactics(), bound - stride_ + 1, incumbent_);
      round_->allow_symmetry(previous_cost_ / 2);
    }
    const Work before = budget.spent();
    round_->advance(crew, workers, budget);
    cost_ += budget.spent() - before;
    budget.spend(20 * plan_->graph.n());
    return std::min(bound, plan_->bound());
  }

  // The floor of the round under way, or zero.
  Weight floor() const { return round_ ? round_->floor() : 0; }

 private:
  Incumbent& incumbent_;
  Plan* plan_ = nullptr;
  std::optional<Round> round_;
  Weight stride_ = 1;
  Work cost_ = 0, previous_cost_ = 0;
};

}  // namespace repstab::bitset
