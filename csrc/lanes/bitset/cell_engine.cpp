#include "lanes/bitset/cell_engine.hpp"

#include <new>
#include <numeric>

#include "lanes/bitset/sweep.hpp"

namespace repstab {
namespace {

using namespace bitset;

constexpr Work kSymmetryWork = 200'000'000;
constexpr std::size_t kChunks = 4;  // Into which the branches of a level are split.

// The search of one cell, in the numbering of its free vertices.
class CellSweep final : public Sweep {
 public:
  CellSweep(const Plan& plan, Tactics tactics, Incumbent& found, std::function<Weight()> floor)
      : Sweep(plan, found, plan.layout(tactics)), floor_(std::move(floor)) {}

 private:
  Weight floor() const override { return floor_(); }
  Vertex next_subproblem(bool) override { return -1; }
  void on_finished(Vertex) override {}

  const std::function<Weight()> floor_;
};

// Later branches go to later chunks, and leave the free vertices of the earlier ones.
void append_in_chunks(Cell cell, std::vector<Cell>& cells) {
  const std::size_t first = cells.size(), size = (cell.branches.size() + kChunks - 1) / kChunks;
  while (cell.branches.size() > size) {
    Cell& chunk = cells.emplace_back(cell);
    chunk.branches.erase(chunk.branches.begin(), chunk.branches.end() - size);
    cell.branches.resize(cell.branches.size() - size);
    Vertices gone = chunk.branches;
    std::ranges::sort(gone);
    std::erase_if(cell.free, [&](Vertex v) { return std::ranges::binary_search(gone, v); });
  }
  cells.push_back(std::move(cell));
  std::reverse(cells.begin() + first, cells.end());
}

class CellEngine final : public Engine {
 public:
  CellEngine(Conflicts conflicts, const Weights& weights, Tree tree, Context& context,
             Incumbent& incumbent)
      : conflicts_(std::move(conflicts)),
        weights_(weights),
        tree_(std::move(tree)),
        context_(context),
        incumbent_(incumbent) {
    tighten();
  }

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    tree_.floor = std::max(tree_.floor, lambda - 1);
    while (!tree_.cells.empty() && !context_.control.stopped()) {
      if (current_ || begin(budget)) search(budget);
      if (budget.exhausted() || context_.control.poll()) break;
    }
    tighten();
  }

  Frontier frontier() const override {
    Tree tree = tree_;
    tree.floor = floor();
    if (current_) {
      const Cell whole = std::move(tree.cells.back());
      tree.cells.pop_back();
      for (Cell& cell : current_->sweep.cells()) {
        cell.bound = whole.bound;
        cell.group = whole.group;
        cell.chosen = gather(whole.free, cell.chosen);
        cell.chosen.insert(cell.chosen.begin(), whole.chosen.begin(), whole.chosen.end());
        cell.free = gather(whole.free, cell.free);
        cell.branches = gather(whole.free, cell.branches);
        append_in_chunks(std::move(cell), tree.cells);
      }
    }
    return {bound_, {}, {std::move(tree)}};
  }

 private:
  // The search of the last cell.
  struct Current {
    Current(CellEngine& owner, const Cell& cell, Weight base, Vertices identity, Meter& meter)
        : plan(owner.conflicts_(cell.free), gather(owner.weights_, cell.free), std::move(identity),
               audit::witness_within(owner.incumbent_.witness(), cell.free,
                                     gather(owner.weights_, cell.free))
                   .get(),
               meter),
          found([&owner, &cell, base](Weight weight, const Vertices& vertices) {
            Vertices set = gather(cell.free, vertices);
            set.insert(set.end(), cell.chosen.begin(), cell.chosen.end());
            owner.incumbent_.offer(base + weight, std::move(set));
          }),
          sweep(plan, tactics_in(owner.tree_, plan.unit), found,
                [&owner, base] { return owner.floor() - base; }) {}

    const Plan plan;
    Incumbent found;
    CellSweep sweep;
    Work spent = 0;
  };

  Weight floor() const { return std::max(tree_.floor, incumbent_.value()); }

  void tighten() {
    Weight highest = floor();
    for (const Cell& cell : tree_.cells) highest = std::max(highest, cell.bound);
    bound_ = std::min(bound_, highest);
  }

  // False if the last cell needs no search, or the solve is stopped.
  bool begin(Budget& budget) {
    Meter meter(context_.control, budget, Until::kStopped);
    const Cell& cell = tree_.cells.back();
    const Weight base = weight_of(cell.chosen, weights_);
    incumbent_.offer(base, cell.chosen);
    meter.spend(500 + 100 * std::ssize(cell.free));
    if (cell.free.empty() || cell.bound <= floor()) {
      tree_.cells.pop_back();
      return false;
    }
    if (std::ssize(cell.free) > BitMatrix::kMaxVertices) throw std::bad_alloc();
    Vertices identity(cell.free.size());
    std::iota(identity.begin(), identity.end(), 0);
    Cell whole{cell.bound, 0, {}, identity, {}, cell.symmetric};
    for (Vertex v : cell.branches) {
      whole.branches.push_back(
          static_cast<Vertex>(std::ranges::find(cell.free, v) - cell.free.begin()));
    }
    current_.emplace(*this, cell, base, std::move(identity), meter);
    if (meter.over()) {
      current_.reset();
      return false;
    }
    current_->sweep.resume({whole});
    current_->sweep.allow_symmetry(kSymmetryWork);
    return true;
  }

  void search(Budget& budget) {
    const bool fresh = current_->spent < kSerialWork;
    Budget turn(budget, fresh ? std::min(budget.left(), kSerialWork) : budget.left(),
                Budget::kRevocable);
    current_->sweep.advance(explorers_, context_.threads_after(current_->spent), turn);
    current_->spent += turn.spent();
    if (!current_->sweep.done()) return;
    current_.reset();
    tree_.cells.pop_back();
  }

  const Conflicts conflicts_;
  const Weights& weights_;
  Tree tree_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_ = kMaxTotalWeight;
  Explorers explorers_{context_};
  std::optional<Current> current_;
};

}  // namespace

Conflicts conflicts_from_lists(const Graph& graph, bool clique) {
  return [&graph, clique, place = Vertices(graph.n(), -1)](const Vertices& members) mutable {
    BitMatrix matrix(static_cast<Vertex>(members.size()));
    for (Vertex i = 0; i < matrix.n(); ++i) {
      const Vertex v = members[i];
      if (graph.degree(v) > 16 * i) {
        for (Vertex j = 0; j < i; ++j) {
          if (graph.adjacent(v, members[j])) matrix.add_edge(i, j);
        }
      } else {
        for (Vertex u : graph.neighbours(v)) {
          if (place[u] >= 0) matrix.add_edge(i, place[u]);
        }
      }
      place[v] = i;
    }
    for (Vertex v : members) place[v] = -1;
    if (clique) matrix.invert();
    return matrix;
  };
}

std::unique_ptr<Engine> make_cell_engine(Conflicts conflicts, const Weights& weights, Tree tree,
                                         Context& context, Incumbent& incumbent) {
  return std::make_unique<CellEngine>(std::move(conflicts), weights, std::move(tree), context,
                                      incumbent);
}

}  // namespace repstab
