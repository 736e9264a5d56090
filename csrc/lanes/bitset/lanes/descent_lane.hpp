#pragma once

#include <optional>
#include <utility>

#include "lanes/bitset/planner.hpp"
#include "lanes/bitset/round.hpp"

namespace repstab::bitset {

// Algorithm 1's descending rounds. Each lowers the proven bound by a stride that is adjusted so
// that a round costs a few times as much as the one before. The first asks for a set that meets the
// bound, which is the quickest way to a planted optimum.
class DescentLane final : public PlannerLane {
 public:
  // With no proof in sight, its bound is what a stopped run reports.
  static constexpr LaneType kType{
      .name = "descent",
      .shares = {.plain = 0.3, .distant = 6, .cap = 0.006, .beyond_cap = 1'000'000, .ramp = 4e8},
      .runs_in_pieces = false};

  using PlannerLane::PlannerLane;

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    bound_ = std::min(bound_, planner_.bound());
    const auto gap = [&] { return bound_ - incumbent_.floor(lambda); };
    while (gap() > 0) {
      const bool same_plan = plan_ == &planner_.chooser.plan();
      if (!round_ || !same_plan || round_->floor() >= bound_ || round_->done()) begin(gap());
      const Work before = budget.spent();
      round_->advance(planner_.explorers, planner_.threads(), budget);
      cost_ += budget.spent() - before;
      budget.spend(Work{20} * plan_->graph.n());
      bound_ = std::min(bound_, plan_->bound());
      if (gap() == 1 || budget.exhausted() || planner_.context.control.stopped()) break;
    }
  }

  // One above the incumbent, its round would be the same as the proof's.
  Outlook outlook() const override {
    const bool idle = planner_.bound() <= incumbent_.value() + 1;
    return {idle ? Outlook::kIdle : Outlook::kRunning, kUnknownWork, planner_.is_parallel()};
  }

  // The floor of the round under way, or zero.
  Weight floor() const { return round_ ? round_->floor() : 0; }

 private:
  void begin(Weight gap) {
    if (plan_ != &planner_.chooser.plan()) {
      stride_ = 1;
    } else if (cost_ < 2 * previous_cost_) {
      stride_ += stride_ / 2 + 1 + gap / 64;
    } else if (cost_ > 4 * previous_cost_) {
      stride_ /= 2;
    }
    stride_ = std::clamp<Weight>(stride_, 1, std::max<Weight>(gap / 4, 1));
    previous_cost_ = std::exchange(cost_, 0);
    plan_ = &planner_.chooser.plan();
    round_.emplace(*plan_, planner_.chooser.tactics(), bound_ - stride_ + 1, incumbent_);
    round_->allow_symmetry(previous_cost_ / 2);
  }

  Plan* plan_ = nullptr;
  std::optional<Round> round_;
  Weight bound_ = kMaxTotalWeight, stride_ = 1;
  Work cost_ = 0, previous_cost_ = 0;
};

}  // namespace repstab::bitset
