#include "portfolio/clique_race.hpp"

#include "heuristic/dense_search.hpp"
#include "run/policy.hpp"
#include "schedule/scheduler.hpp"

namespace repstab {
namespace {

class CliqueSearch final : public Lane {
 public:
  CliqueSearch(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent)
      : conflicts_(graph), context_(context), incumbent_(incumbent) {
    conflicts_.invert();
    search_ = make_dense_search(conflicts_, weights, context.settings.seed);
  }

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget);
    search_->run(meter, incumbent_, kMaxTotalWeight);
  }

 private:
  BitMatrix conflicts_;
  Context& context_;
  Incumbent& incumbent_;
  std::unique_ptr<DenseSearch> search_;
};

class CliqueRace final : public Engine {
 public:
  CliqueRace(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
             const CliqueServices& services)
      : context_(context),
        scheduler_(Scheduler::Mode::kInTurn, kMaxTotalWeight, context, incumbent),
        engine_(
            static_cast<Engine&>(scheduler_.add_now(LaneKind::kCliques, 0, [&](Incumbent& finds) {
              return make_clique_engine(graph, weights, context, finds, services);
            }))) {
    const Work cost = policy::kStartOfCliqueSearch + Work{graph.n()} * graph.n();
    scheduler_.add(LaneKind::kCliqueSearch, cost, [&graph, &weights, &context](Incumbent& finds) {
      return std::make_unique<CliqueSearch>(graph, weights, context, finds);
    });
  }

  Weight bound() const override { return engine_.bound(); }
  void advance(Weight lambda, Budget& budget) override {
    scheduler_.set_aside(LaneKind::kCliqueSearch, is_ahead_of_cluster());
    scheduler_.advance(lambda, budget);
  }
  Weights open_bounds() const override { return engine_.open_bounds(); }
  Frontier frontier() const override { return engine_.frontier(); }
  void resume(Frontier saved) override { engine_.resume(std::move(saved)); }

 private:
  // The scheduler sees a wait for the cluster as work, and would fill all of it with local search.
  bool is_ahead_of_cluster() const {
    const Work allowed = context_.threshold(policy::kWorkBeforeRemoteSearch) +
                         context_.stats.remote_work / policy::kRemotePerLocal;
    return context_.settings.exchange && !context_.is_late() &&
           scheduler_.spent(LaneKind::kCliqueSearch) > allowed;
  }

  Context& context_;
  Scheduler scheduler_;
  Engine& engine_;
};

}  // namespace

std::unique_ptr<Engine> make_clique_race(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent,
                                         const CliqueServices& services) {
  if (graph.n() == 0 || graph.n() > policy::kMostForCliqueSearch) {
    return make_clique_engine(graph, weights, context, incumbent, services);
  }
  return std::make_unique<CliqueRace>(graph, weights, context, incumbent, services);
}

}  // namespace repstab
