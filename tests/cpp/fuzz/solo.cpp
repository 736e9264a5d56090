// Drives one engine as its interface allows: any budget, and any lambda in any order.
#include <numeric>

#include "lanes/bitset/bitset_engine.hpp"
#include "lanes/cores/core_engine.hpp"
#include "lanes/cut/branch_and_cut.hpp"
#include "lanes/folding/folding_engine.hpp"
#include "lanes/sparse_clique/clique_engine.hpp"
#include "lanes/treewidth/treewidth_engine.hpp"
#include "portfolio/auto_engine.hpp"
#include "run/random.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/judge.hpp"

namespace fuzz {
namespace {

using namespace repstab;

std::unique_ptr<Engine> make(Solo solo, const GraphForms& forms, Context& context, Incumbent& best,
                             Random& random) {
  const core::Graph& graph = forms.lists();
  const Weights& weights = forms.weights();
  switch (solo) {
    case Solo::kBitset:
      return make_bitset_engine(forms.matrix(), weights, context, best);
    case Solo::kRace:
      return make_auto_engine(std::make_unique<GraphForms>(graph, weights),
                              {0, random.below(3) == 0}, context, best);
    case Solo::kCores:
      return std::make_unique<cores::CoreEngine>(graph, weights, context, best);
    case Solo::kTreewidth:
      return std::make_unique<treewidth::TreewidthEngine>(graph, weights, context, best);
    case Solo::kFolding:
      if (graph.n() > folding::kMostVertices)
        return make(Solo::kRace, forms, context, best, random);
      return folding::make_folding_engine(graph, weights, context, best);
    case Solo::kClique: {
      CliqueServices services = clique_services();
      services.quick_work = Work{1} << random.below(22);
      return make_clique_engine(graph, weights, context, best, services);
    }
    default: {
      auto whole = random.below(2) == 0 ? polytope::WholeGraph(forms.matrix(), weights)
                                        : polytope::WholeGraph(graph, weights);
      whole.groups = graph.groups();
      return std::make_unique<cut::BranchAndCut>(whole, std::vector{whole.root()}, context, best);
    }
  }
}

Result drive(Solo solo, const core::Graph& graph, const Options& options, const Hooks& hooks) {
  Context context(settings_for(options, hooks));
  context.control.expire_at_poll(hooks.expire_at_poll);
  const Weights weights = options.weights.empty() ? Weights(graph.n(), 1) : options.weights;
  const GraphForms forms(graph, weights);
  Random random(options.seed);
  Incumbent best;
  if (hooks.witness) {
    best.set_witness(std::make_shared<FlaggedSet>(FlaggedSet::of(*hooks.witness, weights)));
  }
  const std::unique_ptr<Engine> engine = make(solo, forms, context, best, random);

  const Weight total = std::reduce(weights.begin(), weights.end());
  Result result;
  result.value = -1;
  while (true) {
    const Weight value = best.value(), bound = std::max(value, std::min(total, engine->bound()));
    if (value != result.value || bound != result.bound) {
      result = {
          best.vertices(), value, bound, value == bound ? Status::optimal : Status::time_limit, {}};
      std::sort(result.vertices.begin(), result.vertices.end());
      if (options.callback) options.callback(result);
    }
    if (value == bound || context.control.stopped()) break;
    const Weight above = random.below(3) == 0 ? random.next() % (bound - value) : 0;
    Budget budget(Work{1} << random.below(21));
    engine->advance(value + 1 + above, budget);
    context.control.poll();
  }
  result.stats.nodes = context.stats.nodes;
  result.stats.lp_solves = context.stats.lp_solves;
  hooks.on_end(context.stats);
  return result;
}

}  // namespace

Solver solo_solver(Solo solo) {
  return [solo](Problem, const v1::Graph& graph, const Options& options, const Hooks& hooks) {
    return drive(solo, GraphAccess::lists(graph), options, hooks);
  };
}

}  // namespace fuzz
