#include "search/paper_engine.hpp"

#include <stdexcept>
#include <string>

#include "decompose/decomposition.hpp"
#include "decompose/first_representatives.hpp"
#include "heuristic/dense_search.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "lanes/cut/branch_and_cut.hpp"
#include "lanes/dual/dual_lane.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

using namespace cut;
using namespace polytope;

constexpr Work kLongestFirstWalk = 20'000'000, kShortestWalk = 200'000;
constexpr Work kWorkPerWalk = 32;  // Of the search, for each unit of the local search.

// From this order on, the root of a sparse graph is priced by the dual lane first. That takes so
// much work for each vertex and edge.
constexpr Vertex kLeastForPrices = 3000;
constexpr std::int64_t kMostEdgesPerVertexForPrices = 30;
constexpr Work kPricingPerSize = 3000;

// The subproblems of a graph without a matrix hold this many vertices between them.
constexpr Vertex kMostInSubproblems = 1'000'000;

class PaperEngine final : public Engine {
 public:
  PaperEngine(const Graph& graph, bool clique, bool divided, const Weights& weights,
              Context& context, Incumbent& incumbent)
      : graph_(graph),
        divided_(divided),
        context_(context),
        incumbent_(incumbent),
        matrix_(graph.n() <= kMaxPaperVertices ? BitMatrix(graph) : BitMatrix()),
        whole_(matrix_.n() && (clique || graph.density() > kDensityForBitRows)
                   ? WholeGraph(matrix_, weights)
                   : WholeGraph(graph, weights)),
        bound_(whole_.root().bound) {
    if (clique) matrix_.invert();
    if (!clique) whole_.groups = graph.groups();
    if (divided && (clique || !is_large_for_paper(graph, context))) {
      decomposition_.emplace(matrix_, weights);
    } else if (!clique && !graph.groups() && graph.n() >= context.threshold(kLeastForPrices) &&
               graph.m() <= kMostEdgesPerVertexForPrices * graph.n()) {
      pricing_ = make_dual_lane(graph, weights, context, incumbent, guide_);
      pricing_left_ = context.threshold(kPricingPerSize) * (graph.n() + graph.m());
    }
    walk_credit_ = std::min(50 * Work{matrix_.n()} * matrix_.n(), kLongestFirstWalk);
  }

  Weight bound() const override { return search_ ? search_->bound() : bound_; }

  std::vector<Weight> open_bounds() const override {
    return search_ ? search_->open_bounds() : Engine::open_bounds();
  }

  void advance(Weight lambda, Budget& budget) override {
    if (bound() <= incumbent_.floor(lambda)) return;
    if (!search_ && !prepare(budget)) return;
    walk_credit_ += branch_and_cut(lambda, budget) / kWorkPerWalk / context_.pool.size();
    if (walk_credit_ > kShortestWalk) walk(budget);
  }

  Frontier frontier() const override { return search_ ? search_->frontier() : Engine::frontier(); }

  void resume(Frontier saved) override {
    const Tree* tree = saved.find(Tree::Kind::kCut);
    if (!tree || tree->floor > incumbent_.value()) return;
    search_.emplace(whole_, *tree, context_, incumbent_);
    walk_credit_ = 0;
  }

  std::optional<Progress> progress() const override {
    return search_ ? search_->progress() : std::nullopt;
  }
  std::optional<OpenTree> open_tree() const override { return search_->open_tree(); }

 private:
  Work branch_and_cut(Weight lambda, Budget& budget) {
    Turn turn("cut", context_, incumbent_, budget, budget.left());
    search_->advance(lambda, turn);
    turn.tighten(bound_, search_->bound());
    return turn.spent();
  }

  void walk(Budget& budget) {
    if (matrix_.n() == 0) return;
    if (!walk_) walk_ = make_dense_search(matrix_, whole_.weights(), context_.settings.seed);
    Turn turn("dense_search", context_, incumbent_, budget, std::exchange(walk_credit_, 0));
    Meter meter(context_.control, turn);
    walk_->run(meter, incumbent_, bound());
  }

  // False if the budget ran out first.
  bool prepare(Budget& budget) {
    if (walk_credit_ > 0) walk(budget);
    if (pricing_ && !price(budget)) return false;
    std::vector<Node> roots;
    if (decomposition_) {
      Turn turn("decomposition", context_, incumbent_, budget, budget.left());
      if (!decomposition_->advance(context_, incumbent_, turn)) return false;
      Weight highest = incumbent_.value();
      for (const Subproblem& subproblem : decomposition_->subproblems()) {
        Node root{
            subproblem.bound,      0,       decomposition_->vertices_of(subproblem.representative),
            Bits(matrix_.words()), nullptr, 0};
        whole_.choose(root, subproblem.representative);
        roots.push_back(std::move(root));
        highest = std::max(highest, subproblem.bound);
      }
      turn.tighten(bound_, highest);
    } else {
      roots = divided_ ? first_subproblems(budget) : std::vector{whole_.root()};
      for (Node& root : roots) root.bound = std::min(root.bound, bound_);
    }
    search_.emplace(whole_, std::move(roots), context_, incumbent_);
    return true;
  }

  // False if the budget ran out first.
  bool price(Budget& budget) {
    Turn turn("dual", context_, incumbent_, budget, std::min(budget.left(), pricing_left_));
    pricing_->advance(0, turn);
    pricing_left_ -= turn.spent();
    turn.tighten(bound_, std::max(pricing_->bound(), incumbent_.value()));
    const Outlook::State state = pricing_->outlook().state;
    if (pricing_left_ > 0 && state != Outlook::kStalled && state != Outlook::kFinished)
      return false;
    pricing_.reset();
    whole_.warm_start = guide_.warm_start();
    return true;
  }

  // Each subproblem of a large graph is nearly as large. So only the first few representatives get
  // one, and all the stable sets without them make one more.
  std::vector<Node> first_subproblems(Budget& budget) {
    Turn turn("decomposition", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn);
    if (incumbent_.value() == 0) offer_greedy_set(graph_, whole_.weights(), incumbent_, meter);
    const Vertex count = 1 + context_.threshold(kMostInSubproblems) / std::max(graph_.n(), 1);
    std::vector<Node> roots{whole_.root()};
    for (Vertex u : first_representatives(graph_, count, meter)) {
      Node root = roots[0];
      whole_.choose(root, u);
      roots.push_back(std::move(root));
      roots[0].exclude(u);
    }
    return roots;
  }

  const Graph& graph_;
  const bool divided_;
  Context& context_;
  Incumbent& incumbent_;
  BitMatrix matrix_;  // Empty if the graph is too large.
  WholeGraph whole_;
  Weight bound_;
  std::optional<Decomposition> decomposition_;
  Guide guide_;
  std::unique_ptr<Lane> pricing_;
  Work pricing_left_ = 0;
  std::optional<BranchAndCut> search_;
  std::unique_ptr<DenseSearch> walk_;
  Work walk_credit_;
};

}  // namespace

std::unique_ptr<Engine> make_paper_engine(const Graph& graph, bool clique, bool divided,
                                          const Weights& weights, Context& context,
                                          Incumbent& incumbent) {
  const std::string method = divided ? "method 'lagrangian'" : "method 'stab'";
  if (!context.settings.lp) {
    throw std::invalid_argument(method + " needs the LP solver CLP, which this build lacks");
  }
  if (clique && graph.n() > kMaxPaperVertices) {
    throw std::invalid_argument(method + " takes at most " + std::to_string(kMaxPaperVertices) +
                                " vertices when it looks for a clique, and the graph has " +
                                std::to_string(graph.n()) + ": use method 'auto' or 'lagrangian'");
  }
  return std::make_unique<PaperEngine>(graph, clique, divided, weights, context, incumbent);
}

}  // namespace repstab
