// All stable sets of a graph of up to 64 vertices, as a decision diagram (as in Bergman, Cire, van
// Hoeve and Hooker, "Decision Diagrams for Optimization"). Layer v decides whether to take vertex
// v. A node of it stands for the vertices from v on that the earlier choices leave free, so choices
// that leave the same ones share a node. Each path through the layers is a stable set. Once the
// diagram is built, a heaviest set for any weights takes one pass over the nodes.
#pragma once

#include <span>

#include "graph/bits.hpp"

namespace repstab::polytope {

class SetDiagram {
 public:
  static constexpr int kMostNodes = 1 << 13;

  // `rows` are the vertices' neighbours. False if it would take more than kMostNodes.
  bool build(std::span<const Word> rows) {
    const auto n = static_cast<int>(rows.size());
    free_.assign(1, ~Word{0} >> (64 - n));
    nodes_.clear();
    starts_.assign(1, 0);
    for (int v = 0; v < n; ++v) {
      const int end = std::ssize(free_);
      if (end + 2 * (end - starts_[v]) > kMostNodes) return false;
      const int bits = std::bit_width(4u * (end - starts_[v]));
      table_.assign(1 << bits, kNone);
      // The next layer's node for these free vertices, found or added by linear probing.
      const auto node_of = [&](Word free) {
        auto slot = free * 0x9e3779b97f4a7c15 >> (64 - bits);
        while (table_[slot] != kNone && free_[table_[slot]] != free)
          slot = (slot + 1) % table_.size();
        if (table_[slot] == kNone)
          table_[slot] = static_cast<Index>(free_.size()), free_.push_back(free);
        return table_[slot];
      };
      for (int i = starts_[v]; i < end; ++i) {
        const Word later = free_[i] & ~bit_of(v);
        const Index skip = node_of(later);
        nodes_.push_back({skip, later != free_[i] ? node_of(later & ~rows[v]) : kNone});
      }
      starts_.push_back(end);
    }
    best_.resize(kMostNodes + 1);
    best_[kNone] = -1e30f;
    best_[nodes_.size()] = 0;
    return true;
  }

  int size() const { return static_cast<int>(nodes_.size()); }

  // The weight of a heaviest set, and that set. It is exact for integers that add up to under 2^24.
  std::pair<float, Word> heaviest(const float* weights) {
    const int n = std::ssize(starts_) - 1;
    float* const best = best_.data();
    for (int v = n; v-- > 0;) {
      const float weight = weights[v];
      for (int i = starts_[v], end = starts_[v + 1]; i < end; ++i) {
        best[i] = std::max(best[nodes_[i].skip], weight + best[nodes_[i].take]);
      }
    }
    Word set = 0;
    for (int v = 0, i = 0; v < n; ++v) {
      const bool take = weights[v] + best[nodes_[i].take] >= best[nodes_[i].skip];
      set |= Word{take} << v;
      i = take ? nodes_[i].take : nodes_[i].skip;
    }
    return {best[0], set};
  }

 private:
  using Index = std::uint16_t;
  static constexpr Index kNone = kMostNodes;
  struct Node {
    Index skip, take;  // Where each choice leads. `take` is kNone if the vertex is not free.
  };

  std::vector<Node> nodes_;
  std::vector<int> starts_;   // The first node of each layer.
  std::vector<Word> free_;    // By node.
  std::vector<Index> table_;  // A hash table of the layer that is being built.
  std::vector<float> best_;   // By node: the most weight on a path from it to the end.
};

}  // namespace repstab::polytope
