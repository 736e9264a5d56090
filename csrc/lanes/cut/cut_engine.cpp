#include "lanes/cut/cut_engine.hpp"

#include "lanes/cut/branch_and_cut.hpp"

namespace repstab {

std::unique_ptr<Engine> make_cut_engine(const GraphForms& graph, Context& context,
                                        Incumbent& incumbent, const Tree* saved,
                                        std::shared_ptr<const WarmStart> warm_start) {
  const bool dense =
      graph.density() > polytope::kDensityForBitRows && graph.n() <= BitMatrix::kMaxVertices;
  polytope::WholeGraph whole = dense ? polytope::WholeGraph(graph.matrix(), graph.weights())
                                     : polytope::WholeGraph(graph.lists(), graph.weights());
  whole.groups = graph.groups();
  whole.warm_start = std::move(warm_start);
  if (saved && saved->floor <= incumbent.value()) {
    return std::make_unique<cut::BranchAndCut>(whole, *saved, context, incumbent);
  }
  return std::make_unique<cut::BranchAndCut>(whole, std::vector{whole.root()}, context, incumbent);
}

}  // namespace repstab
