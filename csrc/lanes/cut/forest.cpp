#include "lanes/cut/forest.hpp"

#include <utility>

#include "run/memory.hpp"

namespace repstab::cut {
namespace {

bool comes_later(const Node& a, const Node& b) {
  return std::pair(a.bound, a.depth) < std::pair(b.bound, b.depth);
}

// An estimate: a row is a pointer, and a share of a cut that several nodes hold.
std::size_t bytes_of(const Node& node) {
  constexpr std::size_t kPerNode = 256, kPerRow = 80;
  return kPerNode + 4 * sizeof(Word) * node.free.size() + node.rooms.bytes() +
         (node.basis ? kPerRow * node.basis->rows.size() : 0);
}

}  // namespace

Weight Forest::Tree::bound() const {
  Weight most = heap.empty() ? 0 : heap.front().bound;
  for (const Node& node : stack) most = std::max(most, node.bound);
  return most;
}

void Forest::plant(Node root) {
  used_ += bytes_of(root);
  trees_.emplace_back().heap.push_back(std::move(root));
}

void Forest::push(int index, Node node) {
  Tree& tree = trees_[index];
  const std::size_t bytes = bytes_of(node);
  if (!is_full() && !MemoryClaim(bytes)) memory_ = used_ / 2;
  if (is_full()) {
    tree.stack.push_back(std::move(node));
  } else {
    tree.heap.push_back(std::move(node));
    std::push_heap(tree.heap.begin(), tree.heap.end(), comes_later);
  }
  used_ += bytes;
}

Node Forest::pop(int index) {
  Tree& tree = trees_[index];
  if (tree.stack.empty()) std::pop_heap(tree.heap.begin(), tree.heap.end(), comes_later);
  std::vector<Node>& nodes = tree.stack.empty() ? tree.heap : tree.stack;
  Node node = std::move(nodes.back());
  nodes.pop_back();
  used_ -= bytes_of(node);
  return node;
}

bool Forest::has_work(int index, Weight lambda, Weight wanted) {
  Tree& tree = trees_[index];
  while (!tree.stack.empty() && tree.stack.back().bound < wanted) pop(index);
  if (!tree.stack.empty()) return true;
  if (!tree.heap.empty() && tree.heap.front().bound < wanted) {
    for (const Node& node : std::exchange(tree.heap, {})) used_ -= bytes_of(node);
  }
  return !tree.heap.empty() && tree.heap.front().bound >= lambda;
}

std::optional<int> Forest::find(int preferred, Weight lambda, Weight wanted) {
  if (preferred < size() && has_work(preferred, lambda, wanted)) return preferred;
  std::optional<int> shared;
  for (int tree = 0; tree < size(); ++tree) {
    if (!has_work(tree, lambda, wanted)) continue;
    if (trees_[tree].workers == 0) return tree;
    if (!shared || trees_[tree].workers < trees_[*shared].workers) shared = tree;
  }
  return shared;
}

}  // namespace repstab::cut
