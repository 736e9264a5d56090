#include "cluster/tree_ledger.hpp"

#include <set>
#include <stdexcept>

namespace repstab {
namespace {

// Nothing tells a small cell from a large one, so a task gets many: more when tasks run dry.
constexpr std::size_t kSmallestHand = 64, kLargestHand = 1 << 14;
// About what a task costs on its way to a worker and back.
constexpr Work kWorkPerRoundTrip = 15'000'000;

}  // namespace

TreeLedger::TreeLedger(OpenTree open)
    : Ledger(std::move(open.graph), open.clique, std::move(open.weights)),
      tree_(std::move(open.tree)),
      pending_(tree_.order.size()),
      position_(shared_graph().graph.n(), shared_graph().graph.n()),
      hand_(kSmallestHand) {
  for (Vertex i = 0; i < std::ssize(tree_.order); ++i) position_[tree_.order[i]] = i;
  for (Cell& cell : std::exchange(tree_.cells, {})) hold(std::move(cell));
  queue_subproblems();
}

void TreeLedger::queue_subproblems() {
  waiting_.clear();
  for (Vertex i = 0; i < std::ssize(pending_); ++i) {
    if (pending_[i] == 0) waiting_.push_back(i);
  }
  std::ranges::stable_sort(waiting_, {}, [&](Vertex i) { return tree_.bounds[i]; });
}

void TreeLedger::require_whole() const {
  if (torn_) throw std::bad_alloc();
}

void TreeLedger::hold(Cell cell) {
  if (is_ordered()) ++pending_[cell.group];
  cells_.emplace(cell.bound, std::move(cell));
}

// A subproblem that is down to the floor is queued again only if the floor falls.
void TreeLedger::release(const Cell& cell) {
  if (!is_ordered() || --pending_[cell.group] > 0) return;
  tree_.bounds[cell.group] = std::min(tree_.bounds[cell.group], tree_.floor);
}

// What was pruned under a higher floor must be searched again.
void TreeLedger::restart() {
  cells_.clear();
  loans_.clear();
  results_.clear();
  std::ranges::fill(pending_, 0);
  queue_subproblems();
}

Work TreeLedger::settle(Weight lambda, Incumbent& incumbent) {
  require_whole();
  Work work = 0;
  for (auto& [ticket, yield] : std::exchange(results_, {})) {
    Tree& rest = yield.rest.trees[0];
    incumbent.offer(weight_of(yield.rest.best, shared_graph().weights), yield.rest.best);
    tree_.floor = std::max(tree_.floor, rest.floor);
    hand_ =
        std::clamp(rest.cells.empty() ? 2 * hand_ : hand_ - hand_ / 4, kSmallestHand, kLargestHand);
    only_crumbs_ = rest.cells.empty() && yield.work < kWorkPerRoundTrip;
    for (Cell& cell : rest.cells) hold(std::move(cell));
    for (const Cell& cell : loans_.at(ticket)) release(cell);
    loans_.erase(ticket);
    work += yield.work;
  }

  // A branch-and-cut keeps the nodes below lambda. The others prune them.
  lambda_ = std::max(lambda, incumbent.value() + 1);
  const Weight floor = is_ordered() ? lambda_ - 1 : incumbent.value();
  if (floor < tree_.floor && is_ordered()) restart();
  tree_.floor = is_ordered() ? floor : std::max(tree_.floor, floor);
  while (!cells_.empty() && cells_.begin()->first <= tree_.floor) {
    release(cells_.begin()->second);
    cells_.erase(cells_.begin());
  }

  Weight bound = tree_.floor;
  if (!waiting_.empty()) bound = std::max(bound, tree_.bounds[waiting_.back()]);
  if (!cells_.empty()) bound = std::max(bound, cells_.rbegin()->first);
  for (const auto& [ticket, cells] : loans_) bound = std::max(bound, cells.back().bound);
  bound_ = std::min(bound_, bound);
  return work;
}

Weights TreeLedger::open_bounds() const {
  if (is_ordered()) return tree_.bounds;
  std::map<Vertex, Weight> highest;
  const auto note = [&](const Cell& cell) {
    highest[cell.group] = std::max(highest[cell.group], cell.bound);
  };
  for (const auto& [bound, cell] : cells_) note(cell);
  for (const auto& [ticket, cells] : loans_) std::ranges::for_each(cells, note);
  Weights bounds;
  for (const auto& [group, bound] : highest) bounds.push_back(bound);
  return bounds;
}

Tree TreeLedger::tree() const {
  require_whole();
  Tree tree = tree_;
  for (const auto& [bound, cell] : cells_) tree.cells.push_back(cell);
  for (const auto& [ticket, cells] : loans_) {
    tree.cells.insert(tree.cells.end(), cells.begin(), cells.end());
  }
  return tree;
}

std::size_t TreeLedger::spare(std::size_t most) const {
  if (is_retired()) return 0;
  const auto below = [&](Vertex i) { return tree_.bounds[i] < lambda_; };
  auto count =
      static_cast<std::size_t>(waiting_.end() - std::ranges::partition_point(waiting_, below));
  for (auto it = cells_.rbegin(); count < most && it != cells_.rend() && it->first >= lambda_; ++it)
    ++count;
  return std::min(count, most);
}

Cell TreeLedger::subproblem(Vertex i) const {
  const Graph& graph = shared_graph().graph;
  if (!shared_graph().clique) {
    return tree_.subproblem(i, [&](Vertex u, Vertex v) { return !graph.adjacent(u, v); });
  }
  Cell cell{tree_.bounds[i], i, {tree_.order[i]}, {}, {}};
  for (Vertex v : graph.neighbours(tree_.order[i])) {
    if (position_[v] < i) cell.free.push_back(v);
  }
  std::ranges::sort(cell.free, {}, [&](Vertex v) { return position_[v]; });
  return cell;
}

// The cell of highest bound, and among equals the newest, which keeps the ledger short.
Cell TreeLedger::take() {
  if (cells_.empty() ||
      (!waiting_.empty() && tree_.bounds[waiting_.back()] > cells_.rbegin()->first)) {
    hold(subproblem(waiting_.back()));
    waiting_.pop_back();
  }
  return std::move(cells_.extract(std::prev(cells_.end())).mapped());
}

// One share stays behind, for the next worker that is free, unless the cells have become too small
// to be worth another task. It is dealt like the others: if it were what they leave, it would hold
// only the smallest cells, and at the end of a search one task would have all the work.
std::vector<Ledger::Loan> TreeLedger::lend(std::size_t count) {
  const std::size_t shares = count + !only_crumbs_;
  const std::size_t dealt = count ? spare(shares * hand_) : 0;
  std::vector<Loan> loans;
  while (loans.size() < std::min(count, dealt)) {
    Loan& loan = loans.emplace_back(Loan{next_ticket_++, {}});
    loan.task.trees.push_back({tree_.kind, tree_.floor, {}, {}, {}, {}, tree_.hints});
  }
  require_whole();
  torn_ = true;
  std::vector<Cell> kept;
  for (std::size_t i = 0; i < dealt; ++i) {
    (i % shares < count ? loans[i % shares].task.trees[0].cells : kept).push_back(take());
  }
  for (; !kept.empty(); kept.pop_back()) cells_.emplace(kept.back().bound, std::move(kept.back()));
  for (Loan& loan : loans) {
    std::ranges::reverse(loan.task.trees[0].cells);
    loans_[loan.ticket] = loan.task.trees[0].cells;
  }
  torn_ = false;
  return loans;
}

void TreeLedger::repay(Ticket ticket, Yield yield) {
  const auto loan = loans_.find(ticket);
  if (loan == loans_.end()) return;
  std::set<Vertex> groups;
  for (const Cell& cell : loan->second) groups.insert(cell.group);
  const auto was_lent = [&](const Cell& cell) { return groups.contains(cell.group); };
  if (yield.rest.trees.size() != 1 || yield.rest.trees[0].kind != tree_.kind ||
      (is_ordered() && !std::ranges::all_of(yield.rest.trees[0].cells, was_lent))) {
    throw std::invalid_argument("the result is not that of the task");
  }
  results_[ticket] = std::move(yield);
}

void TreeLedger::recall(Ticket ticket) {
  const auto loan = loans_.find(ticket);
  if (loan == loans_.end() || results_.contains(ticket)) return;
  for (const Cell& cell : loan->second) hold(cell);
  for (const Cell& cell : loan->second) release(cell);
  loans_.erase(loan);
}

}  // namespace repstab
