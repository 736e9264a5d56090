// What the lanes of the bitset engine share: the plans made so far, and the choice between them.
#pragma once

#include "lanes/bitset/chooser.hpp"
#include "lanes/bitset/sweep.hpp"
#include "schedule/scheduler.hpp"
#include "schedule/tuning.hpp"

namespace repstab::bitset {

class Planner {
 public:
  using Ordering = std::function<Vertices(const BitMatrix&, const Weights&, Meter&)>;

  static constexpr Work kFirstSampling = 1'000'000;  // The work before the trees are sampled.
  static constexpr Weight kCloseGap = 2;             // See is_close.

  // Makes the first plan, by degeneracy, and offers its greedy set. All must outlive the planner.
  Planner(const BitMatrix& matrix, const Weights& vertex_weights, const Scheduler& scheduler,
          Context& shared, Incumbent& incumbent, Budget& budget);

  // Only a stop cuts the making of a plan short.
  Plan& add_plan(const Ordering& ordering, Budget& budget);
  Plan& add_plan(const Vertices& order, Budget& budget);
  const std::vector<std::unique_ptr<Plan>>& plans() const { return plans_; }
  Plan& first_plan() const { return *plans_[0]; }
  bool is_cut_short(const Plan& plan) const { return &plan == cut_short_; }

  // The best that a cover gives without search.
  Weight root_bound() const { return root_bound_; }
  Weight bound() const { return scheduler_.bound(); }

  // Whether a local search is likely to meet the root bound.
  bool is_close() const {
    return first_plan().unit && root_bound_ - incumbent_.value() <= kCloseGap;
  }

  bool is_proof_near() const { return proof_left <= kNear * static_cast<double>(total()); }

  // A better set changes every estimate.
  void sample_soon() { next_sampling = std::min(next_sampling, 2 * total() + kFirstSampling); }

  // Those of the first plan, and those of a plan whose order must not be sorted by degeneracy.
  Tactics tactics() const { return tactics_; }
  Tactics fixed_order() const { return {tactics_.patience, false, tactics_.reduce}; }

  Work total() const { return scheduler_.total(); }
  Work spent(const LaneType& type) const { return scheduler_.spent(type); }
  int threads() const { return context.threads_after(total()); }
  bool is_parallel() const { return total() >= context.threshold(kSerialWork); }

  const BitMatrix& graph;
  const Weights& weights;
  Context& context;
  Random random{context.settings.seed};
  Explorers explorers{context};
  Chooser chooser{context, random.next()};

  Work degrees = 0;       // Their sum, counted up to some millions.
  Vertices orbits;        // A label for each vertex. Empty while no symmetry is known.
  double proof_left = 0;  // An estimate of the favourite plan's work.
  Work next_sampling = context.threshold(kFirstSampling);  // As a total of work.
  int revision = 0;  // Rises when the round of the proof no longer fits the favourite plan.

 private:
  const Scheduler& scheduler_;
  const Incumbent& incumbent_;
  std::vector<std::unique_ptr<Plan>> plans_;
  const Plan* cut_short_ = nullptr;  // Its order is too poor to be saved.
  Weight root_bound_ = kMaxTotalWeight;
  Tactics tactics_;
};

// A lane of the bitset engine.
class PlannerLane : public Lane {
 public:
  PlannerLane(Incumbent& incumbent, Planner& planner) : incumbent_(incumbent), planner_(planner) {}

 protected:
  Incumbent& incumbent_;
  Planner& planner_;
};

}  // namespace repstab::bitset
