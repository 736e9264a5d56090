// The stable subsets of a bag, numbered without gaps by a decision diagram, so that a table over
// them is a plain array. A node stands for the stable subsets of its candidates. Those without its
// first candidate come first.
#pragma once

#include <bit>

#include "graph/graph.hpp"

namespace repstab::treewidth {

__extension__ using Mask = unsigned __int128;  // Bit i stands for the i-th vertex of a bag.
inline constexpr int kMaxBag = 127;

inline int first_of(Mask mask) {
  const auto low = static_cast<std::uint64_t>(mask);
  return low ? std::countr_zero(low)
             : 64 + std::countr_zero(static_cast<std::uint64_t>(mask >> 64));
}

inline int size_of(Mask mask) {
  return std::popcount(static_cast<std::uint64_t>(mask)) +
         std::popcount(static_cast<std::uint64_t>(mask >> 64));
}

// Finds the neighbours of a vertex within a bag.
class BagView {
 public:
  explicit BagView(const Graph& graph) : graph_(graph), place_(graph.n(), kMaxBag) {}

  void look_at(const Vertices& bag) {
    for (Vertex v : bag_) place_[v] = kMaxBag;
    bag_ = bag;
    for (std::size_t i = 0; i < bag.size(); ++i) place_[bag[i]] = static_cast<unsigned char>(i);
  }

  int place(Vertex v) const { return place_[v]; }

  Mask neighbours(Vertex v) const {
    Mask mask = 0;
    for (Vertex u : graph_.neighbours(v)) mask |= Mask{1} << place_[u];
    return mask & ~(Mask{1} << kMaxBag);
  }

  std::vector<Mask> conflicts() const {
    std::vector<Mask> rows;
    rows.reserve(bag_.size());
    for (Vertex v : bag_) rows.push_back(neighbours(v));
    return rows;
  }

 private:
  const Graph& graph_;
  std::vector<unsigned char> place_;
  Vertices bag_;
};

class StableSubsets {
 public:
  struct Node {
    Mask candidates;
    std::int64_t count;
    int first;  // 128 in node 0, which has no candidates.
    int without, with;
  };

  // False if there are more than `most` subsets, or the diagram grows too large.
  bool build(const std::vector<Mask>& conflicts, std::int64_t most) {
    nodes_.assign(1, {0, 1, 128, 0, 0});
    std::vector<int> slots(64);
    root_ = make((Mask{1} << conflicts.size()) - 1, conflicts, most, slots);
    return root_ >= 0;
  }

  int root() const { return root_; }
  const Node& operator[](int node) const { return nodes_[node]; }
  std::int64_t size() const { return std::ssize(nodes_); }

  std::int64_t number_of(Mask subset) const {
    std::int64_t number = 0;
    for (const Node* node = &nodes_[root_]; node->candidates;) {
      const bool member = subset >> node->first & 1;
      if (member) number += nodes_[node->without].count;
      node = &nodes_[member ? node->with : node->without];
    }
    return number;
  }

 private:
  static constexpr std::int64_t kMostNodes = 1 << 18;

  int& slot_of(Mask candidates, std::vector<int>& slots) const {
    const auto folded = static_cast<std::uint64_t>(candidates ^ (candidates >> 64) * 0x9e3779b1);
    std::size_t i = folded * 0x9e3779b97f4a7c15 >> (64 - std::countr_zero(slots.size()));
    while (slots[i] && nodes_[slots[i]].candidates != candidates) i = (i + 1) & (slots.size() - 1);
    return slots[i];
  }

  int make(Mask candidates, const std::vector<Mask>& conflicts, std::int64_t most,
           std::vector<int>& slots) {
    if (!candidates) return 0;
    if (const int known = slot_of(candidates, slots)) return known;
    const int first = first_of(candidates);
    const Mask rest = candidates & (candidates - 1);
    const int without = make(rest, conflicts, most, slots);
    const int with = without < 0 ? -1 : make(rest & ~conflicts[first], conflicts, most, slots);
    if (with < 0) return -1;
    const std::int64_t count = nodes_[without].count + nodes_[with].count;
    if (count > most || size() > kMostNodes) return -1;
    if (2 * nodes_.size() > slots.size()) {
      slots.assign(4 * slots.size(), 0);
      for (int i = 1; i < size(); ++i) slot_of(nodes_[i].candidates, slots) = i;
    }
    nodes_.push_back({candidates, count, first, without, with});
    return slot_of(candidates, slots) = static_cast<int>(size() - 1);
  }

  std::vector<Node> nodes_;
  int root_ = 0;
};

}  // namespace repstab::treewidth
