// The ledger of one tree whose cells are worked on elsewhere. A cell that is lent stays in the
// ledger until its result is settled, so the bound and the saved tree never depend on a task that
// may be lost.
#pragma once

#include <map>
#include <utility>

#include "cluster/ledger.hpp"
#include "lanes/engine.hpp"

namespace repstab {

class TreeLedger final : public Ledger {
 public:
  explicit TreeLedger(OpenTree open);

  // Books the results that have come, and says what is wanted from now on. Returns their work.
  Work settle(Weight lambda, Incumbent& incumbent);
  Weight bound() const { return bound_; }
  Weights open_bounds() const;
  Tree tree() const;

  Weight lambda() const override { return lambda_; }
  std::size_t spare(std::size_t most) const override;
  std::vector<Loan> lend(std::size_t count) override;
  void repay(Ticket ticket, Yield yield) override;
  void recall(Ticket ticket) override;

 private:
  bool is_ordered() const { return !tree_.order.empty(); }
  Cell take();
  Cell subproblem(Vertex i) const;
  void hold(Cell cell);
  void release(const Cell& cell);
  void restart();
  void queue_subproblems();
  void require_whole() const;

  Tree tree_;  // Its cells are in the containers below.
  std::multimap<Weight, Cell> cells_;
  std::map<Ticket, std::vector<Cell>> loans_;
  std::map<Ticket, Yield> results_;
  Vertices waiting_;          // The subproblems that have not begun. The last comes first.
  std::vector<int> pending_;  // For each subproblem, its cells here and on loan.
  Vertices position_;         // In the order, or beyond its end.
  Weight lambda_ = 0, bound_ = kMaxTotalWeight;
  std::size_t hand_;          // The most cells in a task.
  bool only_crumbs_ = false;  // The last task ended sooner than its round trip.
  Ticket next_ticket_ = 0;
  bool torn_ = false;  // Memory ran out while cells were being moved, and some may be lost.
};

}  // namespace repstab
