// Applies the rules until none fits, cheapest first, each only where the graph has changed. All but
// the cheapest stop once they have had an amount of work per edge that grows with their success, so
// the time is near linear.
#pragma once

#include "frontier/kernel.hpp"
#include "lanes/reduce/confinement.hpp"
#include "lanes/reduce/crown.hpp"
#include "lanes/reduce/struction.hpp"

namespace repstab {

enum Rule : unsigned {
  kHeavyRule = 1,
  kSimplicialRule = 2,
  kFoldRule = 4,
  kDominationRule = 8,
  kUnconfinedRule = 16,
  kTwinRule = 32,
  kStructionRule = 64,
  kCrownRule = 128,
  kAllRules = 255,
};

class Reducer {
 public:
  // A graph of unit weights keeps them. If the meter runs out, the reducer is of no use.
  Reducer(const Graph& graph, const Weights& weights, Meter& meter, unsigned rules = kAllRules);

  // Before reducing: stable sets of the graph, to be turned into sets of the kernel that are as
  // good with its offset. The witness is that of an audit, which then checks every rule.
  void carry(std::optional<FlaggedSet> start, std::optional<FlaggedSet> witness);

  // After `finish`: those sets, with a flag for each name of the kernel.
  std::optional<FlaggedSet> take_start() { return std::move(graph_.start); }
  std::optional<FlaggedSet> take_witness() { return std::move(graph_.witness); }

  // True once no rule is left to try; false if the budget or a stop came first.
  bool advance(Control& control, Budget& budget);

  Weight bound() const { return graph_.offset() + graph_.total_weight(); }
  Vertex order() const { return graph_.order(); }

  std::size_t bytes_of_kernel() const {
    return 4 * (graph_.limit() + 6 * std::int64_t{order()} + 2 * graph_.edges());
  }

  // Ends the reducer's use. If the meter runs out, parts are missing.
  Kernel finish(Meter& meter);

 private:
  bool uses(Rule rule) const { return rules_ & rule; }
  bool is_spent() const;
  bool step(Meter& meter);
  void audit_rules(const char* rules);
  void reduce_low_degree(Vertex v);
  void reduce_around(Vertex v);
  void reduce_deeply(Vertex v);
  bool remove_crown(Control& control, Budget& budget);
  Kernel::Part extract(Vertices names, Vertices& position, Meter& meter);

  const unsigned rules_;
  const bool unit_;
  const Vertex first_order_;
  const double size_;  // Its vertices and edges.
  ShrinkingGraph graph_;
  Confinement confinement_;
  Struction struction_;
  Vertices folds_;        // Folding copies lists, so it waits for the rules that only remove.
  Kernel::Part remains_;  // A copy of the graph, while a crown is looked for.
  std::unique_ptr<CrownFinder> crown_;
  Vertex order_at_sweep_;
  Weight witnessed_ = 0;  // The weight of the witness, with the offset.
};

}  // namespace repstab
