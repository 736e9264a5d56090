// The separators and the branch-and-cut.
#include <map>

#include "lanes/cut/branch_and_cut.hpp"
#include "python/gil.hpp"
#include "python/lp_source.hpp"
#include "rigs.hpp"
#include "search/rounds.hpp"

namespace repstab::python {
namespace {

using namespace cut;
using namespace polytope;

// The coefficients by vertex, and the right-hand side.
using Row = std::pair<std::map<Vertex, int>, int>;

Settings settings_for(int threads) {
  Settings settings;
  settings.threads = threads;
  settings.lp = make_lp_source(true);
  return settings;
}

std::vector<Row> separate(const Graph& graph, const std::vector<double>& x,
                          const std::string& family, const std::vector<Row>& rows) {
  Context context(settings_for(1));
  const Weights weights(graph.n(), 1);
  const WholeGraph whole(graph, weights);
  const Point point(whole, whole.root().free_vertices(), x, 0);
  Vertices position(graph.n());
  for (Vertex v = 0; v < point.n(); ++v) position[point.ids[v]] = v;
  Cuts given;
  for (const auto& [terms, rhs] : rows) {
    given.push_back({{}, rhs});
    for (const auto& [v, coefficient] : terms)
      given.back().terms.push_back({position[v], coefficient});
  }

  SmallSolver solver(context);
  Budget budget;
  Meter meter(context.control, budget);
  const Scope scope{point, 0, point.support, solver, meter, 0};
  const Cuts cuts = family == "greedy_cliques"  ? greedy_cliques(scope)
                    : family == "exact_cliques" ? exact_cliques(scope)
                    : family == "odd_cycles"    ? odd_cycles(scope)
                    : family == "rank_cuts"     ? rank_cuts(scope)
                                                : zero_half_cuts(scope, given);
  std::vector<Row> found;
  for (const Cut& cut : cuts) {
    found.push_back({{}, cut.rhs});
    for (const auto [v, coefficient] : cut.terms) found.back().first[point.ids[v]] += coefficient;
  }
  return found;
}

// The undivided search with no local search, in slices of the given work: the best set, the bound
// after each slice, and the nodes.
py::tuple branch_and_cut(const Graph& graph, const Weights& weights, int threads, Work slice,
                         std::size_t memory, Work threshold_divisor) {
  Settings settings = settings_for(threads);
  settings.threshold_divisor = threshold_divisor;
  Context context(settings);
  const WholeGraph whole(graph, weights);
  Incumbent best;
  BranchAndCut engine(whole, {whole.root()}, context, best, memory);
  Weights bounds;
  {
    const WithoutGil released;
    while (engine.bound() > best.value()) {
      Budget budget(slice);
      engine.advance(0, budget);
      bounds.push_back(std::max(engine.bound(), best.value()));
    }
    context.pool.join();
  }
  return py::make_tuple(best.vertices(), bounds, context.stats.nodes.load());
}

// Of the method lagrangian, on the schedule that C++ callers get.
Weights multipliers(const Graph& graph, const Weights& weights) {
  Search search(graph, {false, weights, Method::kLagrangian, 0, {}}, settings_for(1));
  return run_rounds(search, Method::kLagrangian, [] { return false; });
}

}  // namespace

void bind_cut_rig(py::module_& module) {
  module.def("multipliers", &multipliers);
  module.def("next_multiplier", &next_multiplier);
  module.def("separate", &separate);
  module.def("branch_and_cut", &branch_and_cut);
}

}  // namespace repstab::python
