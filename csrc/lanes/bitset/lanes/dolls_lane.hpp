#pragma once

#include <optional>

#include "lanes/bitset/dolls.hpp"
#include "lanes/bitset/orderings.hpp"
#include "lanes/bitset/planner.hpp"

namespace repstab::bitset {

// A second proof, by Russian dolls on a plan of their own.
class DollsLane final : public PlannerLane {
 public:
  static constexpr LaneType kType{.name = "dolls",
                                  .shares = {.plain = 0.6, .distant = 0.3, .cap = 0.01}};

  using PlannerLane::PlannerLane;

  Weight bound() const override {
    return dolls_ && dolls_->done() ? dolls_->floor() : planner_.root_bound();
  }

  void advance(Weight, Budget& budget) override {
    if (!dolls_) {
      begin(planner_.add_plan(planner_.first_plan().unit ? cluster_order : lightest_order, budget));
    }
    const Work before = budget.spent();
    dolls_->advance(planner_.explorers, planner_.threads(), budget);
    dolls_->skip_if_stuck(budget.spent() - before);
    work_left_ = kDollsOptimism * dolls_->forecast(budget.spent() - before);
  }

  Outlook outlook() const override {
    return {Outlook::kRunning, work_left_, planner_.is_parallel()};
  }

  // Both are null until the dolls have begun.
  const Plan* plan() const { return plan_; }
  const Dolls* dolls() const { return dolls_ ? &*dolls_ : nullptr; }

  Dolls& begin(Plan& plan) {
    plan_ = &plan;
    return dolls_.emplace(plan, planner_.fixed_order(), incumbent_);
  }

 private:
  static constexpr double kDollsOptimism = 2;  // Their forecast tends to be low by this factor.

  const Plan* plan_ = nullptr;
  std::optional<Dolls> dolls_;
  double work_left_ = kUnknownWork;
};

}  // namespace repstab::bitset
