#pragma once

#include "heuristic/dense_search.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// One long walk of a local search. It proves nothing, so it needs a finite budget.
class WalkLane final : public Lane {
 public:
  WalkLane(std::unique_ptr<DenseSearch> walk, Control& control, Incumbent& incumbent)
      : walk_(std::move(walk)), control_(control), incumbent_(incumbent) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(control_, budget);
    walk_->run(meter, incumbent_, kMaxTotalWeight);
  }

 private:
  const std::unique_ptr<DenseSearch> walk_;
  Control& control_;
  Incumbent& incumbent_;
};

}  // namespace repstab
