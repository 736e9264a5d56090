// A greedy clique rules out all but a core of the graph. In the core's degeneracy order, the
// cliques that begin with each vertex are bounded by the colours of its later neighbours. If the
// order ends in a near-clique, or the core is dense all through, that end is searched in one piece:
// its vertices would each represent almost the same graph. Dividing a large graph by its degeneracy
// order follows Chang's MC-BRB.
#include "lanes/sparse_clique/clique_engine.hpp"

#include <numeric>
#include <utility>

#include "lanes/sparse_clique/first_clique.hpp"
#include "lanes/sparse_clique/neighbourhoods.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

constexpr Vertex kLeastEnd = 64;

class CliqueEngine final : public EngineOn<Graph> {
 public:
  CliqueEngine(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
               CliqueServices services)
      : EngineOn(graph, weights, context, incumbent), services_(std::move(services)) {
    bound_ = std::reduce(weights.begin(), weights.end());
  }

  void advance(Weight lambda, Budget& budget) override {
    const auto floor = [&] { return incumbent_.floor(lambda); };
    if (!peeled_ && is_open(lambda)) {
      Turn turn("neighbourhoods", context_, incumbent_, budget, kUnlimitedWork);
      Meter meter(context_.control, turn, Until::kStopped);
      Weight before = bound_;
      saved_ ? restore(meter) : start(meter);
      turn.tighten(before, bound_);
    }
    while (is_open(lambda)) {
      end_ && end_->bound() > floor() ? end_->advance(floor(), budget)
                                      : neighbourhoods_->advance(lambda, budget);
      if (end_ && end_->bound() <= incumbent_.value()) end_.reset();
      tighten();
      if (budget.exhausted()) break;
    }
  }

  Outlook outlook() const override {
    if (end_) return {Outlook::kRunning, end_->work_left()};
    return neighbourhoods_ ? neighbourhoods_->outlook() : Outlook{};
  }

  Frontier frontier() const override {
    if (!neighbourhoods_) return saved_ ? *saved_ : Engine::frontier();
    Frontier frontier = neighbourhoods_->frontier();
    frontier.bound = bound_;
    if (end_) {
      frontier.dense_end = static_cast<Vertex>(end_->members().size());
      frontier.parts.push_back(end_->frontier());
    }
    return frontier;
  }

  void resume(Frontier saved) override {
    if (saved.trees.size() != 1 || saved.trees[0].kind != Tree::Kind::kNeighbourhoods) return;
    if (!saved.trees[0].order.empty()) saved_ = std::move(saved);
  }

 private:
  void tighten() {
    const Weight highest = std::max(neighbourhoods_->bound(), end_ ? end_->bound() : 0);
    bound_ = std::min(bound_, std::max(highest, incumbent_.value()));
  }

  void start(Meter& meter) {
    const Weight heaviest = std::ranges::max(weights_);
    Vertex widest = 0;
    for (Vertex v = 0; v < graph_.n(); ++v) widest = std::max(widest, graph_.degree(v));
    if (widest + 1 <= bound_ / heaviest) bound_ = (widest + 1) * heaviest;
    offer_first_cliques(graph_, weights_, incumbent_, meter);
    keep(Peeling(graph_, static_cast<Vertex>(incumbent_.value() / heaviest), meter));
    if (meter.over()) return;
    Weights bounds = colour_bounds(meter);
    if (meter.over()) return;
    for (Vertex v = 0; peeled_->witness && v < peeled_->peeling.n(); ++v) {
      peeled_->audit_subproblem(v, bounds[v], "a neighbourhood's colours are below a clique in it");
    }

    const Vertex end = dense_end(bounds);
    const Weight cap = std::reduce(bounds.begin() + end, bounds.end(), Weight{0},
                                   [](Weight a, Weight b) { return std::max(a, b); });
    divide(std::move(bounds), end, cap, meter);
  }

  void restore(Meter& meter) {
    const Tree& tree = saved_->trees[0];
    keep(Peeling(graph_, Vertices(tree.order.rbegin(), tree.order.rend()), meter));
    if (meter.over()) return;
    divide(Weights(tree.bounds.rbegin(), tree.bounds.rend()),
           peeled_->peeling.n() - saved_->dense_end, saved_->dense_end ? saved_->parts[0].bound : 0,
           meter);
    if (!neighbourhoods_) return;
    if (end_) end_->resume(std::move(saved_->parts[0]));
    neighbourhoods_->resume(*std::exchange(saved_, std::nullopt));
  }

  void keep(Peeling peeling) {
    peeled_.emplace(graph_, weights_, std::move(peeling), services_, context_, incumbent_);
  }

  // Makes the two searches, unless a stop comes first. `cap` bounds the cliques from `end` on.
  void divide(Weights bounds, Vertex end, Weight cap, Meter& meter) {
    const Vertex n = peeled_->peeling.n();
    if (cap > incumbent_.value()) {
      Vertices members(n - end), place(n, -1);
      std::iota(members.begin(), members.end(), end);
      BitMatrix conflicts = peeled_->peeling.conflicts(members, place, meter);
      if (meter.over()) return;
      end_.emplace(*peeled_, -1, std::move(members), std::move(conflicts), cap);
    }
    bounds.resize(end);
    meter.spend(10 * Work{end});
    neighbourhoods_ =
        services_.lend_out(make_neighbourhood_engine(*peeled_, bounds), context_, incumbent_);
    tighten();
  }

  // Colours greedily from the end of the order, and on the way collects the clique that ends it.
  Weights colour_bounds(Meter& meter) {
    const Vertex n = peeled_->peeling.n();
    Weights bounds(n), heaviest;
    Vertices colour(n), clique;
    for (Vertex v = n; v-- > 0;) {
      const auto later = peeled_->peeling.later(v);
      if (std::ssize(later) == n - 1 - v && std::ssize(clique) == n - 1 - v) clique.push_back(v);
      if (heaviest.size() <= later.size()) heaviest.resize(later.size() + 1);
      for (Vertex u : later)
        heaviest[colour[u]] = std::max(heaviest[colour[u]], peeled_->weights[u]);
      while (heaviest[colour[v]] > 0) ++colour[v];
      bounds[v] = peeled_->weights[v];
      for (Vertex u : later) bounds[v] += std::exchange(heaviest[colour[u]], 0);
      if (meter.spend(10 + 5 * std::ssize(later))) break;
    }
    peeled_->offer(-1, std::move(clique));
    return bounds;
  }

  // Where the end of the order that is best solved in one piece begins.
  Vertex dense_end(const Weights& bounds) const {
    const Vertex n = peeled_->peeling.n(), first = std::max(n - BitMatrix::kMaxVertices, 0);
    const auto density_from = [&](Vertex v) {
      return (peeled_->peeling.later(v).size() + 1.0) / (n - v);
    };
    Vertex end = first;
    while (end < n && density_from(end) < 0.75) ++end;
    const Vertex least = std::max(context_.threshold(kLeastEnd), 1);
    if (n - end >= least && (end == first || density_from(end - 1) < 0.5)) return end;
    end = first;
    while (end < n && bounds[end] <= incumbent_.value()) ++end;
    return n - end >= least && density_from(end) >= 0.15 ? end : n;
  }

  const CliqueServices services_;
  std::optional<Frontier> saved_;  // Until it has been taken up.
  std::optional<PeeledGraph> peeled_;
  std::optional<Subsearch> end_;
  std::unique_ptr<Engine> neighbourhoods_;
};

}  // namespace

std::unique_ptr<Engine> make_clique_engine(const Graph& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent,
                                           CliqueServices services) {
  return std::make_unique<CliqueEngine>(graph, weights, context, incumbent, std::move(services));
}

}  // namespace repstab
