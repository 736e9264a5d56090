#pragma once

#include "engines/bitset/planner.hpp"
#include "engines/bitset/symmetry.hpp"

namespace repstab::bitset {

// Looks for the orbits of the graph. An attempt that is cut short is made again, with more work.
class SymmetryLane final : public Lane {
 public:
  SymmetryLane(Incumbent&, Planner& planner) : planner_(planner) {}

  void advance(Weight, Budget& budget) override {
    const Work earlier = std::min(planner_.spent(LaneKind::kSymmetry), planner_.total());
    Budget attempt(budget, std::max(kGrowth * earlier, planner_.total()));
    Meter meter(planner_.context.control, attempt);
    Vertices labels = find_orbits(planner_.graph, planner_.weights, meter);
    const bool found = has_orbits(labels);
    symmetric_ |= found;
    if (meter.over()) return;
    finish();
    if (!found) return;
    planner_.chooser.use_orbits(planner_.orbits = std::move(labels));
    ++planner_.revision;
    planner_.next_sampling = 0;
  }

  // Once an attempt has found some symmetry, the rest is likely to pay for itself.
  Outlook outlook() const override {
    return {done_ ? Outlook::kFinished : symmetric_ ? Outlook::kPromising : Outlook::kRunning};
  }

  bool done() const { return done_; }
  void finish() { done_ = true; }

 private:
  static constexpr Work kGrowth = 4;

  Planner& planner_;
  bool done_ = false, symmetric_ = false;
};

}  // namespace repstab::bitset
