#include "lanes/cut/branch_and_cut.hpp"

#include <map>
#include <utility>

namespace repstab::cut {
namespace {

// With fewer open nodes than this, it has no tree to offer.
constexpr std::size_t kLeastOpenNodes = 3;

// By this many LPs, or this much work, the root's bound has fallen far enough to be judged by its
// pace.
constexpr int kLpsToStart = 8;
constexpr Work kLongestStart = 100'000'000;

// With a gap below the bound divided by the first, a better set is worth little, so the root LP
// keeps a starting lane's share. Below the bound divided by the second, the tree tends to be small.
constexpr Weight kSmallGap = 1000, kNarrowGap = 3000;

}  // namespace

BranchAndCut::BranchAndCut(WholeGraph whole, std::vector<Node> roots, Context& context,
                           Incumbent& incumbent, std::size_t memory)
    : whole_(whole), context_(context), incumbent_(incumbent), forest_(memory) {
  context.stats.subproblems += std::ssize(roots);
  lone_root_ = roots.size() == 1;
  for (Node& root : roots) forest_.plant(std::move(root));
}

BranchAndCut::BranchAndCut(WholeGraph whole, const Tree& saved, Context& context,
                           Incumbent& incumbent)
    : BranchAndCut(whole, std::vector<Node>{}, context, incumbent) {
  std::map<Vertex, int> trees;
  for (const Cell& cell : saved.cells) {
    const auto [tree, is_new] = trees.emplace(cell.group, forest_.size());
    is_new ? forest_.plant(whole_.node_of(cell)) : forest_.push(tree->second, whole_.node_of(cell));
  }
  lone_root_ = saved.cells.size() == 1;
  groups_.resize(trees.size());
  for (const auto& [group, tree] : trees) groups_[tree] = group;
}

Frontier BranchAndCut::frontier() const {
  Frontier frontier{bound()};
  Tree& saved = frontier.trees.emplace_back();
  saved.kind = Tree::Kind::kCut;
  saved.floor = incumbent_.value();
  const auto add = [&](int tree, const Node& node) {
    if (node.bound <= saved.floor) return;
    saved.cells.push_back({node.bound,
                           groups_.empty() ? tree : groups_[tree],
                           node.chosen_vertices(),
                           node.free_vertices(),
                           {}});
  };
  forest_.for_each(add);
  for (const Slot& slot : slots_) {
    if (slot.busy) add(slot.tree, slot.worker.node());
  }
  return frontier;
}

std::optional<OpenTree> BranchAndCut::open_tree() const {
  Tree tree = std::move(frontier().trees[0]);
  if (tree.cells.size() < kLeastOpenNodes) return {};
  return OpenTree{whole_.to_graph(), false, whole_.weights(), std::move(tree)};
}

std::vector<Weight> BranchAndCut::open_bounds() const {
  std::vector<Weight> bounds;
  for (int tree = 0; tree < forest_.size(); ++tree) bounds.push_back(forest_.bound(tree));
  for (const Slot& slot : slots_) {
    if (slot.busy) bounds[slot.tree] = std::max(bounds[slot.tree], slot.worker.node().bound);
  }
  return bounds;
}

Weight BranchAndCut::bound() const {
  Weight most = 0;
  for (int tree = 0; tree < forest_.size(); ++tree) most = std::max(most, forest_.bound(tree));
  for (const Slot& slot : slots_) {
    if (slot.busy) most = std::max(most, slot.worker.node().bound);
  }
  return most;
}

Outlook BranchAndCut::outlook() const {
  const Weight gap = bound() - incumbent_.value();
  const bool early =
      total_ < kLongestStart && (slots_.empty() || slots_[0].worker.lps() < kLpsToStart);
  const bool starting = !branched_ && (early || gap <= bound() / kSmallGap);
  const bool closing = branched_ && gap <= bound() / kNarrowGap;
  const auto state = starting  ? Outlook::kStarting
                     : closing ? Outlook::kPromising
                               : Outlook::kRunning;
  return {state, kUnknownWork, branched_};
}

void BranchAndCut::advance(Weight lambda, Budget& budget) {
  if (bound() < std::max(lambda, wanted())) return;
  const Work before = budget.spent();
  do {
    for (Slot& slot : slots_) slot.claimed = false;
    if (wants_help(lambda)) {
      context_.pool.run(context_.pool.available(), [&](int) { work(lambda, budget, false); });
    } else {
      work(lambda, budget, true);
    }
  } while (bound() >= std::max(lambda, wanted()) && !budget.exhausted() &&
           !context_.control.stopped());
  total_ += budget.spent() - before;
}

// With one node there is nothing to share, and the separators can use the free threads.
bool BranchAndCut::wants_help(Weight lambda) {
  if (context_.threads_after(solo_work_) == 1) return false;
  const Weight least = wanted();
  const auto held = std::count_if(slots_.begin(), slots_.end(), [](Slot& s) { return s.busy; });
  return held > 1 || (held == 1 && forest_.find(0, std::max(lambda, least), least));
}

BranchAndCut::Slot& BranchAndCut::claim_slot() {
  const std::lock_guard lock(mutex_);
  Slot* best = nullptr;
  for (Slot& slot : slots_) {
    if (!slot.claimed && (!best || slot.busy > best->busy)) best = &slot;
  }
  if (!best) best = &slots_.emplace_back(*this);
  best->claimed = true;
  return *best;
}

void BranchAndCut::work(Weight lambda, Budget& budget, bool alone) {
  Slot& slot = claim_slot();
  do {
    if (!slot.busy && !take_node(slot, lambda, budget)) return;
    Meter meter(context_.control, budget, Until::kStopped);
    const Worker::Step step = slot.worker.step(budget.left(), meter);
    budget.spend(1000);
    if (step == Worker::Step::kBranch) branch(slot, lambda);
    if (step == Worker::Step::kClosed) leave_node(slot);
    if (alone) solo_work_ += meter.total();
    meter.flush();
  } while (!context_.control.poll() && !budget.exhausted() && !(alone && wants_help(lambda)));
}

bool BranchAndCut::take_node(Slot& slot, Weight lambda, Budget& budget) {
  while (true) {
    {
      std::unique_lock lock(mutex_);
      const Weight least = wanted();
      if (const auto tree = forest_.find(slot.tree, std::max(lambda, least), least)) {
        Node node = forest_.pop(*tree);
        const bool thorough = std::exchange(lone_root_, false);
        slot.worker.take(std::move(node), thorough);
        slot.tree = *tree;
        slot.busy = true;
        forest_.attend(slot.tree, 1);
        return true;
      }
      if (std::none_of(slots_.begin(), slots_.end(), [](Slot& s) { return s.busy && s.claimed; })) {
        return false;
      }
      changed_.wait_for(lock, std::chrono::milliseconds(1));
    }
    if (context_.control.poll() || budget.exhausted()) return false;
  }
}

// The worker keeps the child without the vertex, and with it the factorisation, unless its tree has
// a node that is clearly better. These short dives also lead the rounding to good sets.
void BranchAndCut::branch(Slot& slot, Weight lambda) {
  Node child = slot.worker.child_with();
  const Weight bound = child.bound;
  {
    const std::lock_guard lock(mutex_);
    branched_ = true;
    forest_.push(slot.tree, std::move(child));
    slot.worker.become_child_without();
    const Weight best = forest_.bound(slot.tree);
    const bool dive = bound >= lambda && best - bound <= (best - wanted()) / 2;
    if (!dive && !forest_.is_full()) {
      forest_.push(slot.tree, slot.worker.node());
      slot.busy = false;
      forest_.attend(slot.tree, -1);
    }
  }
  changed_.notify_all();
}

void BranchAndCut::leave_node(Slot& slot) {
  {
    const std::lock_guard lock(mutex_);
    slot.busy = false;
    forest_.attend(slot.tree, -1);
  }
  changed_.notify_all();
}

}  // namespace repstab::cut
