// Tries elimination orders until that has cost a fair part of what the tables of the best one will,
// then fills those tables. The bound falls only at the end, straight to the optimum.
#pragma once

#include "engines/engine.hpp"
#include "engines/treewidth/tables.hpp"

namespace repstab {

class TreewidthEngine final : public Engine {
 public:
  // The graph and the weights must outlive the engine.
  TreewidthEngine(const Graph& graph, const Weights& weights, Context& context,
                  Incumbent& incumbent);

  Weight bound() const override { return bound_; }

  // On a graph with no decomposition that fits in memory, this only ends with the budget.
  void advance(Weight lambda, Budget& budget) override;

  // The work that the tables of the best order take; infinite while there is none.
  double forecast() const;

  // Whether each strategy has had its turn.
  bool surveyed() const { return attempts_ >= 3; }

 private:
  void try_order(Meter& meter);
  void fill_table(Meter& meter);

  const Graph& graph_;
  const Weights& weights_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_;
  Random random_;
  std::int64_t attempts_ = 0;
  Work planning_ = 0;
  double entries_ = 0;
  double most_in_bag_ = treewidth::Tables::kMostEntries;
  std::optional<treewidth::Elimination> plan_;
  std::optional<treewidth::Tables> tables_;
};

}  // namespace repstab
