#pragma once

#include <cmath>
#include <optional>

#include "lanes/bitset/lanes/symmetry_lane.hpp"
#include "lanes/bitset/round.hpp"

namespace repstab::bitset {

// One round just above the incumbent, on the plan that sampling says is cheapest.
class ProofLane final : public PlannerLane {
 public:
  static constexpr LaneType kType{
      .name = "proof", .reported_as = "bitset", .shares = {.plain = 1, .distant = 0.3}};

  using PlannerLane::PlannerLane;

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    if (!round() || round_->floor() > incumbent_.floor(lambda)) begin(lambda);
    round_->raise(lambda);
    const Work before = budget.spent();
    round_->advance(planner_.explorers, planner_.threads(), budget);
    planner_.proof_left -= static_cast<double>(budget.spent() - before);
    bound_ = std::min(bound_, planner_.chooser.plan().bound());
  }

  Outlook outlook() const override {
    // A proof that is overdue is taken to need as much again.
    return {Outlook::kRunning, std::abs(planner_.proof_left), planner_.is_parallel()};
  }

  // The round under way on the favourite plan, or null.
  const Round* round() const {
    return round_ && revision_ == planner_.revision ? &*round_ : nullptr;
  }

  void resume(Weight floor, const std::vector<Cell>& cells) {
    begin(floor + 1);
    round_->resume(cells);
  }

 private:
  // The search for the symmetries of nodes may cost a few times what that of the root did, and a
  // part of the proof.
  static constexpr Work kSymmetryPerRoot = 6;
  static constexpr double kPartForSymmetry = 1.0 / 8, kMostForSymmetry = 1e10;

  void begin(Weight lambda) {
    revision_ = planner_.revision;
    round_.emplace(planner_.chooser.plan(), planner_.chooser.tactics(), lambda, incumbent_);
    const double part = std::clamp(kPartForSymmetry * planner_.proof_left, 0.0, kMostForSymmetry);
    const Work root = std::min<Work>(planner_.spent(SymmetryLane::kType), kMostForSymmetry);
    round_->allow_symmetry(kSymmetryPerRoot * root + static_cast<Work>(part));
  }

  std::optional<Round> round_;
  int revision_ = 0;
  Weight bound_ = kMaxTotalWeight;
};

}  // namespace repstab::bitset
