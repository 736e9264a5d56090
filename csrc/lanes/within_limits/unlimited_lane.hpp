// Solves the graph without its limits, by all the lanes that know of none. Its bound holds with the
// limits too, and its sets are trimmed to fit. That decides a problem whose limits are loose.
#pragma once

#include "lanes/instance.hpp"
#include "limits/greedy.hpp"

namespace repstab::within_limits {

class UnlimitedLane final : public Lane {
 public:
  // Both must outlive it.
  UnlimitedLane(const Instance& instance, Incumbent& incumbent)
      : instance_(instance),
        graph_(instance.graph.lists()),
        weights_(instance.graph.weights()),
        incumbent_(incumbent),
        uses_(instance.limits, graph_.n()),
        engine_(instance.make_piece_engine(std::make_unique<GraphForms>(graph_, weights_),
                                           instance.context, own_)) {}

  Weight bound() const override { return std::max(own_.value(), engine_->bound()); }

  void advance(Weight lambda, Budget& budget) override {
    const Vertices allowed = incumbent_.vertices();
    own_.offer(weight_of(allowed, weights_), allowed);
    const Weight before = own_.value();
    engine_->advance(lambda, budget);
    if (own_.value() == before) return;
    Vertices order = own_.vertices();
    std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return weights_[v]; });
    const Vertices set = take_in_order(order, graph_, false, {instance_.limits, uses_});
    incumbent_.offer(weight_of(set, weights_), set);
    budget.spend(graph_.n() + 100 * std::ssize(order));
  }

  // It can end the search only while the limits have cost nothing.
  Outlook outlook() const override {
    if (engine_->bound() <= own_.value()) return {Outlook::kFinished};
    Outlook outlook = engine_->outlook();
    if (own_.value() <= incumbent_.value()) return outlook;
    return {Outlook::kStalled, kUnknownWork, outlook.parallel};
  }

  Weight value() const { return own_.value(); }

 private:
  const Instance& instance_;
  const Graph& graph_;
  const Weights& weights_;
  Incumbent& incumbent_;
  const Uses uses_;
  Incumbent own_;
  const std::unique_ptr<Engine> engine_;
};

}  // namespace repstab::within_limits
