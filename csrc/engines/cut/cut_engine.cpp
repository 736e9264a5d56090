#include "engines/cut/cut_engine.hpp"

#include "engines/cut/branch_and_cut.hpp"

namespace repstab {

std::unique_ptr<Engine> make_cut_engine(const GraphForms& graph, Context& context,
                                        Incumbent& incumbent, const Tree* saved,
                                        std::shared_ptr<const Tip> tip) {
  const bool dense = graph.density() > cut::kMatrixDensity && graph.n() <= BitMatrix::kMaxVertices;
  cut::WholeGraph whole = dense ? cut::WholeGraph(graph.matrix(), graph.weights())
                                : cut::WholeGraph(graph.lists(), graph.weights());
  whole.groups = graph.groups();
  whole.tip = std::move(tip);
  if (saved && saved->floor <= incumbent.value()) {
    return std::make_unique<cut::BranchAndCut>(whole, *saved, context, incumbent);
  }
  return std::make_unique<cut::BranchAndCut>(whole, std::vector{whole.root()}, context, incumbent);
}

}  // namespace repstab
