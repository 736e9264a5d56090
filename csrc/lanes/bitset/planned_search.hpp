// No ordering or bound wins on every graph. So the proof, on the plan that sampling says is
// cheapest, shares a scheduler with lanes that make other plans, sets and bounds.
#pragma once

#include "lanes/bitset/lanes/dense_search_lane.hpp"
#include "lanes/bitset/lanes/dolls_lane.hpp"
#include "lanes/bitset/lanes/partition_lane.hpp"
#include "lanes/bitset/lanes/proof_lane.hpp"
#include "lanes/bitset/lanes/sampling_lane.hpp"
#include "lanes/engine.hpp"

namespace repstab::bitset {

class PlannedSearch {
 public:
  // Makes the first plan. The graph and the weights must outlive the search.
  PlannedSearch(const BitMatrix& graph, const Weights& weights, Weight bound, Context& context,
                Incumbent& incumbent, Budget& budget);

  void advance(Weight lambda, Budget& budget);
  Weight bound() const { return scheduler_.bound(); }
  Outlook outlook() const;
  std::optional<Progress> progress() const;

  // saving.cpp
  Tree proof_tree() const;
  std::vector<Tree> trees() const;
  void restore(const std::vector<Tree>& trees, Budget& budget);  // Cut short by a stop.

 private:
  void restore_plan(const Tree& tree, bool favourite, Budget& budget);
  void restore_dolls(const Tree& tree, Budget& budget);
  void restore_effort(const Tree& tree);

  Scheduler scheduler_;
  Planner planner_;
  ProofLane* proof_;
  PartitionLane* partition_;
  SymmetryLane* symmetry_;
  DollsLane* dolls_;
};

}  // namespace repstab::bitset
