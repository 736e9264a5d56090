#pragma once

#include "heuristic/dense_search.hpp"
#include "run/context.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// One long walk with edge weights, for unit weights. On codes it reaches sets that no annealing
// does. It proves nothing, so it needs a finite budget. The graph must outlive it.
class EdgeWeightLane final : public Lane {
 public:
  EdgeWeightLane(const Graph& graph, Context& context, Incumbent& incumbent)
      : walk_(make_edge_weight_search(graph, context.settings.seed)),
        context_(context),
        incumbent_(incumbent) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget);
    walk_->run(meter, incumbent_, kMaxTotalWeight);
  }

 private:
  const std::unique_ptr<DenseSearch> walk_;
  Context& context_;
  Incumbent& incumbent_;
};

}  // namespace repstab
