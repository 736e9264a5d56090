// Which lanes apply to a graph, and what each costs to start. run/policy.hpp explains the numbers.
#pragma once

#include <optional>

#include "graph/graph_forms.hpp"
#include "run/context.hpp"

namespace repstab {

class StartCosts {
 public:
  using Cost = std::optional<Work>;  // Nothing if the lane does not apply.

  // Both must outlive it.
  StartCosts(const GraphForms& graph, const Context& context) : graph_(graph), context_(context) {}

  bool is_dense() const;  // Enough for a matrix to pay.
  bool has_lists() const;

  // Then the rows of its LP are known, and far fewer than the edges that other lanes must read.
  bool is_packing() const;

  // Whether the bitset engine begins before the reductions have ended.
  bool is_for_bitset() const { return is_dense() || !graph_.came_as_lists(); }

  Work by_size(Work per_size) const;

  Cost bitset() const;
  Cost improver() const;
  Cost edge_weights() const;
  Cost cores() const;
  Cost treewidth() const;
  Cost dual() const;
  Work dual_without_wait() const;
  Cost theta() const;
  Cost cut() const;

 private:
  Work wait_for_bitset() const;
  Work work_of_solve() const;

  const GraphForms& graph_;
  const Context& context_;
};

}  // namespace repstab
