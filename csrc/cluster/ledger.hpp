// What a search has for a cluster to do on one graph, as seen by whoever runs the tasks. One thread
// at a time uses a ledger.
#pragma once

#include <utility>

#include "cluster/shared_graph.hpp"

namespace repstab {

class Ledger {
 public:
  using Ticket = std::int64_t;
  struct Loan {
    Ticket ticket;
    Frontier task;  // One tree of cells to search, or with no tree, a set to improve.
  };

  Ledger(Graph graph, bool clique, Weights weights)
      : shared_(std::move(graph), clique, std::move(weights)) {}
  virtual ~Ledger() = default;

  const SharedGraph& shared_graph() const { return shared_; }

  // Its owner has gone, or wants no more from it.
  bool is_retired() const { return retired_; }
  void retire() { retired_ = true; }

  virtual Weight lambda() const = 0;
  // How many pieces of work are waiting to be lent, counted up to `most`.
  virtual std::size_t spare(std::size_t most) const = 0;
  // Deals out up to `count` tasks.
  virtual std::vector<Loan> lend(std::size_t count) = 0;
  // Throws std::invalid_argument if the result is not one for that loan, which then stays open.
  virtual void repay(Ticket ticket, Yield yield) = 0;
  // Takes back a task that was lost.
  virtual void recall(Ticket ticket) = 0;

 private:
  const SharedGraph shared_;
  bool retired_ = false;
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
