// A greedy clique rules out all but a core of the graph. In the core's degeneracy order, each
// vertex represents the cliques that begin with it: a subproblem on its few later neighbours,
// bounded by their colours. Subproblems are solved highest bound first. If the order ends in a
// near-clique, or the core is dense all through, that end is one subproblem: its vertices would
// each represent almost the same graph.
#include "engines/sparse_clique/clique_engine.hpp"

#include <numeric>
#include <optional>
#include <queue>
#include <utility>

#include "engines/bitset/bitset_engine.hpp"
#include "engines/sparse_clique/first_clique.hpp"
#include "engines/sparse_clique/peeling.hpp"
#include "reduce/errand.hpp"

namespace repstab {
namespace {

constexpr Work kSerialWork = 20'000'000;  // No thread starts before this much work.
constexpr Vertex kLeastEnd = 64;

class CliqueEngine final : public Engine {
 public:
  CliqueEngine(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
               ConflictEngineMaker make, Work quick_work)
      : graph_(graph),
        weights_(weights),
        context_(context),
        incumbent_(incumbent),
        make_(std::move(make)),
        quick_work_(quick_work),
        bound_(std::reduce(weights.begin(), weights.end())) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    lambda_ = lambda;
    if (!peeling_ && is_open()) start(Errand(context_.control, budget).meter());
    while (is_open()) {
      const Work before = budget.spent();
      const auto hard = std::ranges::find_if(hard_, [&](auto& h) { return h->bound() > floor(); });
      hard != hard_.end() ? advance_hard(**hard, budget) : solve_batch(budget);
      total_ += budget.spent() - before;
      std::erase_if(hard_, [&](auto& h) { return h->bound() <= incumbent_.value(); });
      tighten();
      if (budget.exhausted()) break;
    }
  }

 private:
  struct Open {
    Weight bound;
    Vertex representative;
    auto operator<=>(const Open&) const = default;
  };

  // A subproblem with an engine of its own.
  struct Hard {
    Weight bound() const { return std::min(cap, base + std::max(best.value(), engine->bound())); }

    Vertex representative;  // -1 for the end of the order.
    Weight base, cap;
    Vertices members;
    Incumbent best;
    std::unique_ptr<Engine> engine;
  };

  struct Worker {
    SmallSolver solver;
    Vertices place;
  };

  Weight floor() const { return std::max(lambda_ - 1, incumbent_.value()); }
  bool is_open() const { return bound_ > floor() && !context_.control.stopped(); }

  void tighten() {
    Weight highest = std::max(incumbent_.value(), open_.empty() ? 0 : open_.top().bound);
    for (const auto& hard : hard_) highest = std::max(highest, hard->bound());
    bound_ = std::min(bound_, highest);
  }

  void start(Meter& meter) {
    const Weight heaviest = std::ranges::max(weights_);
    Vertex widest = 0;
    for (Vertex v = 0; v < graph_.n(); ++v) widest = std::max(widest, graph_.degree(v));
    if (widest + 1 <= bound_ / heaviest) bound_ = (widest + 1) * heaviest;
    offer_first_cliques(graph_, weights_, incumbent_, meter);
    peeling_.emplace(graph_, static_cast<Vertex>(incumbent_.value() / heaviest), meter);
    if (meter.over()) return;
    core_weights_ = gather(weights_, peeling_->names());
    const Weights bounds = colour_bounds(meter);
    if (meter.over()) return;

    const Vertex n = peeling_->n(), end = dense_end(bounds);
    for (Vertex v = 0; v < end; ++v) {
      if (bounds[v] > incumbent_.value()) open_.push({bounds[v], v});
      if (meter.spend(10)) return;
    }
    hire(1);
    const Weight cap = end < n ? *std::max_element(bounds.begin() + end, bounds.end()) : 0;
    if (cap > incumbent_.value()) {
      Vertices members(n - end);
      std::iota(members.begin(), members.end(), end);
      add_hard({cap, -1}, std::move(members), meter);
    }
    if (!meter.over()) tighten();
  }

  // Colours greedily from the end of the order, and on the way collects the clique that ends it.
  Weights colour_bounds(Meter& meter) {
    const Vertex n = peeling_->n();
    Weights bounds(n), heaviest;
    Vertices colour(n), clique;
    for (Vertex v = n; v-- > 0;) {
      const auto later = peeling_->later(v);
      if (std::ssize(later) == n - 1 - v && std::ssize(clique) == n - 1 - v) clique.push_back(v);
      if (heaviest.size() <= later.size()) heaviest.resize(later.size() + 1);
      for (Vertex u : later) heaviest[colour[u]] = std::max(heaviest[colour[u]], core_weights_[u]);
      while (heaviest[colour[v]] > 0) ++colour[v];
      bounds[v] = core_weights_[v];
      for (Vertex u : later) bounds[v] += std::exchange(heaviest[colour[u]], 0);
      if (meter.spend(10 + 5 * std::ssize(later))) break;
    }
    offer(-1, std::move(clique));
    return bounds;
  }

  // Where the end of the order that is best solved in one piece begins.
  Vertex dense_end(const Weights& bounds) const {
    const Vertex n = peeling_->n(), first = std::max(n - BitMatrix::kMaxVertices, 0);
    const auto share = [&](Vertex v) { return (peeling_->later(v).size() + 1.0) / (n - v); };
    Vertex end = first;
    while (end < n && share(end) < 0.75) ++end;
    if (n - end >= kLeastEnd && (end == first || share(end - 1) < 0.5)) return end;
    end = first;
    while (end < n && bounds[end] <= incumbent_.value()) ++end;
    return n - end >= kLeastEnd && share(end) >= 0.15 ? end : n;
  }

  void hire(int count) {
    while (std::ssize(workers_) < count) {
      workers_.emplace_back(new Worker{SmallSolver(context_), Vertices(peeling_->n(), -1)});
    }
  }

  void offer(Vertex representative, Vertices clique) {
    if (representative >= 0) clique.push_back(representative);
    incumbent_.offer(weight_of(clique, core_weights_), gather(peeling_->names(), clique));
  }

  void add_hard(Open open, Vertices members, Meter& meter) {
    auto hard = std::make_unique<Hard>();
    hard->representative = open.representative;
    hard->base = open.representative < 0 ? 0 : core_weights_[open.representative];
    hard->cap = open.bound;
    BitMatrix conflicts = peeling_->conflicts(members, workers_[0]->place, meter);
    if (meter.over()) return;
    hard->engine =
        make_(std::move(conflicts), gather(core_weights_, members), context_, hard->best);
    hard->members = std::move(members);
    hard_.push_back(std::move(hard));
  }

  void advance_hard(Hard& hard, Budget& budget) {
    hard.engine->advance(floor() + 1 - hard.base, budget);
    offer(hard.representative, gather(hard.members, hard.best.vertices()));
  }

  // The bound after a quick search, or -1 if that does not decide the subproblem.
  Weight solve_quickly(Vertex v, Worker& worker, Budget& budget) {
    const auto members = peeling_->later(v);
    const Weight base = core_weights_[v];
    if (base > incumbent_.value()) offer(v, {});
    if (std::ssize(members) > BitMatrix::kMaxVertices) throw std::bad_alloc();
    const BitMatrix conflicts =
        peeling_->conflicts(members, worker.place, Errand(context_.control, budget).meter());
    if (context_.control.stopped()) return -1;
    Budget quick(quick_work_);
    const auto answer =
        worker.solver.solve(conflicts, gather(core_weights_, members), floor() - base, quick);
    budget.spend(quick.spent() + 500 + 40 * std::ssize(members));
    context_.stats.nodes += answer.nodes;
    ++context_.stats.subproblems;
    Vertices clique;
    for (Vertex i : answer.vertices) clique.push_back(members[i]);
    if (!clique.empty()) offer(v, std::move(clique));
    return answer.complete && quick_work_ > 0 ? base + answer.value : -1;
  }

  void solve_batch(Budget& budget) {
    const int workers = total_ < kSerialWork ? 1 : context_.pool.available();
    hire(workers);
    std::vector<Open> batch;
    for (; std::ssize(batch) < 64 * workers && !open_.empty() && open_.top().bound > floor();
         open_.pop()) {
      batch.push_back(open_.top());
    }
    std::vector<char> undecided(batch.size());
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> enough = false;
    context_.pool.run(workers, [&](int worker) {
      for (std::size_t i; !enough && (i = next++) < batch.size();) {
        if (batch[i].bound <= floor()) continue;
        const Weight bound = solve_quickly(batch[i].representative, *workers_[worker], budget);
        if (bound >= 0) batch[i].bound = std::min(batch[i].bound, bound);
        undecided[i] = bound < 0;
        if (bound < 0 || budget.exhausted() || context_.control.poll()) enough = true;
      }
    });
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (undecided[i] && !context_.control.stopped()) {
        const auto members = peeling_->later(batch[i].representative);
        add_hard(batch[i], {members.begin(), members.end()},
                 Errand(context_.control, budget).meter());
        if (!context_.control.stopped()) continue;
      }
      if (batch[i].bound > incumbent_.value()) open_.push(batch[i]);
    }
  }

  const Graph& graph_;
  const Weights& weights_;
  Context& context_;
  Incumbent& incumbent_;
  const ConflictEngineMaker make_;
  const Work quick_work_;
  Weight bound_;
  Weight lambda_ = 0;
  Work total_ = 0;
  std::optional<Peeling> peeling_;
  Weights core_weights_;
  std::priority_queue<Open> open_;
  std::vector<std::unique_ptr<Hard>> hard_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace

std::unique_ptr<Engine> make_clique_engine(const Graph& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent,
                                           ConflictEngineMaker make, Work quick_work) {
  return std::make_unique<CliqueEngine>(graph, weights, context, incumbent, std::move(make),
                                        quick_work);
}

}  // namespace repstab
