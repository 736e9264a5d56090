#include "portfolio/limited_engine.hpp"

#include <numeric>

#include "heuristic/sparse_greedy.hpp"
#include "lanes/sparse_clique/peeling.hpp"
#include "limits/greedy.hpp"
#include "portfolio/auto_engine.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

// The whole complement is searched up to this many vertices, or from this density on.
constexpr Vertex kMostForComplement = 1024;
constexpr double kLeastDensityForComplement = 0.1;

// The cliques of a large sparse graph. Each lies among the later neighbours of its first vertex in
// degeneracy order, and those neighbourhoods are searched one after another, the best bound first.
class LimitedCliques final : public EngineOn<Graph> {
 public:
  LimitedCliques(const Graph& graph, const Weights& weights, const Limits& limits, Context& context,
                 Incumbent& incumbent)
      : EngineOn(graph, weights, context, incumbent), limits_(limits), uses_(limits, graph.n()) {
    bound_ = std::reduce(weights.begin(), weights.end());
  }

  void advance(Weight lambda, Budget& budget) override {
    if (!peeling_) begin(budget);
    while (is_open(lambda)) {
      if (!engine_) enter_neighbourhood(budget);
      // What cannot beat the incumbent is of no use, whatever lambda a later call has.
      const Weight wanted = incumbent_.value() + 1 - weight_of_first();
      engine_->advance(wanted, budget);
      offer_best();
      if (engine_->bound() < wanted || engine_->bound() <= best_->value()) leave_neighbourhood();
      if (budget.exhausted() || context_.control.poll()) return;
    }
  }

 private:
  Vertex first() const { return peeling_->names()[open_.back().second]; }
  Weight weight_of_first() const { return weights_[first()]; }

  void begin(Budget& budget) {
    Turn turn(kGreedyName, context_, incumbent_, budget, kUnlimitedWork);
    offer_allowed_set(graph_, true, weights_, limits_, turn, incumbent_);
    Meter meter(context_.control, turn, Until::kStopped);
    const Peeling& peeling = peeling_.emplace(graph_, 0, meter);
    if (meter.over()) return;
    for (Vertex v = 0; v < peeling.n(); ++v) {
      Weight most = weights_[peeling.names()[v]];
      for (Vertex u : peeling.later(v)) most += weights_[peeling.names()[u]];
      open_.emplace_back(most, v);
    }
    std::ranges::sort(open_);
    bound_ = open_.back().first;
    place_.assign(peeling.n(), -1);
    meter.spend(Work{60} * graph_.n() + 4 * graph_.m());
  }

  void enter_neighbourhood(Budget& budget) {
    Meter meter(context_.control, budget, Until::kStopped);
    rooms_.add(first());
    Vertices places;
    for (Vertex u : peeling_->later(open_.back().second)) {
      if (rooms_.fits(peeling_->names()[u])) places.push_back(u);
    }
    members_ = gather(peeling_->names(), places);
    auto forms = std::make_unique<GraphForms>(peeling_->conflicts(places, place_, meter),
                                              gather(weights_, members_));
    engine_ =
        make_limited_race(std::move(forms), rooms_.left_for(members_), context_, best_.emplace());
    rooms_.remove(first());
    meter.spend(1000);
  }

  void offer_best() {
    if (weight_of_first() + best_->value() <= incumbent_.value()) return;
    Vertices set = gather(members_, best_->vertices());
    set.push_back(first());
    incumbent_.offer(weight_of(set, weights_), set);
  }

  // After a stop, the neighbourhood's matrix may be unfinished, and its search proves nothing.
  void leave_neighbourhood() {
    if (context_.control.stopped()) return;
    engine_.reset();
    open_.pop_back();
    bound_ = open_.empty() ? 0 : open_.back().first;
  }

  const Limits& limits_;
  const Uses uses_;
  Rooms rooms_{limits_, uses_};
  std::optional<Peeling> peeling_;
  std::vector<std::pair<Weight, Vertex>> open_;  // A bound and a place in the order, ascending.
  Vertices place_;

  // Of the last of those.
  Vertices members_;
  std::optional<Incumbent> best_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace

std::unique_ptr<Engine> make_limited_engine(const Graph& graph, bool clique, const Weights& weights,
                                            const Limits& limits, Context& context,
                                            Incumbent& incumbent) {
  if (!clique) {
    return make_limited_race(std::make_unique<GraphForms>(graph, weights), limits, context,
                             incumbent);
  }
  const bool is_dense =
      graph.density() >= kLeastDensityForComplement && graph.n() <= BitMatrix::kMaxVertices;
  if (graph.n() > context.threshold(kMostForComplement) && !is_dense) {
    return std::make_unique<LimitedCliques>(graph, weights, limits, context, incumbent);
  }
  BitMatrix conflicts(graph);
  conflicts.invert();
  return make_limited_race(std::make_unique<GraphForms>(std::move(conflicts), weights), limits,
                           context, incumbent);
}

}  // namespace repstab
