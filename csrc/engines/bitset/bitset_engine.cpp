#include "engines/bitset/bitset_engine.hpp"

#include <numeric>

namespace repstab {

struct SmallSolver::State {
  Context& context;
  const BitMatrix* graph = nullptr;
  const Weights* weights = nullptr;
  Answer answer{};
  Vertices chosen{};

  // Branches on the vertices from the last clique of a greedy cover to the first.
  void expand(Bits candidates, Weight weight, Meter& meter) {
    ++answer.nodes;
    if (weight > answer.value) {
      answer.value = weight;
      answer.vertices = chosen;
    }
    const int words = graph->words();
    std::vector<std::pair<Vertex, Weight>> order;
    Weight total = 0;
    for (Bits rest = candidates; count_bits(rest.data(), words);) {
      Bits clique = rest;
      Weight heaviest = 0;
      for (int i = 0; i < words; ++i) {
        while (clique[i]) {
          const Vertex v = i * 64 + std::countr_zero(clique[i]);
          for (int j = i; j < words; ++j) clique[j] &= graph->row(v)[j];
          clear_bit(rest.data(), v);
          heaviest = std::max(heaviest, (*weights)[v]);
          order.emplace_back(v, total + heaviest);
        }
      }
      total += heaviest;
    }
    meter.spend(100 + 20 * std::ssize(order));
    for (; !order.empty() && weight + order.back().second > answer.value; order.pop_back()) {
      if (meter.over()) {
        answer.complete = false;
        return;
      }
      const Vertex v = order.back().first;
      clear_bit(candidates.data(), v);
      Bits child = candidates;
      for (int j = 0; j < words; ++j) child[j] &= ~graph->row(v)[j];
      chosen.push_back(v);
      expand(child, weight + (*weights)[v], meter);
      chosen.pop_back();
    }
  }
};

SmallSolver::SmallSolver(Context& context) : state_(new State{context}) {}
SmallSolver::~SmallSolver() = default;

SmallSolver::Answer SmallSolver::solve(const BitMatrix& graph, const Weights& weights, Weight floor,
                                       Budget& budget) {
  state_->graph = &graph;
  state_->weights = &weights;
  state_->answer = {true, floor, {}, 0};
  Meter meter(state_->context.control, budget);
  state_->expand(all_of(graph.n()), 0, meter);
  return state_->answer;
}

namespace {

// Restarts the small solver with doubling budgets.
class BitsetEngine : public Engine {
 public:
  BitsetEngine(BitMatrix graph, Weights weights, Context& context, Incumbent& incumbent)
      : graph_(std::move(graph)),
        weights_(std::move(weights)),
        context_(context),
        incumbent_(incumbent),
        bound_(std::reduce(weights_.begin(), weights_.end())) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    Budget own(allowed_ *= 2);
    auto answer = SmallSolver(context_).solve(graph_, weights_,
                                              std::max(lambda - 1, incumbent_.value()), own);
    budget.spend(own.spent());
    context_.stats.nodes += answer.nodes;
    if (!answer.vertices.empty()) incumbent_.offer(answer.value, answer.vertices);
    if (answer.complete) {
      bound_ = std::min(bound_, answer.value);
      allowed_ /= 2;
    }
  }

 private:
  BitMatrix graph_;
  Weights weights_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_;
  Work allowed_ = 1 << 20;
};

}  // namespace

std::unique_ptr<Engine> make_bitset_engine(BitMatrix graph, Weights weights, Context& context,
                                           Incumbent& incumbent) {
  return std::make_unique<BitsetEngine>(std::move(graph), std::move(weights), context, incumbent);
}

}  // namespace repstab
