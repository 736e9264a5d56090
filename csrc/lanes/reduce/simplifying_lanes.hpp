// The lanes that replace a graph by the parts of a kernel: splitting, and the reductions. They
// leave it in Instance::simplified.
#pragma once

#include "heuristic/sparse_greedy.hpp"
#include "lanes/instance.hpp"
#include "lanes/reduce/reducer.hpp"
#include "lanes/reduce/split.hpp"

namespace repstab {

// Reductions that are due go first for this long. Then local search runs beside them.
inline constexpr Work kQuickReductions = 25'000'000;
// They stay first while they would empty the graph within so much work per unit of size.
inline constexpr double kSwiftReductions = 200;

// Reductions break a graph's symmetry and its large cliques. So where the bitset engine applies, a
// connected kernel that keeps more than this part of the vertices is dropped.
inline constexpr double kMostKept = 5.0 / 6;

class SimplifyingLane : public Lane {
 public:
  SimplifyingLane(Instance& instance, Incumbent& incumbent)
      : graph_(instance.graph),
        context_(instance.context),
        incumbent_(incumbent),
        result_(instance.simplified) {}

 protected:
  std::optional<FlaggedSet> start() const {
    if (incumbent_.value() == 0) return {};
    return FlaggedSet::of(incumbent_.vertices(), graph_.weights());
  }

  std::optional<FlaggedSet> witness() const {
    return incumbent_.witness() ? std::optional(*incumbent_.witness()) : std::nullopt;
  }

  const GraphForms& graph_;
  Context& context_;
  Incumbent& incumbent_;
  std::optional<Simplified>& result_;
  bool done_ = false;
};

class SplitLane final : public SimplifyingLane {
 public:
  // `connected` says that the graph is known to be, or that the reductions will split it anyway.
  SplitLane(Instance& instance, Incumbent& incumbent, bool connected)
      : SimplifyingLane(instance, incumbent), connected_(connected) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget, Until::kStopped);
    const bool by_matrix = !graph_.came_as_lists() || (graph_.density() >= kFairlyDense &&
                                                       graph_.n() <= BitMatrix::kMaxVertices);
    for (bool joined : {false, true}) {
      if (!joined && connected_) continue;
      auto kernel = by_matrix ? split(graph_.matrix(), graph_.weights(), joined, meter)
                              : split(graph_.lists(), graph_.weights(), joined, meter);
      if (!kernel) continue;
      if (graph_.came_as_lists()) kernel->inherit_groups(graph_.lists());
      result_ = {std::make_shared<Kernel>(std::move(*kernel)), start(), witness()};
      break;
    }
    done_ = true;
  }

  Outlook outlook() const override { return {done_ ? Outlook::kFinished : Outlook::kUrgent}; }

 private:
  const bool connected_;
};

class ReductionLane final : public SimplifyingLane {
 public:
  // Once it has begun, a lane that is `due` goes before all others for a while.
  ReductionLane(Instance& instance, Incumbent& incumbent, bool due)
      : SimplifyingLane(instance, incumbent), due_(due) {}

  Weight bound() const override { return bound_; }

  void advance(Weight, Budget& budget) override {
    if (!reducer_ && !begin(budget)) return;
    // It may be given all the budget there is, as an urgent lane.
    Budget turn(budget, std::min(budget.left(), kQuickReductions), Budget::kRevocable);
    const Vertex before = reducer_->order();
    const bool ended = reducer_->advance(context_.control, turn);
    // The work until the graph would be gone at the recent pace.
    removed_ = kFading * removed_ + (before - reducer_->order());
    recent_work_ = kFading * recent_work_ + static_cast<double>(turn.spent());
    on_course_ = reducer_->order() * recent_work_ <=
                 removed_ * kSwiftReductions * static_cast<double>(graph_.size());
    spent_ += turn.spent();
    bound_ = std::min(bound_, reducer_->bound());
    if (ended) finish(budget);
  }

  Outlook outlook() const override {
    return {done_ ? Outlook::kFinished : is_urgent() ? Outlook::kUrgent : Outlook::kRunning};
  }

 private:
  static constexpr double kFading = 0.7;  // Of the record of earlier turns.

  bool is_urgent() const {
    const bool quick = spent_ < context_.threshold(kQuickReductions);
    return due_ && (quick || on_course_) && !(reducer_ && context_.is_late());
  }

  // False if a stop came first, or there is nothing left to prove.
  bool begin(Budget& budget) {
    Meter meter(context_.control, budget, Until::kStopped);
    const Graph& lists = graph_.lists();
    if (graph_.size() >= context_.threshold(kLeastForGreedy)) {
      offer_greedy_set(lists, graph_.weights(), incumbent_, meter);
      bound_ = partition_bound(lists, graph_.weights(), meter);
    }
    if (bound_ <= incumbent_.value()) return false;
    reducer_.emplace(lists, graph_.weights(), meter);
    if (meter.over()) return false;
    start_value_ = incumbent_.value();
    reducer_->carry(start(), witness());
    return true;
  }

  void finish(Budget& budget) {
    done_ = true;
    const MemoryClaim claim(reducer_->bytes_of_kernel());
    if (!claim) return reducer_.reset();
    Meter meter(context_.control, budget, Until::kStopped);
    Kernel kernel = reducer_->finish(meter);
    const double most = graph_.n() <= kMostForSparseMatrix ? kMostKept : 1;
    const bool too_large = static_cast<double>(kernel.order()) >= most * graph_.n();
    if (!meter.over() && !(kernel.parts.size() == 1 && too_large)) {
      kernel.inherit_groups(graph_.lists());
      result_ = {std::make_shared<Kernel>(std::move(kernel)), reducer_->take_start(),
                 reducer_->take_witness()};
      if (incumbent_.value() > start_value_) {
        result_->latest = start();
        result_->latest->holds.resize(result_->kernel->name_limit);
      }
    }
    reducer_.reset();
  }

  const bool due_;
  std::optional<Reducer> reducer_;
  Weight bound_ = kMaxTotalWeight, start_value_ = 0;
  Work spent_ = 0;
  double removed_ = 0, recent_work_ = 0;
  bool on_course_ = false;
};

}  // namespace repstab
