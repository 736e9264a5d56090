// The audit of the bitset search: see audit/audit.hpp. Sets are in the numbering of a frame, whose
// vertex v is names[v] in the layout, or v itself if `names` is null.
#pragma once

#include "lanes/bitset/explorer.hpp"

namespace repstab::bitset {

// The witness's vertices among a node's candidates.
class NodeWitness {
 public:
  NodeWitness(const Layout& layout, const Vertex* names, const Word* candidates, int words);

  // After the bound of a node that needs more than `room`. It may have dropped candidates.
  void check_bound(Weight room, bool open, const Word* candidates, const Word* branches) const;

  // After the node has gained so much by taking vertices without branching.
  void check_reduction(Weight gain, const Word* candidates) const;

  // After the set has been renumbered, into the one that `copy` was made from.
  void check_copy(const NodeWitness& copy) const;

  // When a prefix bound is used for the candidates.
  void check_prefix_bound(Weight bound) const;

 private:
  Vertices members_;
  Weights weights_;
  Weight weight_ = 0;
};

}  // namespace repstab::bitset
