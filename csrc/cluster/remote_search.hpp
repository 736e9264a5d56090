// Has a cluster improve the best set of a graph. Each task is that set, and each result is mixed
// with it. So all workers' gains add up, if they lie in different regions. A lost task costs
// nothing.
#pragma once

#include <stdexcept>

#include "cluster/ledger.hpp"
#include "heuristic/mixing.hpp"
#include "schedule/turn.hpp"

namespace repstab {

class SetLedger final : public Ledger {
 public:
  SetLedger(Graph graph, Weights weights) : Ledger(std::move(graph), false, std::move(weights)) {}

  // Mixes the results that have come into the incumbent, and says whether more are wanted.
  void settle(bool wanted, Incumbent& incumbent, Meter& meter) {
    const SharedGraph& shared = shared_graph();
    wanted_ = wanted;
    best_ = incumbent.vertices();
    if (results_.empty()) return;
    FlaggedSet best = FlaggedSet::of(best_, shared.weights);
    for (const Vertices& set : std::exchange(results_, {})) {
      mix_into(best, FlaggedSet::of(set, shared.weights), shared.graph, shared.weights, meter);
    }
    best_ = best.vertices();
    incumbent.offer(best.weight, best_);
  }

  Weight lambda() const override { return 0; }
  std::size_t spare(std::size_t most) const override { return wanted_ && !is_retired() ? most : 0; }

  std::vector<Loan> lend(std::size_t count) override {
    return std::vector<Loan>(spare(count), {0, {kMaxTotalWeight, best_}});
  }

  void repay(Ticket, Yield yield) override {
    if (!yield.rest.trees.empty() || !shared_graph().graph.is_solution(yield.rest.best, false)) {
      throw std::invalid_argument("the result is not that of the task");
    }
    results_.push_back(std::move(yield.rest.best));
  }

  void recall(Ticket) override {}

 private:
  bool wanted_ = false;
  Vertices best_;
  std::vector<Vertices> results_;
};

// A short search is over before the workers have the graph.
inline constexpr Work kWorkBeforeRemoteSearch = 500'000'000;

// Keeps such a ledger for one graph, from the first time that it is wanted. All must outlive it.
class RemoteSearch {
 public:
  RemoteSearch(const GraphForms& graph, Context& context, Incumbent& incumbent)
      : graph_(graph), context_(context), incumbent_(incumbent) {}
  ~RemoteSearch() { end(); }

  // Takes in the results that have come. `total` is the work that the graph has had at home.
  void update(bool wanted, Work total, Budget& budget) {
    if (wanted && !ledger_ && total >= context_.threshold(kWorkBeforeRemoteSearch)) {
      ledger_ = std::make_shared<SetLedger>(graph_.lists(), graph_.weights());
      context_.settings.exchange->add(ledger_);
    }
    if (!ledger_) return;
    Turn turn("annealing", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    ledger_->settle(wanted, incumbent_, meter);
  }

  void end() {
    if (ledger_) std::exchange(ledger_, nullptr)->retire();
  }

 private:
  const GraphForms& graph_;
  Context& context_;
  Incumbent& incumbent_;
  std::shared_ptr<SetLedger> ledger_;
};

}  // namespace repstab
