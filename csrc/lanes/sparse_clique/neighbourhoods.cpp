// Each vertex represents the cliques that begin with it: a subproblem on its few later neighbours.
// Subproblems are solved highest bound first. In a tree, the order is the peeling read backwards.
#include "lanes/sparse_clique/neighbourhoods.hpp"

#include "decompose/greedy.hpp"
#include "lanes/bitset/cell_engine.hpp"
#include "lanes/bitset/small_solver.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

// Covers of single neighbourhoods get one unit of work for so many of the whole engine.
constexpr Work kWorkPerCover = 4;

class NeighbourhoodEngine final : public Engine {
 public:
  NeighbourhoodEngine(const PeeledGraph& peeled, const Weights& bounds)
      : peeled_(peeled),
        context_(peeled.context),
        incumbent_(peeled.incumbent),
        quick_work_(context_.threshold(peeled.services.quick_work)) {
    for (Vertex v = 0; v < std::ssize(bounds); ++v) {
      if (bounds[v] > incumbent_.value()) open_.push_back({bounds[v], v});
    }
    std::ranges::make_heap(open_);
    first_count_ = std::ssize(open_);
    tighten();
  }

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    lambda_ = lambda;
    if (resumed_ && floor() < resumed_floor_) reopen_resumed(kMaxTotalWeight);
    while (bound_ > floor() && !context_.control.stopped()) {
      const Work before = budget.spent();
      step(budget);
      total_ += budget.spent() - before;
      std::erase_if(hard_, [&](auto& hard) { return hard->bound() <= incumbent_.value(); });
      tighten();
      if (budget.exhausted()) break;
    }
  }

  // As if each open subproblem cost what the others did. Those were the hardest, so this is high.
  Outlook outlook() const override {
    const double left = static_cast<double>(open_.size() + hard_.size());
    const double done = static_cast<double>(first_count_) - left;
    if (resumed_ || done < 1) return {};
    return {Outlook::kRunning, static_cast<double>(total_) * left / done};
  }

  Frontier frontier() const override {
    const Vertices& names = peeled_.peeling.names();
    Frontier frontier{bound_};
    Tree& tree = frontier.trees.emplace_back(resumed_ ? resumed_->frontier().trees[0] : Tree{});
    tree.kind = Tree::Kind::kNeighbourhoods;
    tree.floor = std::max(tree.floor, floor());
    tree.order.assign(names.rbegin(), names.rend());
    tree.bounds.assign(names.size(), incumbent_.value());
    for (const Open& open : open_) tree.bounds[group_of(open.representative)] = open.bound;
    const std::vector<int> counts = tree.cell_counts();
    for (const auto& [bound, v, covered] : begun_) {
      tree.bounds[group_of(v)] = counts[group_of(v)] ? bound : std::min(bound, tree.floor);
    }
    for (const auto& hard : hard_) add_cells(*hard, tree);
    return frontier;
  }

  void resume(Frontier saved) override {
    Tree& tree = saved.trees.at(0);
    if (tree.cells.empty()) return;
    const std::vector<int> counts = tree.cell_counts();
    const auto is_begun = [&](const Open& open) { return counts[group_of(open.representative)]; };
    std::ranges::copy_if(open_, std::back_inserter(begun_), is_begun);
    std::erase_if(open_, is_begun);
    std::ranges::make_heap(open_);
    resumed_floor_ = tree.floor;
    resumed_ = make_cell_engine(conflicts_from_lists(peeled_.graph, true), peeled_.graph_weights,
                                std::move(tree), context_, incumbent_);
  }

  std::optional<Progress> progress() const override { return Progress{total_}; }

  std::optional<OpenTree> open_tree() const override {
    return OpenTree{peeled_.graph, true, peeled_.graph_weights, std::move(frontier().trees[0])};
  }

 private:
  struct Open {
    Weight bound;
    Vertex representative;
    bool covered = false;  // The bound is from a cover of its own.
    auto operator<=>(const Open&) const = default;
  };

  struct Worker {
    SmallSolver solver;
    Vertices place;
  };

  Weight floor() const { return incumbent_.floor(lambda_); }
  Vertex group_of(Vertex v) const { return peeled_.peeling.n() - 1 - v; }

  void reopen(Open open) {
    if (open.bound <= incumbent_.value()) return;
    open_.push_back(open);
    std::ranges::push_heap(open_);
  }

  void tighten() { bound_ = std::min(bound_, highest_bound()); }

  Weight highest_bound() const {
    Weight highest = std::max(incumbent_.value(), open_.empty() ? 0 : open_.front().bound);
    for (const auto& hard : hard_) highest = std::max(highest, hard->bound());
    for (const Open& open : begun_) highest = std::max(highest, open.bound);
    return highest;
  }

  void step(Budget& budget) {
    const auto hard = std::ranges::find_if(hard_, [&](auto& h) { return h->bound() > floor(); });
    const bool cover = is_cover_due();
    if (!cover && !resumed_ && hard != hard_.end()) return (*hard)->advance(floor(), budget);
    Turn turn("neighbourhoods", context_, incumbent_, budget, budget.left());
    if (cover) {
      cover_highest(turn);
    } else if (resumed_) {
      resumed_floor_ = floor();
      resumed_->advance(floor() + 1, turn);
      if (resumed_->bound() <= floor()) reopen_resumed(floor());
    } else {
      solve_batch(turn);
    }
    turn.tighten(bound_, highest_bound());
  }

  // The first bounds come from one colouring of the whole core, and a stopped run would be left
  // with the highest of them. Tighter ones wait until the clock counts: they speed up no proof.
  // With lowered thresholds they do not wait, so that tests reach them.
  bool is_cover_due() const {
    const bool late = context_.is_late() || context_.settings.threshold_divisor > 1;
    return late && !open_.empty() && !open_.front().covered && open_.front().bound > floor() &&
           total_ >= context_.threshold(kWorkPerCover * cover_work_);
  }

  void cover_highest(Budget& budget) {
    add_workers(1);
    const Vertex v = open_.front().representative;
    // With the lightest first, no clique pays a vertex much more than it weighs.
    Vertices members(peeled_.peeling.later(v).rbegin(), peeled_.peeling.later(v).rend());
    std::ranges::stable_sort(members, {}, [&](Vertex u) { return peeled_.weights[u]; });
    Meter meter(context_.control, budget, Until::kStopped);
    const BitMatrix conflicts = peeled_.peeling.conflicts(members, workers_[0]->place, meter);
    if (meter.spend(set_up_cost(members))) return;
    Weight bound = peeled_.weights[v];
    greedy_clique_cover(conflicts, all_of(conflicts.n()), gather(peeled_.weights, members),
                        [&](const Vertices& clique, Weight price) {
                          bound += price;
                          return meter.spend((10 + conflicts.words()) * std::ssize(clique));
                        });
    if (meter.over()) return;
    peeled_.audit_subproblem(v, bound, "a neighbourhood's cover is below a clique in it");
    cover_work_ += meter.total();
    std::ranges::pop_heap(open_);
    bound = std::min(bound, open_.back().bound);
    open_.pop_back();
    reopen({bound, v, true});
  }

  void reopen_resumed(Weight cap) {
    for (const Open& open : begun_) reopen({std::min(open.bound, cap), open.representative});
    begun_.clear();
    resumed_.reset();
  }

  // A subproblem that its engine has not yet made a plain tree of is left to begin again.
  void add_cells(const Subsearch& hard, Tree& tree) const {
    const Vertex group = group_of(hard.representative());
    tree.bounds[group] = hard.bound();
    const Frontier frontier = hard.frontier();
    const Tree* inner = frontier.find(Tree::Kind::kBitset);
    if (!inner || hard.base() + inner->floor > tree.floor) return;

    const Vertices names = gather(peeled_.peeling.names(), hard.members());
    std::vector<Cell> cells;
    const std::vector<int> counts = inner->cell_counts();
    for (Vertex i = 0; i < std::ssize(counts); ++i) {
      if (counts[i] > 0 || hard.base() + inner->bounds[i] <= tree.floor) continue;
      cells.push_back(inner->subproblem(
          i, [&](Vertex u, Vertex v) { return peeled_.graph.adjacent(names[u], names[v]); }));
    }
    cells.insert(cells.end(), inner->cells.begin(), inner->cells.end());
    for (const Cell& cell : cells) {
      tree.cells.push_back({std::min(hard.bound(), hard.base() + cell.bound), group,
                            gather(names, cell.chosen), gather(names, cell.free),
                            gather(names, cell.branches), cell.symmetric});
      tree.cells.back().chosen.push_back(tree.order[group]);
    }
  }

  void add_workers(int count) {
    while (std::ssize(workers_) < count) {
      workers_.emplace_back(new Worker{SmallSolver(context_), Vertices(peeled_.peeling.n(), -1)});
    }
  }

  // Of a subproblem, beside its matrix and its search.
  static Work set_up_cost(std::span<const Vertex> members) {
    return 500 + 40 * std::ssize(members);
  }

  // False if a stop came first.
  bool add_hard(Open open, Budget& budget) {
    Meter meter(context_.control, budget, Until::kStopped);
    const auto members = peeled_.peeling.later(open.representative);
    BitMatrix conflicts = peeled_.peeling.conflicts(members, workers_[0]->place, meter);
    if (meter.over()) return false;
    hard_.push_back(std::make_unique<Subsearch>(peeled_, open.representative,
                                                Vertices(members.begin(), members.end()),
                                                std::move(conflicts), open.bound));
    return true;
  }

  // The bound after a quick search, or -1 if that does not decide the subproblem.
  Weight solve_quickly(Vertex v, Worker& worker, Budget& budget) {
    const auto members = peeled_.peeling.later(v);
    const Weight base = peeled_.weights[v];
    if (base > incumbent_.value()) peeled_.offer(v, {});
    Meter meter(context_.control, budget, Until::kStopped);
    const BitMatrix conflicts = peeled_.peeling.conflicts(members, worker.place, meter);
    if (context_.control.stopped()) return -1;
    Budget quick(budget, quick_work_);
    const auto answer =
        worker.solver.solve(conflicts, gather(peeled_.weights, members), floor() - base, quick);
    budget.spend(set_up_cost(members));
    context_.stats.nodes += answer.nodes;
    ++context_.stats.subproblems;
    Vertices clique;
    for (Vertex i : answer.vertices) clique.push_back(members[i]);
    if (!clique.empty()) peeled_.offer(v, std::move(clique));
    if (answer.complete) {
      peeled_.audit_subproblem(v, base + answer.value, "a neighbourhood's search misses a clique");
    }
    return answer.complete && quick_work_ > 0 ? base + answer.value : -1;
  }

  void solve_batch(Budget& budget) {
    const int workers = context_.threads_after(total_);
    add_workers(workers);
    std::vector<Open> batch;
    while (std::ssize(batch) < 64 * workers && !open_.empty() && open_.front().bound > floor()) {
      std::ranges::pop_heap(open_);
      batch.push_back(open_.back());
      open_.pop_back();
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
      const bool hard = undecided[i] && !context_.control.stopped() && add_hard(batch[i], budget);
      if (!hard) reopen(batch[i]);
    }
  }

  const PeeledGraph& peeled_;
  Context& context_;
  Incumbent& incumbent_;
  const Work quick_work_;
  Weight bound_ = kMaxTotalWeight;
  Weight lambda_ = 0;
  Work total_ = 0, cover_work_ = 0;
  std::ptrdiff_t first_count_ = 0;  // Of the open subproblems.
  std::vector<Open> open_;          // A heap.
  std::vector<std::unique_ptr<Subsearch>> hard_;
  std::vector<std::unique_ptr<Worker>> workers_;

  // The subproblems that a saved search was in the middle of, and the search of their cells.
  std::vector<Open> begun_;
  std::unique_ptr<Engine> resumed_;
  Weight resumed_floor_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_neighbourhood_engine(const PeeledGraph& peeled,
                                                  const Weights& bounds) {
  return std::make_unique<NeighbourhoodEngine>(peeled, bounds);
}

}  // namespace repstab
