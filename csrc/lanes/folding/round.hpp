#pragma once

#include <condition_variable>

#include "lanes/folding/expander.hpp"

namespace repstab::folding {

// One depth-first search for sets above a floor. A node takes about 0.1 ms, so all threads can
// share one stack.
template <int W>
class Round {
 public:
  Round(const Node<W>& root, Weight floor) : floor_(floor) {
    open_.push_back(std::make_unique<Node<W>>(root));
  }

  // The highest that any node was pruned against. Once done, no set is above it and the incumbent.
  Weight floor() const { return floor_; }
  bool is_done() const { return open_.empty() && busy_ == 0; }

  Work spent() const { return spent_; }
  std::int64_t nodes() const { return nodes_; }
  double closed() const { return closed_; }  // The shares of the nodes that are done with.

  // Uses a thread for each expander.
  void advance(std::span<const std::unique_ptr<Expander<W>>> expanders, Weight lambda,
               const Incumbent& incumbent, Context& context, Budget& budget) {
    Budget own(budget, budget.left(), Budget::kRevocable);
    context.pool.run(static_cast<int>(expanders.size()), [&](int worker) {
      std::unique_lock lock(mutex_);
      do {
        if (!open_.empty()) {
          floor_ = std::max(floor_, incumbent.floor(lambda));
          expand_last(*expanders[worker], lock, own);
        } else if (busy_ > 0) {
          changed_.wait_for(lock, kLongestWait);
        }
      } while (!context.control.poll() && !own.exhausted() && !is_done());
    });
    spent_ += own.spent();
  }

 private:
  // A thread that waits for a node must still poll the control.
  static constexpr std::chrono::milliseconds kLongestWait{1};

  // After an exception the node stays busy, so the round is never done.
  void expand_last(Expander<W>& expander, std::unique_lock<std::mutex>& lock, Budget& budget) {
    std::unique_ptr<Node<W>> node = std::move(open_.back());
    open_.pop_back();
    ++busy_;
    const Weight floor = floor_;
    lock.unlock();
    std::unique_ptr<Node<W>> taking = expander.expand(*node, floor, budget);
    lock.lock();
    if (taking) {
      open_.push_back(std::move(taking));
      open_.push_back(std::move(node));
    } else {
      closed_ += node->share;
    }
    --busy_;
    ++nodes_;
    changed_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::unique_ptr<Node<W>>> open_;
  int busy_ = 0;  // Nodes that threads are at.
  Weight floor_;
  Work spent_ = 0;
  std::int64_t nodes_ = 0;
  double closed_ = 0;
};

}  // namespace repstab::folding
