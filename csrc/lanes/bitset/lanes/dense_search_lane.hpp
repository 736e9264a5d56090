#pragma once

#include "lanes/bitset/lanes/transversal_lane.hpp"

namespace repstab::bitset {

// Local search on the matrix, with a walk for each thread.
class DenseSearchLane final : public PlannerLane {
 public:
  // A good set early shrinks the whole tree, so it may go beyond its cap at the start.
  static constexpr LaneType kType{
      .name = "dense_search",
      .shares = {.plain = 1, .promising = 1.5, .cap = 0.02, .beyond_cap = 3'000'000}};

  DenseSearchLane(Incumbent& incumbent, Planner& planner, const TransversalLane& transversal)
      : PlannerLane(incumbent, planner), transversal_(transversal) {}

  void advance(Weight, Budget& budget) override {
    const int count = planner_.threads();
    while (std::ssize(walks_) < count) {
      walks_.push_back(make_dense_search(planner_.graph, planner_.weights, planner_.random.next()));
    }
    const Weight before = incumbent_.value();
    planner_.context.pool.run(count, [&](int worker) {
      Meter meter(planner_.context.control, budget);
      walks_[worker]->run(meter, incumbent_, planner_.bound());
    });
    if (incumbent_.value() > before) planner_.sample_soon();
  }

  // Where transversal walks apply, they are far more likely to meet the bound.
  Outlook outlook() const override {
    const bool promising = planner_.is_close() && transversal_.outlook().state == Outlook::kIdle;
    return {promising ? Outlook::kPromising : Outlook::kRunning, kUnknownWork,
            planner_.is_parallel()};
  }

 private:
  const TransversalLane& transversal_;
  std::vector<std::unique_ptr<DenseSearch>> walks_;
};

}  // namespace repstab::bitset
