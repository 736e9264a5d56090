#pragma once

#include <condition_variable>
#include <mutex>

#include "frontier/frontier.hpp"
#include "lanes/bitset/plan.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::bitset {

// The explorers of an engine, one per thread, made as they are needed.
class Explorers {
 public:
  explicit Explorers(Context& shared) : context(shared) {}

  // Makes sure of explorers 0..count-1.
  void reserve(int count) {
    while (std::ssize(explorers_) < count) {
      explorers_.push_back(make_explorer(context.settings));
    }
  }
  Explorer& operator[](int worker) { return *explorers_[worker]; }

  Context& context;

 private:
  std::vector<std::unique_ptr<Explorer>> explorers_;
};

// The first hints of a tree are its tactics.
inline std::vector<std::int64_t> hints_for(Tactics tactics) {
  return {tactics.patience, tactics.reorder, tactics.reduce};
}

inline Tactics tactics_in(const Tree& tree, bool unit) {
  const auto& hints = tree.hints;
  if (hints.size() < 3) return default_tactics(unit);
  return {static_cast<int>(std::min<std::int64_t>(hints[0], 64)), hints[1] != 0, hints[2] != 0};
}

// One pass over the subproblems of a plan, shared between threads and resumable.
//
// A thread that finds no task raises a flag. The busy ones then hand their stacks back as tasks, so
// that a running subproblem is split and nobody idles. A spent budget hands them back likewise.
class Sweep {
 public:
  virtual ~Sweep() = default;

  void advance(Explorers& explorers, int workers, Budget& budget);
  // Lets the sweep spend this much on finding the symmetries of nodes near the top.
  void allow_symmetry(Work work) { symmetry_allowance_ = work; }

  bool done() const { return done_; }

  // What is left of the subproblems under way, in the names of the plan's original graph.
  std::vector<Cell> cells() const;
  // Takes up the cells of a sweep with the same plan, and a floor that was no higher.
  void resume(const std::vector<Cell>& cells);

 protected:
  Sweep(const Plan& plan, Incumbent& incumbent, Layout layout)
      : plan_(plan), incumbent_(incumbent), layout_(layout), pending_(plan.graph.n()) {}

  // Only sets heavier than this are wanted. Any thread may ask at any time.
  virtual Weight floor() const = 0;

  // These three are called under the lock.
  // The next representative, or -1 if none can start now. `idle` says that all before are finished.
  virtual Vertex next_subproblem(bool idle) = 0;
  virtual void on_found(Weight) {}
  // The sets that u represents weigh at most floor().
  virtual void on_finished(Vertex u) = 0;

  bool is_under_way(Vertex u) const { return pending_[u] > 0; }

  const Plan& plan_;
  Incumbent& incumbent_;

 private:
  class Worker;
  struct Entry {
    Task task;
    Vertex representative;
    bool symmetric = false;  // Worth a look for automorphisms of its candidates.
    // It was only paused, so one thread goes on with all its branches, in one narrow matrix.
    bool whole = false;
  };

  bool take(Entry& entry);

  const Layout layout_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::vector<Entry> stack_;
  std::vector<int> pending_;  // Per representative: its tasks, stacked or running.
  int running_ = 0;
  std::atomic<bool> hungry_ = false;
  bool done_ = false;
  std::atomic<Work> symmetry_allowance_ = 0;
};

}  // namespace repstab::bitset
