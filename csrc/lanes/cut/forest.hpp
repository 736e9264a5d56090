// The open nodes of all subproblems, one best-first tree each. Once they outgrow their memory
// budget, new nodes go on a stack that is served first: the search is then depth-first below each
// node that it takes, and needs no more room. The caller locks.
#pragma once

#include <optional>

#include "polytope/node.hpp"

namespace repstab::cut {

using namespace polytope;

class Forest {
 public:
  explicit Forest(std::size_t memory) : memory_(memory) {}

  // Adds a tree. Trees are numbered from 0, and earlier ones are served first.
  void plant(Node root);
  void push(int tree, Node node);
  Node pop(int tree);

  // A tree that has a node to work on, at lambda or above: `preferred` if it does, else one that
  // no one attends, else any. Drops nodes below `wanted`, which is at most lambda, on its way.
  std::optional<int> find(int preferred, Weight lambda, Weight wanted);

  // Counts the workers that hold a node of the tree.
  void attend(int tree, int change) { trees_[tree].workers += change; }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int tree = 0; tree < size(); ++tree) {
      for (const Node& node : trees_[tree].heap) visit(tree, node);
      for (const Node& node : trees_[tree].stack) visit(tree, node);
    }
  }

  int size() const { return static_cast<int>(trees_.size()); }
  Weight bound(int tree) const { return trees_[tree].bound(); }
  bool is_full() const { return used_ > memory_; }

 private:
  struct Tree {
    std::vector<Node> heap, stack;
    int workers = 0;
    Weight bound() const;
  };

  bool has_work(int tree, Weight lambda, Weight wanted);

  std::size_t memory_;
  std::size_t used_ = 0;
  std::vector<Tree> trees_;
};

}  // namespace repstab::cut
