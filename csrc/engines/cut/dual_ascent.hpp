// A quick bound for a large sparse root, whose LP would take the simplex many seconds. With an
// entropy term of temperature T added to the clique LP, x(v) = exp(reduced cost / T), and the best
// price of one clique scales its x and its slack to add up to 1. Sweeps of that step, at falling
// temperatures, bring the prices close to optimal. They are then judged like any others, by the
// safe bound, and the cliques that have a price are the LP's first rows.
#pragma once

#include "engines/cut/whole_graph.hpp"
#include "lp/model.hpp"
#include "run/context.hpp"

namespace repstab::cut {

class DualAscent {
 public:
  // Whether the node is large and sparse enough for this to pay.
  static bool suits(const Subgraph& part, const Context& context);

  // `part` is the subgraph of the node's free vertices.
  DualAscent(const WholeGraph& whole, const Subgraph& part, Meter& meter);

  // Sweeps at the next temperature, and lowers the node's bound. False after the last one.
  bool cool(Node& node, Meter& meter);

  Cuts priced_cliques() const;

  // The fractional solution of the last sweep, by vertex of the whole graph.
  const std::vector<double>& x() const { return x_; }

 private:
  void sweep(std::vector<double>& x, std::vector<double>& slacks,
             std::vector<double>& scales) const;

  const WholeGraph& whole_;
  const Vertices columns_;
  LpRows cliques_;
  std::vector<double> prices_, x_;
  double temperature_ = 0;
  int stages_ = 0;
};

}  // namespace repstab::cut
