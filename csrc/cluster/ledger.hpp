// The ledger of one tree whose cells are worked on elsewhere. A cell that is lent stays in the
// ledger until its result is settled, so the bound and the saved tree never depend on a task that
// may be lost. One thread at a time uses a ledger.
#pragma once

#include <map>
#include <utility>

#include "cluster/shared_graph.hpp"
#include "engines/engine.hpp"

namespace repstab {

class Ledger {
 public:
  using Ticket = std::int64_t;
  struct Loan {
    Ticket ticket;
    Tree task;
  };

  explicit Ledger(Handover handover);

  // For the engine that owns the ledger.

  // Books the results that have come, and says what is wanted from now on. Returns their work.
  Work settle(Weight lambda, Incumbent& incumbent);
  Weight bound() const { return bound_; }
  Weights open_bounds() const;
  Tree tree() const;
  void retire() { retired_ = true; }

  // For whoever runs the tasks.

  const SharedGraph& shared_graph() const { return shared_; }
  bool is_retired() const { return retired_; }
  Weight lambda() const { return lambda_; }
  // How many cells and subproblems are waiting to be lent, counted up to `most`.
  std::size_t spare(std::size_t most) const;
  // Deals out up to `count` tasks.
  std::vector<Loan> lend(std::size_t count);
  // Throws std::invalid_argument if the result is not one for that loan, which then stays open.
  void repay(Ticket ticket, Yield yield);
  // Takes back the cells of a task that was lost.
  void recall(Ticket ticket);

 private:
  bool is_ordered() const { return !tree_.order.empty(); }
  Cell take();
  Cell subproblem(Vertex i) const;
  void hold(Cell cell);
  void release(const Cell& cell);
  void restart();
  void queue_subproblems();
  void require_whole() const;

  const SharedGraph shared_;
  Tree tree_;  // Its cells are in the containers below.
  std::multimap<Weight, Cell> cells_;
  std::map<Ticket, std::vector<Cell>> loans_;
  std::map<Ticket, Yield> results_;
  Vertices waiting_;          // The subproblems that have not begun. The last comes first.
  std::vector<int> pending_;  // For each subproblem, its cells here and on loan.
  Vertices position_;         // In the order, or beyond its end.
  Weight lambda_ = 0, bound_ = kMaxTotalWeight;
  std::size_t hand_;  // The most cells in a task.
  Ticket next_ticket_ = 0;
  bool retired_ = false;
  bool torn_ = false;  // Memory ran out while cells were being moved, and some may be lost.
};

// The ledgers of one solve. Any thread may add one.
class Exchange {
 public:
  void add(std::shared_ptr<Ledger> ledger) {
    const std::lock_guard lock(mutex_);
    new_ledgers_.push_back(std::move(ledger));
  }

  std::vector<std::shared_ptr<Ledger>> take_new_ledgers() {
    const std::lock_guard lock(mutex_);
    return std::exchange(new_ledgers_, {});
  }

 private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<Ledger>> new_ledgers_;
};

}  // namespace repstab
