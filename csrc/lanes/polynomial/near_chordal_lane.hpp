// For a graph that is chordal but for a few edges, such as a schedule with some extra conflicts.
//
// It is a Lagrangian relaxation. When the best set of the chordal subgraph holds such an edge, a
// clique around the edge gets a price, which all its vertices pay out of their weights. That best
// set, plus the prices, is a bound. Each round moves the prices just far enough that one vertex of
// each clique is chosen. If a gap remains, most vertices lose more than that gap by being chosen,
// and the others become the kernel.
#pragma once

#include <numeric>

#include "lanes/instance.hpp"
#include "lanes/polynomial/chordal.hpp"

namespace repstab::polynomial {

class NearChordalLane final : public Lane {
 public:
  NearChordalLane(Instance& instance, Incumbent& incumbent)
      : instance_(instance),
        incumbent_(incumbent),
        subgraph_(std::in_place, instance.graph.lists()) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    Meter whole(instance_.context.control, budget, Until::kStopped);
    if (round_ == 0 && !begin(whole)) return subgraph_.reset();
    while (bound_ > incumbent_.floor(lambda) && round_ - last_gain_ <= kPatience &&
           round_ < kMostRounds) {
      take_round(whole);
      whole.flush();
      if (whole.over() || budget.exhausted()) return;
    }
    if (round_ > 0 && bound_ > incumbent_.value() && instance_.may_simplify) shrink(whole);
    subgraph_.reset();
  }

  Outlook outlook() const override { return {subgraph_ ? Outlook::kUrgent : Outlook::kFinished}; }

 private:
  static constexpr Weight kScale = 16;  // Prices are in such parts of a unit of weight.
  // It ends after kPatience rounds of which none closed one part in kLeastProgress of the gap.
  static constexpr int kPatience = 3, kLeastProgress = 20, kMostRounds = 40;
  static constexpr int kRoundsPerRepair = 4, kMostRepairPasses = 6;
  static constexpr double kMostKept = 0.5;  // Of the vertices, if the kernel is to be worth making.

  // False if the graph is not nearly chordal.
  bool begin(Meter& meter) {
    const GraphForms& graph = instance_.graph;
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (subgraph_->has_tried(v)) continue;
      if (!subgraph_->try_add(v, ChordalSubgraph::Edges::kNearlyAll, meter)) return false;
    }
    weights_ = gather(graph.weights(), subgraph_->order());
    // No price exceeds the heaviest weight, and no loss twice all weights and prices together.
    heaviest_ = std::ranges::max(weights_);
    const double all = 1.0 * std::reduce(weights_.begin(), weights_.end()) +
                       1.0 * kMostRounds * heaviest_ * std::ssize(subgraph_->left_out());
    return 4 * kScale * all <= kMaxTotalWeight;
  }

  Weights profits(const Weights& prices) const {
    Weights profits = weights_;
    for (Weight& profit : profits) profit *= kScale;
    for (int i = 0; i < std::ssize(prices); ++i) {
      for (Vertex v : cliques_[i]) profits[v] -= prices[i];
    }
    return profits;
  }

  void take_round(Meter& meter) {
    const Weights profit = profits(prices_);
    ChordalSubgraph::Losses losses;
    const FlaggedSet set{subgraph_->best_set(profit, &losses)};
    meter.spend(3 * subgraph_->work_of_best_set());
    const Weight bound =
        weight_of(set.vertices(), profit) + std::reduce(prices_.begin(), prices_.end());
    if (bound < lowest_) {
      if (lowest_ - bound > (bound - kScale * incumbent_.value()) / kLeastProgress)
        last_gain_ = round_;
      lowest_ = bound, best_prices_ = prices_;
      bound_ = bound / kScale;
    }
    repair(set, profit, losses, round_++ % kRoundsPerRepair == 0 ? kMostRepairPasses : 0, meter);
    move_prices(set, losses, meter);
  }

  void move_prices(const FlaggedSet& set, const ChordalSubgraph::Losses& losses, Meter& meter) {
    std::vector<bool> is_pushed(weights_.size());
    const auto move_price = [&](int i) {
      Weights gains;  // The rise in price at which each vertex would change sides.
      for (Vertex v : cliques_[i]) gains.push_back(losses.without[v] - losses.with[v]);
      std::partial_sort(gains.begin(), gains.begin() + 2, gains.end(), std::greater());
      const auto count = std::ranges::count_if(cliques_[i], [&](Vertex v) { return set.holds[v]; });
      meter.spend(50 + 10 * std::ssize(gains));
      if (count == 1) return;
      // Any change between the two highest is best, taken by itself. One that is just inside breaks
      // the tie, and disturbs the other cliques least.
      const Weight margin = std::clamp<Weight>((gains[0] - gains[1]) / 2, 1, kScale);
      const Weight change = count > 1 ? gains[1] + margin : gains[0] - margin;
      prices_[i] = std::clamp<Weight>(prices_[i] + change, 0, kScale * heaviest_);
      for (Vertex v : cliques_[i]) is_pushed[v] = is_pushed[v] || count > 1;
    };
    for (int i = 0; i < cliques_.size(); ++i) move_price(i);
    for (const auto& [u, v] : subgraph_->left_out()) {
      if (!set.holds[u] || !set.holds[v] || (is_pushed[u] && is_pushed[v])) continue;
      cliques_.add(clique_around(u, v, losses.with, meter));
      prices_.push_back(0);
      move_price(cliques_.size() - 1);
    }
  }

  // It takes first the vertices that are nearest to being chosen.
  Vertices clique_around(Vertex u, Vertex v, const Weights& losses, Meter& meter) const {
    const Graph& graph = instance_.graph.lists();
    const Vertices& order = subgraph_->order();
    Vertices clique{u, v}, common;
    std::ranges::set_intersection(graph.neighbours(order[u]), graph.neighbours(order[v]),
                                  std::back_inserter(common));
    meter.spend(Work{2} * graph.degree(order[u]) + Work{2} * graph.degree(order[v]));
    while (!common.empty() && !meter.spend(30 * std::ssize(common))) {
      const Vertex next =
          std::ranges::min(common, {}, [&](Vertex x) { return losses[subgraph_->place(x)]; });
      clique.push_back(subgraph_->place(next));
      std::erase_if(common, [&](Vertex x) { return !graph.adjacent(next, x); });
    }
    return clique;
  }

  // Of each edge within the set, bans the end that is missed least, and solves again. Offers what
  // is left after the last ban.
  void repair(FlaggedSet set, Weights profit, const ChordalSubgraph::Losses& losses, int passes,
              Meter& meter) {
    while (true) {
      bool stable = true;
      for (const auto& [u, v] : subgraph_->left_out()) {
        if (!set.holds[u] || !set.holds[v]) continue;
        const Vertex banned = losses.without[u] < losses.without[v] ? u : v;
        profit[banned] = set.holds[banned] = stable = false;
      }
      if (stable || passes-- == 0 || meter.spend(subgraph_->work_of_best_set())) break;
      set.holds = subgraph_->best_set(profit);
    }
    const Vertices places = set.vertices();
    incumbent_.offer(weight_of(places, weights_), gather(subgraph_->order(), places));
  }

  void shrink(Meter& meter) {
    ChordalSubgraph::Losses losses;
    const Weights profit = profits(best_prices_);
    const FlaggedSet set{subgraph_->best_set(profit, &losses)};
    meter.spend(3 * subgraph_->work_of_best_set());
    repair(set, profit, losses, kMostRepairPasses, meter);
    FlaggedSet kept = FlaggedSet::of(incumbent_.vertices(), instance_.graph.weights());
    for (Vertex i = 0; Vertex v : subgraph_->order()) {
      kept.holds[v] |= lowest_ - losses.with[i++] >= kScale * (kept.weight + 1);
    }
    if (const FlaggedSet* witness = incumbent_.witness();
        witness && witness->weight > kept.weight) {
      audit::require(
          std::ranges::all_of(witness->vertices(), [&](Vertex v) { return kept.holds[v]; }),
          "a chordal relaxation rules out a vertex of a better set");
    }
    Vertices vertices = kept.vertices();
    if (std::ssize(vertices) <= kMostKept * std::ssize(weights_))
      instance_.kept = std::move(vertices);
  }

  Instance& instance_;
  Incumbent& incumbent_;
  std::optional<ChordalSubgraph> subgraph_;  // Until the lane has ended.
  Weights weights_;                          // By place.
  Weight heaviest_ = 0;
  Groups cliques_;  // Of places.
  Weights prices_, best_prices_;
  Weight bound_ = kMaxTotalWeight, lowest_ = kMaxTotalWeight;  // The second is scaled.
  int round_ = 0, last_gain_ = 0;
};

}  // namespace repstab::polynomial
