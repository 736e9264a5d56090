#include "cluster/shared_graph.hpp"

#include <stdexcept>

#include "heuristic/dense_search.hpp"
#include "lanes/bitset/cell_engine.hpp"
#include "lanes/cut/branch_and_cut.hpp"
#include "lanes/improve/improver.hpp"

namespace repstab {
namespace {

constexpr double kShortestStep = 8e6, kLongestStep = 64e6;  // Between looks at the clock.
constexpr Work kWorkPerWalk = 50;  // Of the search, for each unit of the local search.
constexpr Work kShortestWalk = 1'000'000;

}  // namespace

const BitMatrix& SharedGraph::matrix() const {
  std::call_once(made_, [&] {
    const bool compact =
        graph.n() <= kMostForSparseMatrix || graph.density() >= polytope::kDensityForBitRows;
    if (!clique && compact && graph.n() <= BitMatrix::kMaxVertices) matrix_ = BitMatrix(graph);
  });
  return matrix_;
}

Yield SharedGraph::work_on(Frontier task, Weight lambda, double seconds, const EngineMaker& make,
                           Context& context) const {
  if (task.trees.empty()) return improve(task.best, seconds, make, context);
  return search(std::move(task.trees[0]), lambda, seconds, context);
}

struct SharedGraph::Searcher {
  explicit Searcher(Settings settings) : context(std::move(settings)) {}

  Context context;
  Incumbent best;
  Guide guide;
  std::unique_ptr<Lane> lane;
};

Yield SharedGraph::improve(const Vertices& set, double seconds, const EngineMaker& make,
                           Context& context) const {
  if (clique || !graph.is_solution(set, false)) {
    throw std::invalid_argument("the task's set is not a stable set of the graph");
  }
  std::shared_ptr<Searcher> searcher;
  std::unique_lock lock(mutex_);
  if (idle_searchers_.empty()) {
    Settings settings = context.settings;
    settings.time_limit = Control::kNoLimit;
    settings.lp = nullptr;
    searcher = std::make_shared<Searcher>(settings);
    searcher->lane =
        make_improver(graph, weights, searcher->guide, make, searcher->context, searcher->best);
  } else {
    searcher = std::move(idle_searchers_.back());
    idle_searchers_.pop_back();
  }
  lock.unlock();

  searcher->best.offer(weight_of(set, weights), set);
  Yield yield;
  do {
    Budget step(searcher->context.threshold(static_cast<Work>(kShortestStep)));
    searcher->lane->advance(0, step);
    yield.work += step.spent();
  } while (!context.control.poll() && context.control.seconds() < seconds);
  yield.rest.best = searcher->best.vertices();

  lock.lock();
  idle_searchers_.push_back(std::move(searcher));
  return yield;
}

Yield SharedGraph::search(Tree task, Weight lambda, double seconds, Context& context) const {
  // Only the weight of the best set came along.
  const Weight floor = task.floor;
  Incumbent best;
  best.offer(floor, {});

  const BitMatrix& bits = matrix();
  const bool cutting = task.kind == Tree::Kind::kCut;
  std::unique_ptr<Engine> engine;
  if (cutting) {
    const bool dense = bits.n() > 0 && graph.density() > polytope::kDensityForBitRows;
    const polytope::WholeGraph whole =
        dense ? polytope::WholeGraph(bits, weights) : polytope::WholeGraph(graph, weights);
    engine = std::make_unique<cut::BranchAndCut>(whole, task, context, best);
  } else {
    Conflicts conflicts = [&](const Vertices& members) { return bits.induced(members); };
    if (bits.n() == 0) conflicts = conflicts_from_lists(graph, clique);
    engine = make_cell_engine(std::move(conflicts), weights, std::move(task), context, best);
  }

  // A branch-and-cut has made progress once it is at its second node.
  const auto may_pause = [&] {
    if (best.value() > floor) return true;
    return context.control.seconds() >= seconds && (!cutting || context.stats.nodes > 1);
  };
  Work work = 0;
  do {
    Budget step(static_cast<Work>(std::clamp(seconds * 1e9 / 24, kShortestStep, kLongestStep)));
    engine->advance(lambda, step);
    work += step.spent();
  } while (engine->bound() > best.floor(lambda) && !context.control.poll() && !may_pause());

  if (bits.n() > 0 && best.value() == floor && work / kWorkPerWalk >= kShortestWalk) {
    Budget walk(work / kWorkPerWalk);
    Meter meter(context.control, walk);
    make_dense_search(bits, weights, context.settings.seed)->run(meter, best, kMaxTotalWeight);
  }
  Yield yield{engine->frontier(), work};
  yield.rest.best = best.vertices();
  return yield;
}

}  // namespace repstab
