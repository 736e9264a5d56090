// What limits add to the stable set polytope.
#pragma once

#include "limits/rooms.hpp"
#include "polytope/cut.hpp"

namespace repstab::polytope {

// The limits of a graph, in the forms that nodes and LPs need.
struct LimitRows {
  // A larger capacity is coarsened, which only relaxes the row. With fewer entries than the second
  // number, the sums of the safe bound stay within 128 bits.
  static constexpr Weight kMostCapacity = 1 << 24;
  static constexpr std::int64_t kMostEntries = 1 << 24;

  static bool can_hold(const Limits& given);

  // The limits must outlive it.
  LimitRows(const Limits& given, Vertex n);

  // The rows that x violates, and a lifted cover cut for each limit where one is found. Both x and
  // the cuts are by vertex of the whole graph.
  Cuts violated_rows(const std::vector<double>& x) const;
  Cuts cover_cuts(const std::vector<double>& x) const;

  const Limits& limits;
  const Uses uses;
  Weights largest;  // Size, by limit.
  Cuts rows;
};

}  // namespace repstab::polytope
