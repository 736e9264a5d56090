// Lists sets in the order of their weight, the best first.
#pragma once

#include "repstab/repstab.hpp"

namespace repstab {
inline namespace v1 {

template <class Number>
struct BasicSelection {
  // Only the sets whose weight is at most this far from that of the first.
  std::optional<Number> within{};

  // Only the sets that no vertex can join. For covers, those that none can leave.
  bool maximal = false;
};

// Sees each set, ascending, with its weight. It ends the list by returning true.
template <class Number>
using BasicRankedVisitor = std::function<bool(const std::vector<Vertex>&, Number)>;

using Selection = BasicSelection<Weight>;
using RankedVisitor = BasicRankedVisitor<Weight>;

// Each set comes once. Returns Status::optimal if the list is complete, and Status::infeasible if
// there is no set at all. It takes the options that `optima` does.
Status best_sets(const Graph& graph, Problem problem, const Selection& selection,
                 const RankedVisitor& visit, const Options& options = {});

namespace fractional {
using Selection = BasicSelection<double>;
using RankedVisitor = BasicRankedVisitor<double>;

Status best_sets(const Graph& graph, Problem problem, const Selection& selection,
                 const RankedVisitor& visit, const Options& options);
}  // namespace fractional

}  // namespace v1
}  // namespace repstab
