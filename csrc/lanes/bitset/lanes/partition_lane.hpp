#pragma once

#include <optional>

#include "lanes/bitset/clique_partition.hpp"
#include "lanes/bitset/planner.hpp"

namespace repstab::bitset {

// Makes a second plan, from a partition into large cliques: it suits graphs that encode
// constraints.
class PartitionLane final : public PlannerLane {
 public:
  // It ends soon, and its plan is worth most if it comes early.
  static constexpr LaneType kType{.name = "partition", .shares = {.plain = 2, .cap = 0.04}};

  using PlannerLane::PlannerLane;

  Weight bound() const override { return planner_.root_bound(); }

  void advance(Weight, Budget& budget) override {
    if (!partition_)
      partition_.emplace(planner_.graph, planner_.first_plan().order, planner_.context);
    partition_->advance(budget);
    if (!partition_->done()) return;
    planner_.chooser.add(planner_.add_plan(partition_->order(), budget), planner_.fixed_order());
    if (!planner_.orbits.empty()) planner_.chooser.use_orbits(planner_.orbits);
    planner_.next_sampling = 0;
    finish();
  }

  Outlook outlook() const override { return {done_ ? Outlook::kFinished : Outlook::kRunning}; }

  bool done() const { return done_; }
  void finish() {
    partition_.reset();
    done_ = true;
  }

 private:
  std::optional<CliquePartition> partition_;
  bool done_ = false;
};

}  // namespace repstab::bitset
