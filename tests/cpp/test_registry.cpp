// A new lane is one spec and one registration. docs/architecture.md shows this one.
#include <doctest/doctest.h>

#include "lanes/spec.hpp"
#include "portfolio/auto_engine.hpp"

namespace repstab {
namespace {

// A stable set holds at most one end of each edge of a matching.
class MatchingLane final : public Lane {
 public:
  explicit MatchingLane(const Graph& graph) : graph_(graph) {}

  Weight bound() const override { return bound_; }

  void advance(Weight, Budget& budget) override {
    std::vector<char> matched(graph_.n());
    bound_ = graph_.n();
    for (Vertex v = 0; v < graph_.n(); ++v) {
      for (Vertex u : graph_.neighbours(v)) {
        if (!matched[u] && !matched[v]) matched[u] = matched[v] = true, --bound_;
      }
    }
    budget.spend(graph_.n() + 2 * graph_.m());
  }

  Outlook outlook() const override { return {Outlook::kFinished}; }

 private:
  const Graph& graph_;
  Weight bound_ = kMaxTotalWeight;
};

const LaneSpec kMatchingSpec{.type = {.name = "matching"},
                             .start = [](const Instance& instance) -> std::optional<Start> {
                               return Start{.cost = instance.by_size(2)};
                             },
                             .make = [](Instance& instance, Incumbent&) -> std::unique_ptr<Lane> {
                               return std::make_unique<MatchingLane>(instance.graph.lists());
                             }};

struct RaceOnPath {
  RaceOnPath() { registry().push_back(&kMatchingSpec); }
  ~RaceOnPath() { registry().pop_back(); }

  // The bound and the new lane's work, with no other lane beside it.
  static std::pair<Weight, Work> run(const Weights& weights) {
    const Graph path = Graph::from_edges(4, Vertices{0, 1, 1, 2, 2, 3});
    Settings settings;
    settings.disabled = all_lanes_but("matching");
    Context context(settings);
    Incumbent best;
    const auto race = make_race(std::make_unique<GraphForms>(path, weights), {}, context, best);
    Budget budget(1'000'000);
    race->advance(0, budget);
    return {race->bound(), context.stats.of("matching").work};
  }
};

TEST_CASE_FIXTURE(RaceOnPath, "a registered lane runs, and shows in the statistics") {
  const auto [bound, work] = run({1, 1, 1, 1});
  CHECK(bound == 2);
  CHECK(work > 0);
}

TEST_CASE_FIXTURE(RaceOnPath, "a lane is off for weights until it says that it supports them") {
  const auto [bound, work] = run({5, 1, 1, 5});
  CHECK(bound == 12);
  CHECK(work == 0);
}

}  // namespace
}  // namespace repstab
