#include "search/methods.hpp"

#include "cluster/lending_engine.hpp"
#include "portfolio/auto_engine.hpp"
#include "search/paper_engine.hpp"

namespace repstab {
namespace {

// The paper's method on a neighbourhood of a large graph.
std::unique_ptr<Engine> make_paper_subproblem(BitMatrix conflicts, Weights weights,
                                              Context& context, Incumbent& incumbent) {
  const auto graph = std::make_shared<GraphForms>(std::move(conflicts), std::move(weights));
  return std::make_unique<EngineWrapper>(
      make_paper_engine(graph->lists(), false, true, graph->weights(), context, incumbent), graph);
}

// For cliques, the paper's ordering is the degeneracy order, and G+(u) is a small neighbourhood.
std::unique_ptr<Engine> divide_large_clique_query(const Graph& graph, const Weights& weights,
                                                  Context& context, Incumbent& incumbent) {
  CliqueServices services = clique_services();
  services.quick_work = 0;
  services.make_engine = make_paper_subproblem;
  return make_clique_engine(graph, weights, context, incumbent, std::move(services));
}

}  // namespace

std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context,
                                    Incumbent& incumbent) {
  if (method == Method::kAuto) return make_auto_engine(graph, clique, weights, context, incumbent);
  const bool divided = method == Method::kLagrangian;
  if (divided && clique && context.settings.lp && is_large_for_paper(graph, context)) {
    return divide_large_clique_query(graph, weights, context, incumbent);
  }
  return lend_out(make_paper_engine(graph, clique, divided, weights, context, incumbent), false,
                  context, incumbent);
}

}  // namespace repstab
