// A small graph first gets a short plain search, which spares most of them any planning.
#include "lanes/bitset/bitset_engine.hpp"

#include <numeric>

#include "lanes/bitset/planned_search.hpp"
#include "lanes/bitset/small_solver.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

// Up to this many vertices, a plain search of this much work comes before any planning.
constexpr Vertex kMostForPlainSearch = 128;
constexpr Work kPlainSearch = 200'000;

class BitsetEngine final : public EngineOn<BitMatrix> {
 public:
  BitsetEngine(const BitMatrix& graph, const Weights& weights, Context& context, Incumbent& finds)
      : EngineOn(graph, weights, context, finds) {
    bound_ = std::reduce(weights.begin(), weights.end());
  }

  Weight bound() const override { return search_ ? search_->bound() : bound_; }

  void advance(Weight lambda, Budget& budget) override {
    const Weight floor = incumbent_.floor(lambda);
    if (!search_ && bound_ > floor) start(floor, budget);
    if (search_) search_->advance(lambda, budget);
  }

  Outlook outlook() const override { return search_ ? search_->outlook() : Outlook{}; }

  Frontier frontier() const override {
    return {bound(), {}, search_ && saved_.empty() ? search_->trees() : saved_};
  }

  void resume(Frontier saved) override {
    bound_ = std::min(bound_, saved.bound);
    saved_ = std::move(saved.trees);
    std::erase_if(saved_, [&](const Tree& tree) {
      return tree.kind > Tree::Kind::kDolls || std::ssize(tree.order) != graph_.n();
    });
  }

  std::optional<Progress> progress() const override {
    return search_ && saved_.empty() ? search_->progress() : std::nullopt;
  }

  std::optional<OpenTree> open_tree() const override {
    return OpenTree{graph_.to_graph(), false, weights_, search_->proof_tree()};
  }

 private:
  void start(Weight floor, Budget& budget) {
    Turn turn(bitset::ProofLane::kType.reported_as, context_, incumbent_, budget, kUnlimitedWork);
    context_.stats.subproblems += graph_.n();
    if (graph_.n() <= context_.threshold(kMostForPlainSearch)) {
      Budget plain(turn, kPlainSearch);
      SmallSolver solver(context_, incumbent_.witness());
      SmallSolver::Answer answer = solver.solve(graph_, weights_, floor, plain);
      context_.stats.nodes += answer.nodes;
      if (!answer.vertices.empty()) incumbent_.offer(answer.value, std::move(answer.vertices));
      if (answer.complete) return turn.tighten(bound_, answer.value);
    }
    search_ = std::make_unique<bitset::PlannedSearch>(graph_, weights_, bound_, context_,
                                                      incumbent_, turn);
    search_->restore(saved_, turn);
    // A stop leaves plans unfinished, and then the saved trees remain the frontier.
    if (!context_.control.stopped()) saved_.clear();
    turn.tighten(bound_, search_->bound());
  }

  std::unique_ptr<bitset::PlannedSearch> search_;
  std::vector<Tree> saved_;  // Until they have been taken up.
};

}  // namespace

std::unique_ptr<Engine> make_bitset_engine(const BitMatrix& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent) {
  return std::make_unique<BitsetEngine>(graph, weights, context, incumbent);
}

}  // namespace repstab
