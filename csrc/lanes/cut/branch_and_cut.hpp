// Best-first branch-and-cut on any number of subproblems of one graph. Each thread has one worker,
// and so one LP model. It stays with a subproblem while that reaches lambda, then takes one that no
// thread attends, and when there is none it joins another thread's tree.
#pragma once

#include <condition_variable>
#include <deque>

#include "lanes/cut/forest.hpp"
#include "lanes/cut/worker.hpp"
#include "lanes/engine.hpp"

namespace repstab::cut {

// The room for open nodes, beyond which the search goes depth-first.
inline constexpr std::size_t kNodeMemory = std::size_t{512} << 20;

class BranchAndCut final : public Engine {
 public:
  // The roots must hold a best stable set between them, unless the incumbent is one.
  BranchAndCut(WholeGraph whole, std::vector<Node> roots, Context& context, Incumbent& incumbent,
               std::size_t memory = kNodeMemory);

  // Goes on from the cells of a tree whose floor the incumbent has reached. Their cuts and bases
  // are gone, so each starts from those of the one before, like a root.
  BranchAndCut(WholeGraph whole, const Tree& saved, Context& context, Incumbent& incumbent);

  Weight bound() const override;
  std::vector<Weight> open_bounds() const override;
  void advance(Weight lambda, Budget& budget) override;
  Outlook outlook() const override;
  Frontier frontier() const override;
  std::optional<Progress> progress() const override { return Progress{total_}; }
  std::optional<OpenTree> open_tree() const override;

 private:
  // A worker, and what it is doing.
  struct Slot {
    explicit Slot(BranchAndCut& owner)
        : worker(owner.whole_, owner.context_, owner.pool_, owner.incumbent_) {}
    Worker worker;
    int tree = 0;
    bool busy = false;     // The worker holds a node of that tree.
    bool claimed = false;  // A thread runs this worker.
  };

  // Runs a worker until the round or the budget is over. One that is `alone` also returns as soon
  // as other threads could help.
  void work(Weight lambda, Budget& budget, bool alone);
  Slot& claim_slot();
  bool take_node(Slot& slot, Weight lambda, Budget& budget);
  void branch(Slot& slot, Weight lambda);
  void leave_node(Slot& slot);
  bool wants_help(Weight lambda);
  Weight wanted() const { return incumbent_.value() + 1; }

  const WholeGraph whole_;
  Context& context_;
  Incumbent& incumbent_;
  CutPool pool_;
  Vertices groups_;  // What the saved cells called each tree. Empty for a new search.

  std::mutex mutex_;  // For all below, except the workers.
  std::condition_variable changed_;
  Forest forest_;
  std::deque<Slot> slots_;
  Work solo_work_ = 0, total_ = 0;
  bool branched_ = false;
  bool lone_root_ = false;  // All the search hangs on the first node.
};

}  // namespace repstab::cut
