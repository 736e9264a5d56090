// Solves the components that a textbook algorithm solves: bipartite ones by a flow, and chordal
// ones by a pass over an elimination order. It comes before the reductions, which would take longer
// and may spoil both properties. What is left of the graph becomes a kernel.
#pragma once

#include <numeric>

#include "graph/edge_flow.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "lanes/instance.hpp"
#include "lanes/polynomial/components.hpp"

namespace repstab::polynomial {

class PolynomialLane final : public Lane {
 public:
  PolynomialLane(Instance& instance, Incumbent& incumbent)
      : instance_(instance),
        graph_(instance.graph.lists()),
        weights_(instance.graph.weights()),
        incumbent_(incumbent) {}

  Weight bound() const override { return bound_; }

  void advance(Weight, Budget& budget) override {
    Meter whole(instance_.context.control, budget, Until::kStopped);
    if (!components_ && !begin(whole)) return end();
    if (flow_) {
      Meter pausing(instance_.context.control, budget);
      const bool finished = flow_->advance(pausing);
      // No stable set holds both ends of an edge, so each unit of flow is weight that it misses.
      bound_ = std::min(bound_, total_ - flow_->value());
      if (!finished) return;
    }
    Vertices set = chordal_set(whole);
    if (flow_) add_bipartite_set(set, whole);
    if (!whole.over()) hand_over(std::move(set));
    end();
  }

  // Near a time limit, the search for sets runs beside a long flow.
  Outlook outlook() const override {
    const bool urgent = !instance_.context.is_late();
    return {ended_ ? Outlook::kFinished : urgent ? Outlook::kUrgent : Outlook::kRunning};
  }

 private:
  using enum EasyComponents::Kind;

  // A few small components are left to the reductions, which need no copy of the graph for them.
  static constexpr double kLeastPart = 0.25;

  // False if there is nothing to do.
  bool begin(Meter& meter) {
    components_.emplace(graph_, meter);
    const std::int64_t size = graph_.n() + 2 * graph_.m();
    const double least = instance_.may_simplify ? kLeastPart : 1;
    if (meter.over() || static_cast<double>(components_->size()) < least * size) return false;
    if (!components_->has_bipartite()) return true;

    const MemoryClaim claim(EdgeFlow::bytes_for(graph_.n(), graph_.m()));
    if (!claim) return false;
    if (instance_.graph.size() >= kLeastForGreedy) {
      offer_greedy_set(graph_, weights_, incumbent_, meter);
    }
    Weights supply(graph_.n()), room(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (components_->kind(v) == kLeft) supply[v] = weights_[v];
      if (components_->kind(v) == kRight) room[v] = weights_[v];
    }
    total_ = std::reduce(weights_.begin(), weights_.end());
    flow_.emplace(graph_, std::move(supply), std::move(room), meter);
    return !meter.over();
  }

  Vertices chordal_set(Meter& meter) const {
    const ChordalSubgraph& chordal = components_->chordal();
    meter.spend(chordal.work_of_best_set());
    const FlaggedSet set{chordal.best_set(gather(weights_, chordal.order()))};
    return gather(chordal.order(), set.vertices());
  }

  // The blocked senders, and the receivers that these leave free (König and Egerváry).
  void add_bipartite_set(Vertices& set, Meter& meter) const {
    std::vector<bool> excluded(graph_.n());
    Weight missed = 0;
    for (Vertex v : flow_->blocked_senders(meter)) {
      set.push_back(v);
      missed -= weights_[v];
      for (Vertex u : graph_.neighbours(v)) excluded[u] = true;
      if (meter.spend(10 + Work{2} * graph_.degree(v))) return;
    }
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (components_->kind(v) == kLeft || excluded[v]) missed += weights_[v];
      if (components_->kind(v) == kRight && !excluded[v]) set.push_back(v);
    }
    if (!meter.over() && missed != flow_->value()) {
      throw std::logic_error("internal error: a bipartite graph's set does not meet its bound");
    }
  }

  // Takes a best set of the easy components.
  void hand_over(Vertices set) {
    flow_.reset();
    const Weight value = weight_of(set, weights_);
    Vertices rest;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (!components_->is_easy(v)) rest.push_back(v);
    }
    if (rest.empty()) {
      incumbent_.offer(value, std::move(set));
      bound_ = value;
      return;
    }
    instance_.simplified = restricted_to(rest, instance_.graph, incumbent_, set);
    if (const FlaggedSet* witness = incumbent_.witness()) {
      const Weight outside = witness->within(rest, gather(weights_, rest)).weight;
      audit::require(value + outside >= witness->weight, "an easy component's set is too light");
    }
  }

  void end() {
    flow_.reset();
    components_.reset();
    ended_ = true;
  }

  Instance& instance_;
  const Graph& graph_;
  const Weights& weights_;
  Incumbent& incumbent_;
  std::optional<EasyComponents> components_;
  std::optional<EdgeFlow> flow_;
  Weight total_ = 0, bound_ = kMaxTotalWeight;
  bool ended_ = false;
};

}  // namespace repstab::polynomial
