#pragma once

#include "heuristic/walk_lane.hpp"
#include "lanes/sparse_clique/clique_engine.hpp"
#include "schedule/scheduler.hpp"

namespace repstab {

// The clique engine, with a local search beside it. That engine looks at one neighbourhood at a
// time, so a run that it cannot finish may miss the best ones.
class CliqueRace final : public Engine {
 public:
  static constexpr Vertex kMostVertices = 8192;  // The local search needs the matrix.

  CliqueRace(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
             const CliqueServices& services)
      : scheduler_(Scheduler::Mode::kInTurn, kMaxTotalWeight, context, incumbent),
        engine_(static_cast<Engine&>(scheduler_.add_now(kCliques, 0, [&](Incumbent& finds) {
          return make_clique_engine(graph, weights, context, finds, services);
        }))) {
    const Work cost = kStartOfSearch + Work{graph.n()} * graph.n();
    scheduler_.add(kSearch, {cost}, [this, &graph, &weights, &context](Incumbent& finds) {
      conflicts_ = BitMatrix(graph);
      conflicts_.invert();
      auto walk = make_dense_search(conflicts_, weights, context.settings.seed);
      return std::make_unique<WalkLane>(std::move(walk), context.control, finds);
    });
  }

  Weight bound() const override { return engine_.bound(); }
  void advance(Weight lambda, Budget& budget) override { scheduler_.advance(lambda, budget); }
  Weights open_bounds() const override { return engine_.open_bounds(); }
  Frontier frontier() const override { return engine_.frontier(); }
  void resume(Frontier saved) override { engine_.resume(std::move(saved)); }

 private:
  static constexpr Work kStartOfSearch = 2'000'000;  // And a unit for each pair of vertices.
  static constexpr LaneType kCliques{.name = "cliques", .reported_as = nullptr};
  static constexpr LaneType kSearch{.name = "clique_search",
                                    .reported_as = "dense_search",
                                    .shares = {.plain = 0.02, .leading = 0.15, .distant = 1}};

  BitMatrix conflicts_;
  Scheduler scheduler_;
  Engine& engine_;
};

}  // namespace repstab
