// A stable set weighs the prices of the cliques that it meets, so meeting a clique is a wish with a
// price, and the bound is reached if all wishes hold. A refutation gives a core: wishes of which
// one must fail. The bound falls by their least price, and that much of each is replaced by the
// wish that no second one fails, then no third, and so on. This is the OLL algorithm of maximum
// satisfiability. Dear wishes are tried first, and replacements wait until the rest can be met.
#include "engines/cores/core_engine.hpp"

#include <array>

#include "engines/cores/counter.hpp"

namespace repstab {
namespace {

using namespace cores;
using Verdict = ClauseSolver::Verdict;

class CoreEngine final : public Engine {
 public:
  CoreEngine(const Graph& graph, const Weights& weights, PricedCliques cover, Context& context,
             Incumbent& incumbent)
      : graph_(graph),
        weights_(weights),
        cover_(std::move(cover)),
        context_(context),
        incumbent_(incumbent),
        bound_(cover_.bound) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    Meter meter(context_.control, budget);
    while (bound_ >= std::max(lambda, incumbent_.value() + 1) && !meter.over() &&
           !context_.control.stopped()) {
      if (!solver_) return budget.spend(std::max<Work>(budget.left(), 0));
      encoded_ < graph_.n() + std::ssize(cover_.cliques) ? encode(meter) : search(meter);
    }
  }

 private:
  struct Wish {
    Literal literal;
    Weight price;
    int counter = -1;  // If there is one: the wish is that fewer than `count` of its inputs hold.
    int count = 0;
  };
  struct Core {
    Literals literals;
    Weight price;
  };

  // Vertex v is variable v.
  void encode(Meter& meter) {
    const std::int64_t item = encoded_++;
    if (item < graph_.n()) {
      const Literal in = solver_->add_variable();
      for (Vertex u : graph_.neighbours(in / 2)) {
        if (u < item) solver_->add_clause(std::array{negated(in), negated(2 * u)});
      }
      meter.spend(100 + 20 * graph_.degree(in / 2));
      return;
    }
    Literals clause;
    for (Vertex v : cover_.cliques[item - graph_.n()]) clause.push_back(2 * v);
    const Literal met = solver_->add_variable();
    clause.push_back(negated(met));
    solver_->add_clause(clause);
    add_wish({met, cover_.prices[item - graph_.n()]});
    threshold_ = std::max(threshold_, (wishes_.back().price + 1) / 2);
    meter.spend(300);
  }

  void add_wish(Wish wish) {
    if (std::ssize(wish_of_) <= wish.literal / 2) wish_of_.resize(wish.literal / 2 + 1);
    wish_of_[wish.literal / 2] = static_cast<int>(wishes_.size());
    wishes_.push_back(wish);
  }

  void search(Meter& meter) {
    if (!asking_) {
      Literals assumptions;
      for (const Wish& wish : wishes_) {
        if (wish.price >= threshold_) assumptions.push_back(wish.literal);
      }
      solver_->ask(assumptions);
      meter.spend(20 * std::ssize(wishes_));
      asking_ = true;
    }
    const std::int64_t before = solver_->conflicts();
    const Verdict verdict = solver_->search(meter);
    context_.stats.nodes += solver_->conflicts() - before;
    if (verdict == Verdict::kPaused) return;
    if (verdict == Verdict::kTooLarge) return solver_.reset();
    verdict == Verdict::kRefuted ? pay(solver_->core()) : offer_model();
    solver_->end_question();
    asking_ = false;
    if (verdict == Verdict::kSatisfied) cores_.empty() ? lower_threshold() : replace_cores(meter);
  }

  void pay(Literals core) {
    Weight price = kMaxTotalWeight;
    for (Literal literal : core) price = std::min(price, wishes_[wish_of_[literal / 2]].price);
    for (Literal literal : core) wishes_[wish_of_[literal / 2]].price -= price;
    bound_ -= price;
    cores_.push_back({std::move(core), price});
  }

  void offer_model() {
    std::vector<char> chosen(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) chosen[v] = solver_->is_true(2 * v);
    Vertices set;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      chosen[v] = std::ranges::none_of(graph_.neighbours(v), [&](Vertex u) { return chosen[u]; });
      if (chosen[v]) set.push_back(v);
    }
    incumbent_.offer(weight_of(set, weights_), set);
  }

  void lower_threshold() {
    Weight dearest = 1;
    for (const Wish& wish : wishes_) {
      if (wish.price < threshold_) dearest = std::max(dearest, wish.price);
    }
    threshold_ = (dearest + 1) / 2;
  }

  void replace_cores(Meter& meter) {
    for (auto& [literals, price] : cores_) {
      if (meter.spend(1000 * std::ssize(literals)) && context_.control.stopped()) return;
      for (Literal& literal : literals) {
        const Wish failed = wishes_[wish_of_[literal / 2]];
        if (failed.counter >= 0) wish_for_fewer(failed.counter, failed.count + 1, price);
        literal = negated(literal);
      }
      counters_.emplace_back(literals);
      wish_for_fewer(static_cast<int>(counters_.size()) - 1, 2, price);
    }
    cores_.clear();
  }

  void wish_for_fewer(int counter, int count, Weight price) {
    if (count > counters_[counter].size()) return;
    const Literal literal = negated(counters_[counter].at_least(count, *solver_));
    if (literal / 2 < std::ssize(wish_of_) && wishes_[wish_of_[literal / 2]].literal == literal) {
      wishes_[wish_of_[literal / 2]].price += price;
    } else {
      add_wish({literal, price, counter, count});
    }
  }

  const Graph& graph_;
  const Weights& weights_;
  const PricedCliques cover_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_;
  std::unique_ptr<ClauseSolver> solver_ = std::make_unique<ClauseSolver>();
  std::int64_t encoded_ = 0;
  bool asking_ = false;
  Weight threshold_ = 1;  // Cheaper wishes are not assumed yet.
  std::vector<Wish> wishes_;
  std::vector<int> wish_of_;  // By variable.
  std::vector<Core> cores_;   // Paid for, and not yet replaced.
  std::vector<Counter> counters_;
};

}  // namespace

std::unique_ptr<Engine> make_core_engine(const Graph& graph, const Weights& weights,
                                         PricedCliques cover, Context& context,
                                         Incumbent& incumbent) {
  return std::make_unique<CoreEngine>(graph, weights, std::move(cover), context, incumbent);
}

}  // namespace repstab
