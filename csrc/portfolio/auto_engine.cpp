#include "portfolio/auto_engine.hpp"

#include "cluster/lending_engine.hpp"
#include "lanes/bitset/bitset_engine.hpp"
#include "portfolio/clique_race.hpp"

namespace repstab {
namespace {

// Up to this many vertices a set is one word, and nothing beats the bitset engine.
constexpr Vertex kTiny = 64;

// A clique query works on the whole complement if each vertex sees this part of the graph.
constexpr double kDenseThroughout = 0.3;
// Otherwise each neighbourhood gets a plain search of this much work, and then a race.
constexpr Work kQuickNeighbourhood = 4'000'000;

// Whether no vertex is so poorly connected that peeling could be worth its time.
bool is_dense_throughout(const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) < kDenseThroughout * graph.n()) return false;
  }
  return graph.n() <= BitMatrix::kMaxVertices;
}

std::unique_ptr<Engine> race_on_matrix(BitMatrix graph, Weights weights, Context& context,
                                       Incumbent& incumbent) {
  return make_auto_engine(std::make_unique<GraphForms>(std::move(graph), std::move(weights)), {},
                          context, incumbent);
}

}  // namespace

std::unique_ptr<Engine> make_auto_engine(std::unique_ptr<const GraphForms> graph, Origin origin,
                                         Context& context, Incumbent& incumbent) {
  if (graph->n() > context.threshold(kTiny)) {
    return lend_out(make_race(std::move(graph), origin, context, incumbent), true, context,
                    incumbent);
  }
  auto engine = make_bitset_engine(graph->matrix(), graph->weights(), context, incumbent);
  return std::make_unique<EngineWrapper>(std::move(engine), std::move(graph));
}

std::unique_ptr<Engine> make_limited_race(std::unique_ptr<const GraphForms> graph, Limits limits,
                                          Context& context, Incumbent& incumbent) {
  if (limits.empty()) return make_piece_engine(std::move(graph), context, incumbent);
  return make_race(std::move(graph), {}, context, incumbent, std::move(limits));
}

CliqueServices clique_services() {
  const auto lend = [](std::unique_ptr<Engine> engine, Context& context, Incumbent& incumbent) {
    return lend_out(std::move(engine), false, context, incumbent);
  };
  return {race_on_matrix, lend, kQuickNeighbourhood};
}

std::unique_ptr<Engine> make_auto_engine(const Graph& graph, bool clique, const Weights& weights,
                                         Context& context, Incumbent& incumbent) {
  if (!clique) {
    return make_auto_engine(std::make_unique<GraphForms>(graph, weights), {}, context, incumbent);
  }
  if (graph.n() > context.threshold(kTiny) && !is_dense_throughout(graph)) {
    if (graph.n() > CliqueRace::kMostVertices) {
      return make_clique_engine(graph, weights, context, incumbent, clique_services());
    }
    return std::make_unique<CliqueRace>(graph, weights, context, incumbent, clique_services());
  }
  BitMatrix conflicts(graph);
  conflicts.invert();
  return race_on_matrix(std::move(conflicts), weights, context, incumbent);
}

}  // namespace repstab
