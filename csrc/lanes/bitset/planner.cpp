#include "lanes/bitset/planner.hpp"

#include "decompose/greedy.hpp"
#include "lanes/bitset/orderings.hpp"

namespace repstab::bitset {

Planner::Planner(const BitMatrix& matrix, const Weights& vertex_weights, const Scheduler& scheduler,
                 Context& shared, Incumbent& incumbent, Budget& budget)
    : graph(matrix),
      weights(vertex_weights),
      context(shared),
      scheduler_(scheduler),
      incumbent_(incumbent) {
  Plan& plan = add_plan(degeneracy_order, budget);
  if (!is_cut_short(plan)) {
    const Vertices set = greedy_stable_set(plan.graph, all_of(graph.n()));
    incumbent.offer(weight_of(set, plan.weights), gather(plan.order, set));
  } else {
    const Vertices set = greedy_stable_set(graph, all_of(graph.n()));
    incumbent.offer(weight_of(set, weights), set);
  }

  for (Vertex v = 0; v < graph.n() && degrees < 1 << 24; ++v) degrees += graph.degree(v);
  tactics_ = default_tactics(plan.unit);
  tactics_.reduce = degrees <= kMostMeanDegreeToReduce * graph.n();
  chooser.add(plan, tactics_);
  if (!plan.unit) chooser.add(plan, {.patience = 0, .reduce = tactics_.reduce});
}

Plan& Planner::add_plan(const Ordering& ordering, Budget& budget) {
  Meter meter(context.control, budget, Until::kStopped);
  Vertices order = ordering(graph, weights, meter);
  Plan& plan = *plans_.emplace_back(
      std::make_unique<Plan>(graph, weights, std::move(order), incumbent_.witness(), meter));
  if (meter.over()) cut_short_ = &plan;
  root_bound_ = std::min(root_bound_, plan.bound());
  return plan;
}

Plan& Planner::add_plan(const Vertices& order, Budget& budget) {
  return add_plan([&](auto&&...) { return order; }, budget);
}

}  // namespace repstab::bitset
