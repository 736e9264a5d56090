// Dynamic programming over a tree decomposition (Arnborg and Proskurowski). Tries elimination
// orders until that has cost a fair part of what the best one's tables will, then fills those.
#pragma once

#include <numeric>
#include <utility>

#include "lanes/engine.hpp"
#include "lanes/treewidth/tables.hpp"

namespace repstab::treewidth {

inline constexpr double kWorkPerEntry = 6;
inline constexpr double kMostEntriesInAll = 2e9;  // A bit each.
inline constexpr double kTablesPerPlanning = 4;
inline constexpr int kStrategies = 3;

// Of one elimination order. Further orders, and the tables, are claimed when they are due.
inline constexpr std::int64_t kBytesPerVertex = 200, kBytesPerEdge = 30;

// Its bound falls only at the end, straight to the optimum. On a graph with no decomposition that
// fits in memory, `advance` ends only with its budget.
class TreewidthEngine final : public EngineOn<Graph> {
 public:
  using EngineOn::EngineOn;

  void advance(Weight lambda, Budget& budget) override {
    while (is_open(lambda)) {
      if (plan_ && table_work() < kTablesPerPlanning * static_cast<double>(planning_)) {
        trials_.clear();
        tables_.emplace(graph_, weights_, *std::exchange(plan_, std::nullopt), context_,
                        incumbent_.witness());
        filling_ = 0;
      }
      const Work before = budget.spent();
      const bool filling = tables_.has_value();
      filling ? fill_tables(budget) : try_orders(budget);
      (filling ? filling_ : planning_) += budget.spent() - before;
      if (budget.exhausted()) break;
    }
  }

  Outlook outlook() const override {
    if (!plan_ && !tables_) return {ended_ < kStrategies ? Outlook::kStarting : Outlook::kRunning};
    const double done = tables_ ? static_cast<double>(filling_) : 0;
    return {Outlook::kRunning, std::max(table_work() - done, 0.0), true};
  }

 private:
  double table_work() const { return kWorkPerEntry * entries_; }

  // Each thread works on an order of its own, until one ends.
  void try_orders(Budget& budget) {
    int threads = context_.threads_after(planning_);
    const int least = std::clamp(static_cast<int>(trials_.size()), 1, threads);
    const MemoryClaim claim((threads - least) *
                            (kBytesPerVertex * graph_.n() + kBytesPerEdge * graph_.m()));
    if (!claim) threads = least;
    while (std::ssize(trials_) < threads) {
      trials_.push_back(std::make_unique<Eliminator>(
          graph_, static_cast<Strategy>(begun_++ % kStrategies), random_.next()));
    }
    const double most_in_all = plan_ ? entries_ : kMostEntriesInAll;
    Budget turn(budget, budget.left(), Budget::kRevocable);
    context_.pool.run(threads, [&](int worker) {
      Meter meter(context_.control, turn);
      if (trials_[worker]->advance(most_in_bag_, most_in_all, meter)) turn.withdraw();
    });
    std::erase_if(trials_, [&](auto& trial) {
      if (!trial->has_ended()) return false;
      std::optional<Elimination> plan = trial->take_result();
      if (plan && (!plan_ || plan->entries < entries_)) {
        entries_ = plan->entries;
        plan_ = std::move(plan);
      }
      ++ended_;
      return true;
    });
  }

  void fill_tables(Budget& budget) {
    if (!tables_->done()) {
      if (tables_->advance(budget)) return;
      most_in_bag_ *= 0.7;  // The estimate was too low.
    } else {
      Meter meter(context_.control, budget, Until::kStopped);
      const Vertices set = tables_->trace_back(meter);
      incumbent_.offer(weight_of(set, weights_), set);
      if (!meter.over()) bound_ = incumbent_.value();
    }
    tables_.reset();
  }

  Random random_{context_.settings.seed};
  std::int64_t begun_ = 0, ended_ = 0;  // Orders.
  std::vector<std::unique_ptr<Eliminator>> trials_;
  Work planning_ = 0, filling_ = 0;
  double entries_ = 0;
  double most_in_bag_ = Tables::kMostEntries;
  std::optional<Elimination> plan_;
  std::optional<Tables> tables_;
};

}  // namespace repstab::treewidth
