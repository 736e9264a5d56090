// Dynamic programming over a tree decomposition. For each stable subset of its bag, the table of a
// vertex holds the best weight that its subtree can add. A table is dropped once the parent has
// used it; one bit per entry stays, which tells whether the vertex itself was taken.
#pragma once

#include "engines/treewidth/elimination.hpp"
#include "engines/treewidth/stable_subsets.hpp"

namespace repstab::treewidth {

class Tables {
 public:
  static constexpr std::int64_t kMostEntries = 1 << 24;  // In one table: 128 MB.

  Tables(const Graph& graph, const Weights& weights, Elimination plan);

  // Makes the next table. False if it is too large or the meter runs out, which ends all use.
  bool step(Meter& meter);
  bool done() const { return next_ == plan_.order.size(); }

  // Once done: a heaviest stable set, unless the meter runs out.
  Vertices trace_back(Meter& meter);

 private:
  struct Table {
    Vertex vertex;
    StableSubsets subsets;
    Weights values;
  };

  void absorb(const Table& child, Table& table, Mask blocked, Meter& meter);

  const Weights& weights_;
  const Elimination plan_;
  BagView view_;
  std::size_t next_ = 0;
  std::vector<Table> waiting_;
  std::int64_t waiting_entries_ = 0;
  Weights taking_;  // The values if the vertex is taken; zero where it cannot be.
  Weights spare_;   // Memory to reuse.
  std::vector<std::vector<std::uint8_t>> taken_;
};

}  // namespace repstab::treewidth
