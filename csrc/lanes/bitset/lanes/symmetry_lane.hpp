#pragma once

#include <optional>

#include "lanes/bitset/planner.hpp"
#include "lanes/bitset/symmetry.hpp"

namespace repstab::bitset {

// Looks for the orbits of the graph. It pauses between steps, and a step that outlasts all the work
// so far is cut short and taken again later.
class SymmetryLane final : public PlannerLane {
 public:
  static constexpr LaneType kType{.name = "symmetry",
                                  .shares = {.plain = 1, .promising = 4, .cap = 0.1},
                                  .runs_in_pieces = false};

  using PlannerLane::PlannerLane;

  void advance(Weight, Budget& budget) override {
    if (!finder_) finder_.emplace(planner_.graph, planner_.weights);
    while (take_step(budget) && !finder_->done() && !budget.exhausted()) {
    }
    Vertices labels = finder_->labels();
    symmetric_ = has_orbits(labels);
    if (!finder_->done()) return;
    finish();
    if (!symmetric_) return;
    planner_.chooser.use_orbits(planner_.orbits = std::move(labels));
    ++planner_.revision;
    planner_.next_sampling = 0;
  }

  // Once it has found some symmetry, the rest is likely to pay for itself.
  Outlook outlook() const override {
    return {done_ ? Outlook::kFinished : symmetric_ ? Outlook::kPromising : Outlook::kRunning};
  }

  bool done() const { return done_; }
  void finish() { done_ = true, finder_.reset(); }

 private:
  // False if it was cut short.
  bool take_step(Budget& budget) {
    Budget attempt(budget, planner_.total());
    Meter meter(planner_.context.control, attempt);
    finder_->step(meter);
    return !meter.over();
  }

  std::optional<OrbitFinder> finder_;
  bool done_ = false, symmetric_ = false;
};

}  // namespace repstab::bitset
