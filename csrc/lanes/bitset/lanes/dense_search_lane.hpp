#pragma once

#include "lanes/bitset/lanes/transversal_lane.hpp"

namespace repstab::bitset {

// Local search on the matrix, with a walk for each thread.
class DenseSearchLane final : public PlannerLane {
 public:
  // A good set early shrinks the whole tree, so it may go beyond its cap at the start.
  static constexpr LaneType kType{
      .name = "dense_search",
      .shares = {.plain = 1, .promising = 4, .cap = 0.02, .beyond_cap = 3'000'000}};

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

  // Where transversal walks apply, neither kind is the better on all graphs. Beside a proof that is
  // near, only they go on.
  Outlook outlook() const override {
    const bool alone = transversal_.outlook().state == Outlook::kIdle;
    const bool promising = alone ? planner_.is_close() && !must_let_proof_pass(planner_, kType)
                                 : transversal_.is_hopeful() && !planner_.is_proof_near();
    return {promising ? Outlook::kPromising : Outlook::kRunning, kUnknownWork,
            planner_.is_parallel()};
  }

 private:
  const TransversalLane& transversal_;
  std::vector<std::unique_ptr<DenseSearch>> walks_;
};

}  // namespace repstab::bitset
