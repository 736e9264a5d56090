#include "lanes/bitset/audit.hpp"

namespace repstab::bitset {

NodeWitness::NodeWitness(const Layout& layout, const Vertex* names, const Word* candidates,
                         int words) {
  for_each_bit(candidates, words, [&](Vertex v) {
    const Vertex name = names ? names[v] : v;
    if (!layout.witness->holds[name]) return;
    members_.push_back(v);
    weight_ += weights_.emplace_back(layout.weights[name]);
  });
}

void NodeWitness::check_bound(Weight room, bool open, const Word* candidates,
                              const Word* branches) const {
  if (weight_ <= room) return;
  audit::require(open, "a bitset node that holds a better set is pruned");
  audit::require(std::ranges::all_of(members_, [&](Vertex v) { return test_bit(candidates, v); }),
                 "filtering drops a vertex of a better set");
  audit::require(std::ranges::any_of(members_, [&](Vertex v) { return test_bit(branches, v); }),
                 "a better set takes none of a bitset node's branches");
}

void NodeWitness::check_reduction(Weight gain, const Word* candidates) const {
  for (std::size_t i = 0; i < members_.size(); ++i) {
    if (test_bit(candidates, members_[i])) gain += weights_[i];
  }
  audit::require(gain >= weight_, "taking simplicial vertices loses weight");
}

void NodeWitness::check_copy(const NodeWitness& copy) const {
  audit::require(copy.weight_ == weight_ && copy.members_.size() == members_.size(),
                 "renumbering a bitset node changes its vertices");
}

void NodeWitness::check_prefix_bound(Weight bound) const {
  audit::require(weight_ <= bound, "a doll's bound is below a set within it");
}

}  // namespace repstab::bitset
