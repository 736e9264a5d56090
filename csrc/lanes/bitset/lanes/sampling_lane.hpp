#pragma once

#include "lanes/bitset/lanes/descent_lane.hpp"

namespace repstab::bitset {

// From time to time, estimates the tree of each plan and moves the proof to the cheapest.
class SamplingLane final : public PlannerLane {
 public:
  static constexpr LaneType kType{.name = "sampling"};  // It is urgent when due, and else idle.

  SamplingLane(Incumbent& incumbent, Planner& planner, const DescentLane& descent)
      : PlannerLane(incumbent, planner), descent_(descent) {}

  void advance(Weight lambda, Budget& budget) override {
    const Work total = planner_.total(), before = budget.spent();
    const Weight floor = incumbent_.floor(lambda);
    choose_for(floor, budget);
    if (!planner_.context.control.stopped()) planner_.proof_left = planner_.chooser.estimate();
    // Far from any proof, what counts is the plan that suits the descent.
    const double hopeless = kOutOfSight * kOutOfSight * static_cast<double>(total);
    if (planner_.proof_left > hopeless && descent_.floor() > floor) {
      choose_for(descent_.floor(), budget);
    }
    planner_.next_sampling =
        std::max(kSamplingGrowth * total, total + kWorkPerSampling * (budget.spent() - before));
  }

  Outlook outlook() const override {
    return {planner_.total() >= planner_.next_sampling ? Outlook::kUrgent : Outlook::kIdle};
  }

 private:
  // The trees are sampled again when the work has grown so many times, and the search has had the
  // second number of units for each that the last sampling took.
  static constexpr Work kSamplingGrowth = 3, kWorkPerSampling = 10;

  void choose_for(Weight floor, Budget& budget) {
    planner_.explorers.reserve(1);
    planner_.revision +=
        planner_.chooser.probe(floor, planner_.total(), planner_.explorers[0], budget);
  }

  const DescentLane& descent_;
};

}  // namespace repstab::bitset
