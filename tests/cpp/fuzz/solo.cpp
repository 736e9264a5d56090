// Drives one engine as its interface allows: any budget, and any lambda in any order.
#include "engines/bitset/bitset_engine.hpp"
#include "engines/branch_reduce/branch_reduce_engine.hpp"
#include "engines/cores/core_engine.hpp"
#include "engines/cut/cut_engine.hpp"
#include "engines/sparse_clique/clique_engine.hpp"
#include "engines/treewidth/treewidth_engine.hpp"
#include "portfolio/auto_engine.hpp"
#include "portfolio/race.hpp"
#include "portfolio/reducing_engine.hpp"
#include "run/random.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/judge.hpp"

namespace fuzz {
namespace {

using namespace repstab;

std::unique_ptr<Engine> make(Solo solo, const core::Graph& graph, const Weights& weights,
                             Context& context, Incumbent& best, Random& random) {
  switch (solo) {
    case Solo::kBitset:
      return make_bitset_engine(BitMatrix(graph), weights, context, best);
    case Solo::kReducing:
      return make_reducing_engine(graph, weights, context, best);
    case Solo::kRace:
      return make_race(graph, weights, context, best);
    case Solo::kBranchReduce:
      return make_branch_reduce_engine(graph, weights, context, best, random.below(12));
    case Solo::kCores: {
      Control unlimited(Control::kNoLimit);
      Budget budget;
      Meter meter(unlimited, budget);
      return make_core_engine(graph, weights, cover_with_cliques(graph, weights, meter), context,
                              best);
    }
    case Solo::kTreewidth:
      return std::make_unique<TreewidthEngine>(graph, weights, context, best);
    case Solo::kClique:
      return make_clique_engine(graph, weights, context, best, make_matrix_engine,
                                Work{1} << random.below(22));
    default:
      return make_cut_engine(graph, weights, context, best);
  }
}

Result drive(Solo solo, const core::Graph& graph, const Options& options, Hooks hooks) {
  Settings settings;
  settings.threads = options.threads;
  settings.seed = options.seed;
  settings.portable = hooks.portable;
  if (!hooks.without_lp) settings.lp = system_lp();
  Context context(settings);
  context.control.expire_at_poll(hooks.expire_at_poll);
  const Weights weights = options.weights.empty() ? Weights(graph.n(), 1) : options.weights;
  Random random(options.seed);
  Incumbent best;
  const std::unique_ptr<Engine> engine = make(solo, graph, weights, context, best, random);

  Result result;
  result.value = -1;
  while (true) {
    const Weight value = best.value(), bound = std::max(value, engine->bound());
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
  return result;
}

}  // namespace

Solver solo_solver(Solo solo) {
  return [solo](Problem, const v1::Graph& graph, const Options& options, Hooks hooks) {
    return drive(solo, GraphAccess::lists(graph), options, hooks);
  };
}

}  // namespace fuzz
