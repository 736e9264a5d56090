// The OLL algorithm of maximum satisfiability (Andres et al.; Morgado, Dodaro and Marques-Silva).
//
// The graph is covered by cliques with prices, so that a stable set weighs at most the prices of
// the cliques that it meets. The sum of all prices is a bound, which a set reaches only if it meets
// every clique. So the clause solver is asked to assume just that: one assumption for each clique.
// If it refutes them, it names a core: assumptions of which at least one must fail. The bound then
// falls by their least price. That much of each price moves to a new assumption, that no second one
// of them fails; once that is in a core, that no third does, and so on. Assumptions with high
// prices are tried first, and new ones are added only once the others can all hold.
#pragma once

#include <array>

#include "heuristic/clique_cover.hpp"
#include "lanes/cores/totalizer.hpp"
#include "lanes/engine.hpp"

namespace repstab::cores {

using Verdict = ClauseSolver::Verdict;

// Each core closes only a little of the gap. So the engine is promising while that is at most
// kCloseGap, or the bound divided by kSmallGap, until it has had so much work per unit of size.
inline constexpr Weight kCloseGap = 2, kSmallGap = 64;
inline constexpr Work kPatienceWithCores = 150'000;

// It is at its best where the cover's bound is nearly tight. If its proof outgrows the memory set
// aside, it gives up.
class CoreEngine final : public EngineOn<Graph> {
 public:
  using EngineOn::EngineOn;

  void advance(Weight lambda, Budget& budget) override {
    Meter meter(context_.control, budget);
    if (coverer_) {
      if (!coverer_->advance(meter)) return;
      cover_ = coverer_->take_result();
      coverer_.reset();
      bound_ = cover_.bound;
      incumbent_.audit_bound(bound_, "a clique cover is below the witness");
    }
    while (is_open(lambda) && !meter.over()) {
      if (!solver_) return budget.spend(std::max<Work>(budget.left(), 0));
      encoded_ < graph_.n() + std::ssize(cover_.cliques) ? encode(meter) : search(meter);
    }
    spent_ += meter.total();
  }

  Outlook outlook() const override {
    if (coverer_) return {Outlook::kStarting};
    if (!solver_) return {Outlook::kFinished};
    const bool close =
        bound_ - incumbent_.value() <= std::max<Weight>(bound_ / kSmallGap, kCloseGap);
    const bool patient = spent_ < kPatienceWithCores * (graph_.n() + graph_.m());
    return {close && patient ? Outlook::kPromising : Outlook::kRunning};
  }

 private:
  struct Assumption {
    Literal literal;
    Weight price;
    // With a totalizer, the assumption is that fewer than `count` of its inputs hold.
    int totalizer = -1;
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
      meter.spend(100 + Work{20} * graph_.degree(in / 2));
      return;
    }
    Literals clause;
    for (Vertex v : cover_.cliques[item - graph_.n()]) clause.push_back(2 * v);
    const Literal met = solver_->add_variable();
    clause.push_back(negated(met));
    solver_->add_clause(clause);
    add_assumption({met, cover_.prices[item - graph_.n()]});
    threshold_ = std::max(threshold_, (assumptions_.back().price + 1) / 2);
    meter.spend(300);
  }

  void add_assumption(Assumption assumption) {
    if (std::ssize(assumption_of_) <= assumption.literal / 2)
      assumption_of_.resize(assumption.literal / 2 + 1);
    assumption_of_[assumption.literal / 2] = static_cast<int>(assumptions_.size());
    assumptions_.push_back(assumption);
  }

  void search(Meter& meter) {
    if (!asking_) {
      Literals assumed;
      for (const Assumption& assumption : assumptions_) {
        if (assumption.price >= threshold_) assumed.push_back(assumption.literal);
      }
      solver_->ask(assumed);
      meter.spend(20 * std::ssize(assumptions_));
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
    for (Literal literal : core)
      price = std::min(price, assumptions_[assumption_of_[literal / 2]].price);
    for (Literal literal : core) assumptions_[assumption_of_[literal / 2]].price -= price;
    bound_ -= price;
    incumbent_.audit_bound(bound_, "a core takes the bound below the witness");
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
    for (const Assumption& assumption : assumptions_) {
      if (assumption.price < threshold_) dearest = std::max(dearest, assumption.price);
    }
    threshold_ = (dearest + 1) / 2;
  }

  void replace_cores(Meter& meter) {
    for (auto& [literals, price] : cores_) {
      if (meter.spend(1000 * std::ssize(literals)) && context_.control.stopped()) return;
      for (Literal& literal : literals) {
        const Assumption failed = assumptions_[assumption_of_[literal / 2]];
        if (failed.totalizer >= 0) ask_for_fewer(failed.totalizer, failed.count + 1, price);
        literal = negated(literal);
      }
      totalizers_.emplace_back(literals);
      ask_for_fewer(static_cast<int>(totalizers_.size()) - 1, 2, price);
    }
    cores_.clear();
  }

  void ask_for_fewer(int totalizer, int count, Weight price) {
    if (count > totalizers_[totalizer].size()) return;
    const Literal literal = negated(totalizers_[totalizer].at_least(count, *solver_));
    if (literal / 2 < std::ssize(assumption_of_) &&
        assumptions_[assumption_of_[literal / 2]].literal == literal) {
      assumptions_[assumption_of_[literal / 2]].price += price;
    } else {
      add_assumption({literal, price, totalizer, count});
    }
  }

  std::optional<CliqueCoverer> coverer_{std::in_place, graph_, weights_};
  PricedCliques cover_;
  std::unique_ptr<ClauseSolver> solver_ = std::make_unique<ClauseSolver>();
  std::int64_t encoded_ = 0;
  Work spent_ = 0;
  bool asking_ = false;
  Weight threshold_ = 1;  // Cheaper assumptions are not assumed yet.
  std::vector<Assumption> assumptions_;
  std::vector<int> assumption_of_;  // By variable.
  std::vector<Core> cores_;         // Paid for, and not yet replaced.
  std::vector<Totalizer> totalizers_;
};

}  // namespace repstab::cores
