#include "portfolio/clique_race.hpp"

#include "heuristic/dense_search.hpp"
#include "schedule/scheduler.hpp"

namespace repstab {
namespace {

// The local search needs the matrix. It costs so much to start, and a unit for each pair of
// vertices.
constexpr Vertex kMostForCliqueSearch = 8192;
constexpr Work kStartOfCliqueSearch = 2'000'000;

constexpr LaneType kCliques{.name = "cliques", .reported_as = nullptr};
constexpr LaneType kCliqueSearch{.name = "clique_search",
                                 .reported_as = "dense_search",
                                 .shares = {.plain = 0.02, .leading = 0.15, .distant = 1}};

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
      : scheduler_(Scheduler::Mode::kInTurn, kMaxTotalWeight, context, incumbent),
        engine_(static_cast<Engine&>(scheduler_.add_now(kCliques, 0, [&](Incumbent& finds) {
          return make_clique_engine(graph, weights, context, finds, services);
        }))) {
    const Work cost = kStartOfCliqueSearch + Work{graph.n()} * graph.n();
    scheduler_.add(kCliqueSearch, {cost}, [&graph, &weights, &context](Incumbent& finds) {
      return std::make_unique<CliqueSearch>(graph, weights, context, finds);
    });
  }

  Weight bound() const override { return engine_.bound(); }
  void advance(Weight lambda, Budget& budget) override { scheduler_.advance(lambda, budget); }
  Weights open_bounds() const override { return engine_.open_bounds(); }
  Frontier frontier() const override { return engine_.frontier(); }
  void resume(Frontier saved) override { engine_.resume(std::move(saved)); }

 private:
  Scheduler scheduler_;
  Engine& engine_;
};

}  // namespace

std::unique_ptr<Engine> make_clique_race(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent,
                                         const CliqueServices& services) {
  if (graph.n() == 0 || graph.n() > kMostForCliqueSearch) {
    return make_clique_engine(graph, weights, context, incumbent, services);
  }
  return std::make_unique<CliqueRace>(graph, weights, context, incumbent, services);
}

}  // namespace repstab
