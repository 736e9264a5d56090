#include "portfolio/auto_engine.hpp"

#include "cluster/lending_engine.hpp"
#include "portfolio/clique_race.hpp"
#include "portfolio/race.hpp"
#include "run/policy.hpp"

namespace repstab {
namespace {

// Whether no vertex is so poorly connected that peeling could be worth its time.
bool is_dense_throughout(const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) < policy::kDenseThroughout * graph.n()) return false;
  }
  return graph.n() <= BitMatrix::kMaxVertices;
}

std::unique_ptr<Engine> race_on_matrix(BitMatrix graph, Weights weights, Context& context,
                                       Incumbent& incumbent) {
  return make_race(std::make_unique<GraphForms>(std::move(graph), std::move(weights)), {}, context,
                   incumbent);
}

}  // namespace

CliqueServices clique_services() {
  const auto share_out = [](std::unique_ptr<Engine> engine, Context& context,
                            Incumbent& incumbent) {
    return lend_out(std::move(engine), false, context, incumbent);
  };
  return {race_on_matrix, share_out, policy::kQuickNeighbourhood};
}

std::unique_ptr<Engine> make_auto_engine(const Graph& graph, bool clique, const Weights& weights,
                                         Context& context, Incumbent& incumbent) {
  if (!clique) {
    return make_race(std::make_unique<GraphForms>(graph, weights), {}, context, incumbent);
  }
  if (graph.n() > context.threshold(policy::kTiny) && !is_dense_throughout(graph)) {
    return make_clique_race(graph, weights, context, incumbent, clique_services());
  }
  BitMatrix conflicts(graph);
  conflicts.invert();
  return race_on_matrix(std::move(conflicts), weights, context, incumbent);
}

}  // namespace repstab
