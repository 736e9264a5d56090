#pragma once

#include "graph/bits.hpp"
#include "limits/rooms.hpp"
#include "polytope/cut.hpp"

namespace repstab::polytope {

// What the two children of a node keep of its LP: the tight rows, and as many basic columns.
struct Basis {
  std::vector<SharedCut> rows;
  Bits basic, at_upper;
};

// The stable sets that hold all of `chosen` and otherwise only vertices of `free`. No free vertex
// is adjacent to a chosen one, or too large for what they leave of a limit.
struct Node {
  Weight bound = 0;
  Weight weight = 0;  // Of the chosen vertices.
  Bits free, chosen;
  std::shared_ptr<const Basis> basis;
  int depth = 0;
  bool is_cell = false;  // It comes from a saved tree, where it may have lain at any depth.
  Rooms rooms{};         // Only if the graph has limits.

  bool is_free(Vertex v) const { return test_bit(free.data(), v); }
  bool is_chosen(Vertex v) const { return test_bit(chosen.data(), v); }
  void exclude(Vertex v) { clear_bit(free.data(), v); }
  Vertices free_vertices() const { return members_of(free.data(), static_cast<int>(free.size())); }
  Vertices chosen_vertices() const {
    return members_of(chosen.data(), static_cast<int>(chosen.size()));
  }
};

}  // namespace repstab::polytope
